from typing import Any

from django.http import FileResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers

from billing_portal.api.files import TABLE_FILES, TableFileQuery
from rating.api.queries import id_parameter
from rating.exports.deck_files import download, rows_to_export
from rating.models import Owner


class PriceListQuery(TableFileQuery):
    tenant_id = id_parameter()


class ExportQuery(TableFileQuery):
    history = serializers.BooleanField(default=False, help_text="Include the rates that have ended.")


class TenantExportQuery(ExportQuery):
    tenant_id = id_parameter()


def describes_export(query: type[ExportQuery]) -> Any:
    return extend_schema(
        parameters=[query], responses=TABLE_FILES, description="The rates as a file that imports again."
    )


def export_of(owner: Owner, file_format: str, history: bool) -> FileResponse:
    return download(owner, rows_to_export(owner, history=history), file_format)
