"""`/api/leaks`."""

from typing import Any

from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Lists, Loads, reply
from billing_portal.api.reading import read_body
from reports.leaks import findings
from reports.leaks.checking import check_or_queue
from reports.leaks.filters import LeakApiFilters
from reports.leaks.repairing import preview_repair, preview_undoing, repair, undo_repair
from reports.leaks.serializers import LeakPreviewSerializer, LeakRowSerializer, LeakSerializer
from reports.models.leaks import Leak
from tenants.capabilities import Can

_CHECKED = inline_serializer("LeaksChecked", {"calls_checked": serializers.IntegerField(allow_null=True)})


class LeakBookingSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=255, default="", allow_blank=True, help_text="The tenant sees it.")
    previewed = serializers.CharField(
        max_length=64, default=None, allow_null=True, help_text="The key of the preview to book."
    )
    dry_run = serializers.BooleanField(default=False)


class LeakRepairSerializer(LeakBookingSerializer):
    talk_seconds = serializers.IntegerField(default=None, allow_null=True, help_text="A long call's true length.")


class LeakAcceptanceSerializer(serializers.Serializer[Any]):
    note = serializers.CharField(max_length=255, default="", allow_blank=True)


class LeakViewSet(Lists, Loads):
    """The leak check's findings, latest first."""

    noun = "Finding"
    reads = Can.READ_INTAKE
    writes = Can.MANAGE_INTAKE
    queryset = Leak.objects.select_related("tenant")
    filterset_class = LeakApiFilters
    search_fields = ["note"]

    def get_serializer_class(self) -> type[serializers.BaseSerializer[Any]]:
        return LeakRowSerializer if self.action == "list" else LeakSerializer

    @extend_schema(request=None, responses=dict.fromkeys((200, 202), _CHECKED))
    @action(["post"], detail=False)
    def check(self, request: Request) -> Response:
        """Checks the calls stored since the last check. Past 10,000 it answers 202, and a job does it."""
        data = {"calls_checked": check_or_queue()}
        return reply("Check queued.", data, 202) if data["calls_checked"] is None else reply("Calls checked.", data)

    @extend_schema(request=LeakRepairSerializer, responses=LeakPreviewSerializer)
    @action(["post"], detail=True)
    def repair(self, request: Request, pk: str) -> Response:
        """Books the repair, or with `dry_run` only shows it."""
        leak, given = self.get_object(), read_body(LeakRepairSerializer, request)
        if given.pop("dry_run"):
            return reply("Repair previewed.", LeakPreviewSerializer(preview_repair(leak, given["talk_seconds"])).data)
        return reply("Finding repaired successfully.", LeakPreviewSerializer(repair(leak, **given)).data)

    @extend_schema(request=LeakBookingSerializer, responses=LeakPreviewSerializer)
    @action(["post"], detail=True)
    def undo(self, request: Request, pk: str) -> Response:
        """Takes back a repair that changed talk times, or with `dry_run` only shows what that would book."""
        leak, given = self.get_object(), read_body(LeakBookingSerializer, request)
        if given.pop("dry_run"):
            return reply("Undoing previewed.", LeakPreviewSerializer(preview_undoing(leak)).data)
        return reply("Repair undone.", LeakPreviewSerializer(undo_repair(leak, **given)).data)

    @extend_schema(request=LeakAcceptanceSerializer, responses=LeakRowSerializer)
    @action(["post"], detail=True)
    def accept(self, request: Request, pk: str) -> Response:
        """Its calls keep their prices, and are not named again."""
        leak = self.get_object()
        findings.accept(leak, **read_body(LeakAcceptanceSerializer, request))
        return reply("Finding accepted.", LeakRowSerializer(leak).data)

    @extend_schema(request=None, responses=LeakRowSerializer)
    @action(["post"], detail=True)
    def reopen(self, request: Request, pk: str) -> Response:
        """Takes an acceptance back."""
        leak = self.get_object()
        findings.reopen(leak)
        return reply("Finding reopened.", LeakRowSerializer(leak).data)
