"""Any list as a file: at once from `/api/lists`, or through a job at `/api/exports`."""

from types import SimpleNamespace
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.utils import timezone
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound, PermissionDenied
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from billing_portal.api.envelope import Deletes, Lists, Loads, reply
from billing_portal.api.fields import DictField, MomentField
from billing_portal.api.files import TABLE_FILES, FileNegotiation, TableFileQuery
from billing_portal.api.page_rules import page_query
from billing_portal.api.reading import read_body, read_query
from billing_portal.errors import Conflict, Refusal
from billing_portal.reach import fetching_for
from billing_portal.tables.downloads import table_file
from cdrs.explorer.finding import time_limit
from reports.exports import files
from reports.models.exports import Export, ExportStatus
from reports.rollups.upkeep import catch_up_for_page
from tenants.api.scopes import scopes_needed
from tenants.capabilities import Can
from tenants.chosen_zone import chosen_zone
from tenants.contributions import LISTS
from tenants.exports.sheet import Query, Sheet
from tenants.guards.downloads import counts_as_download
from tenants.viewer import viewer_of

MOST_ROWS = 250_000
MOST_FILTERS = 40


def _sheet(request: Request, list_name: str, query: Query) -> Sheet:
    viewer = viewer_of(request)
    if not LISTS[list_name].is_open_to(viewer):
        raise PermissionDenied("Your role or key does not allow this.")
    timezone.activate(chosen_zone(viewer, query))
    return LISTS[list_name].sheet(viewer, query)


class ListFileView(APIView):
    reads = Can.READ_CALLS  # until the list is known
    content_negotiation_class = FileNegotiation

    def check_permissions(self, request: Request) -> None:
        if listed := LISTS.get(name := self.kwargs["list_name"]):
            self.reads = listed.capability
        elif request.successful_authenticator:
            raise NotFound(f"There is no list {name}. Give one of: {', '.join(sorted(LISTS))}.")
        super().check_permissions(request)

    @staticmethod
    def scopes_by_list() -> dict[str, list[str]]:
        """For the OpenAPI document. The lists that no key reads are left out."""
        needed = {name: scopes_needed(SimpleNamespace(reads=each.capability), "GET") for name, each in LISTS.items()}
        return {name: list(map(str, needed[name])) for name in sorted(needed) if needed[name]}

    @extend_schema(
        parameters=[
            TableFileQuery,
            OpenApiParameter("list_name", str, OpenApiParameter.PATH, description="As `POST /api/exports` takes it."),
            OpenApiParameter("tenant_id", OpenApiTypes.INT),
            OpenApiParameter("seller_id", OpenApiTypes.INT),
        ],
        responses=TABLE_FILES,
    )
    @counts_as_download
    def get(self, request: Request, list_name: str) -> HttpResponseBase:
        """What a page's Export button gives, up to 250,000 rows. It takes the filters in that page's address."""
        listed, file_format = LISTS[list_name], read_query(TableFileQuery, request)["file_format"]
        if listed.reads_rollups and not catch_up_for_page():
            raise Conflict("The latest calls are still being added up. Ask again in a minute.")
        sheet = _sheet(request, list_name, page_query(request.query_params))
        with time_limit():
            if sheet.count(MOST_ROWS + 1) > MOST_ROWS:
                raise Refusal(f"This has over {MOST_ROWS:,} rows. Narrow it, or sign in and use POST /api/exports.")
        file = table_file(sheet.header, sheet.rows, listed.title, file_format)
        return files.as_attachment(file, list_name, timezone.now(), file_format)


class NewExportSerializer(TableFileQuery):
    filters = DictField(
        child=serializers.CharField(max_length=255),
        max_length=MOST_FILTERS,
        default=dict,
        help_text="As /api/lists takes them.",
    )

    def get_fields(self) -> dict[str, Any]:
        # Naming the lists imports every app's exports, which start-up must not.
        return {"list_name": serializers.ChoiceField(sorted(LISTS)), **super().get_fields()}

    def validate_filters(self, given: dict[str, str]) -> dict[str, str]:
        if not all(name.isidentifier() and len(name) <= 50 for name in given):
            raise serializers.ValidationError("Name each as in the page's address.")
        return page_query(given)


class ExportSerializer(serializers.ModelSerializer[Export]):
    file_format = serializers.CharField(source="format")
    created_at = MomentField()
    expires_at = MomentField()

    class Meta:
        model = Export
        fields = [
            *("id", "list_name", "file_format", "status", "rows_written", "rows_expected", "error"),
            *("created_at", "expires_at"),
        ]


class ExportViewSet(Lists, Loads, Deletes):
    """A signed-in user's own large exports, which a job writes."""

    noun = "Export"
    reads, writes = Can.READ_PORTAL, Can.SELF_SERVICE
    queryset = Export.objects.none()
    serializer_class = ExportSerializer

    def get_queryset(self) -> QuerySet[Export]:
        return Export.objects.made_by(viewer_of(self.request))

    @extend_schema(request=NewExportSerializer, responses={202: ExportSerializer})
    def create(self, request: Request) -> Response:
        """Read it until its `status` is `done`, and then download it."""
        given = read_body(NewExportSerializer, request)
        with fetching_for(request):
            _sheet(request, given["list_name"], given["filters"])  # A bad filter is refused now, and not in the job.
            export = files.queue_export(viewer_of(request), given["list_name"], given["filters"], given["file_format"])
        return reply("Export queued.", ExportSerializer(export).data, 202)

    def perform_destroy(self, export: Export) -> None:
        files.remove_exports(self.get_queryset().filter(pk=export.pk))

    @extend_schema(responses=TABLE_FILES)
    @action(detail=True, content_negotiation_class=FileNegotiation)
    def download(self, request: Request, pk: str) -> HttpResponseBase:
        """409 until it is done."""
        export = self.get_object()
        if export.status != ExportStatus.DONE:
            raise Conflict(export.error or "It is still being written. Ask again when its status is done.")
        return files.download_of(export)
