"""`/api/account-imports`."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from billing_portal.api.envelope import reply
from billing_portal.api.unknown_fields import NoticesUnknownFields
from billing_portal.errors import Refusal
from billing_portal.tables import DAY_FIRST, MONTH_FIRST
from cdrs.intake.accounts.uploads import MOST_UPLOADED_BYTES, TOO_LARGE, import_upload
from cdrs.intake.lookups import source_named
from tenants.capabilities import Can


class AccountsUploadSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(help_text="A table of up to 1 MB and 2,000 rows.")
    source = serializers.CharField(  # type: ignore[assignment]
        max_length=255, default="", allow_blank=True, help_text="The name of the source that gets the account codes."
    )
    decimal_mark = serializers.ChoiceField([".", ","], default="", allow_blank=True)
    date_order = serializers.ChoiceField([DAY_FIRST, MONTH_FIRST], default="", allow_blank=True)
    dry_run = serializers.BooleanField(default=False, help_text="Answer what would happen, and store nothing.")


class AccountLineSerializer(serializers.Serializer[Any]):
    line = serializers.IntegerField()
    reason = serializers.CharField()


def _by_currency(help_text: str) -> serializers.DictField:
    return serializers.DictField(child=serializers.CharField(), help_text=f"By currency. {help_text}")


class AccountsReportSerializer(serializers.Serializer[Any]):
    rows = serializers.IntegerField()
    tenants_added = serializers.IntegerField()
    numbers_added = serializers.IntegerField()
    plans_added = serializers.IntegerField()
    subscriptions_added = serializers.IntegerField()
    items_added = serializers.IntegerField()
    invoices_added = serializers.IntegerField()
    invoices_overdue = serializers.IntegerField()
    opening_balances = _by_currency("Below zero is a debt.")
    open_invoices = _by_currency("What is unpaid on them.")
    charged = _by_currency("What plans and items that have begun cost at once.")
    tenants = serializers.ListField(child=serializers.DictField(), help_text="What each tenant gains.")
    ignored_columns = serializers.ListField(child=serializers.CharField())
    refused = AccountLineSerializer(many=True)
    kept = AccountLineSerializer(many=True, help_text="Where a tenant keeps what it has, though the row differs.")
    overtaken = AccountLineSerializer(many=True, help_text="Not added, because of an edit made during the import.")


class AccountImportView(NoticesUnknownFields, APIView):
    parser_classes = [MultiPartParser]
    writes = Can.MANAGE_INTAKE

    @extend_schema(request=AccountsUploadSerializer, responses=AccountsReportSerializer)
    def post(self, request: Request) -> Response:
        """Loads tenants with their terms, services and open invoices. One bad row stores nothing, and gets 422."""
        serializer = AccountsUploadSerializer(data=request.data)
        serializer.is_valid(raise_exception=True)
        given = dict(serializer.validated_data)
        file, source = given.pop("file"), given.pop("source")
        if file.size > MOST_UPLOADED_BYTES:
            raise Refusal(TOO_LARGE, field="file")
        report = import_upload(file.read(), file.name, source=source_named(source) if source else None, **given)
        if report.refused:
            errors = {"file": [f"Line {each['line']}: {each['reason']}" for each in report.refused]}
            return Response({"message": "Nothing was stored. Correct these rows.", "errors": errors}, status=422)
        return reply("Nothing was stored." if given["dry_run"] else "Accounts imported.", report.as_json())
