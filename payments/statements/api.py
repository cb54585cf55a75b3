"""Bank statements and their lines."""

from typing import Any

from django_filters.rest_framework import DjangoFilterBackend
from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import CharField, IntegerField

from billing_portal.api.envelope import Lists, Loads, reply
from billing_portal.api.reading import read_body
from billing_portal.api.routes import resource
from billing_portal.tables.limits import MEGABYTE
from invoices.documents.rounding import money_text
from payments.models import BankLine, StatementImport
from payments.statements import serializers
from payments.statements.filters import BankLineApiFilters
from payments.statements.forms import placement_of
from payments.statements.importing import import_statement
from payments.statements.placing import ignore_line, place_line, reopen_line
from payments.statements.reading.files import LARGEST_FILE_BYTES, OPTIONS
from payments.statements.suggestions import suggestions_for
from payments.statements.undoing import lines_that_stay, totals_to_reverse, undo_import
from tenants.capabilities import Can
from tenants.sellers import named_seller
from tenants.viewer import viewer_of

_REVERSED: dict[str, Any] = {"currency": CharField(), "lines": IntegerField(), "amount": CharField()}
_UNDO_PREVIEW = inline_serializer(
    "StatementUndoPreview",
    {
        "reversed": inline_serializer("StatementUndoTotal", _REVERSED, many=True),
        "lines_that_stay": IntegerField(help_text="Another statement has them too."),
    },
)


class StatementViewSet(Lists, Loads):
    noun = "Bank statement"
    area = "invoices"
    reads = Can.READ_RECEIVABLES
    writes = Can.MOVE_MONEY
    max_body_bytes = LARGEST_FILE_BYTES + MEGABYTE
    queryset = StatementImport.objects.with_counts()
    serializer_class = serializers.StatementImportSerializer
    filter_backends = []

    @extend_schema(
        request={"multipart/form-data": serializers.StatementUploadSerializer},
        responses=dict.fromkeys((200, 201), serializers.StatementOutcomeSerializer),
    )
    def create(self, request: Request) -> Response:
        """Imports camt.053, MT940, CSV or a workbook. A dry run answers 200."""
        given = read_body(serializers.StatementUploadSerializer, request)
        seller, file = given.get("seller") or named_seller(viewer_of(request), None), given["file"]
        answers = {key: given[key] for key in OPTIONS if key in given}
        outcome = import_statement(seller, file, file.name, answers, dry_run=given["dry_run"], may_queue=True)
        if outcome.statement is None:
            return reply("Bank statement read successfully. Nothing was stored.", outcome.as_json())
        return reply("Bank statement imported successfully.", outcome.as_json(), 201)

    @extend_schema(request=None, responses=dict.fromkeys((200, 202), serializers.StatementImportSerializer))
    @action(detail=True, methods=["post"])
    def undo(self, request: Request, pk: str) -> Response:
        """Reverses what it booked. A large one is left to a worker, and answers 202."""
        is_done = undo_import(self.get_object(), may_queue=True)
        data = self.get_serializer(self.get_object()).data
        return reply("Import undone successfully.", data) if is_done else reply("Import is being undone.", data, 202)

    @extend_schema(responses=_UNDO_PREVIEW)
    @action(detail=True, url_path="undo-preview")
    def undo_preview(self, request: Request, pk: str) -> Response:
        """What undoing it would reverse."""
        statement = self.get_object()
        totals = [
            {"currency": currency, "lines": lines, "amount": money_text(amount, currency)}
            for currency, lines, amount in totals_to_reverse(statement)
        ]
        return reply("Undoing previewed.", {"reversed": totals, "lines_that_stay": lines_that_stay(statement).count()})


class BankLineViewSet(Lists, Loads):
    """The transactions of imported statements. Those with `state=waiting` are the queue."""

    noun = "Bank line"
    area = "invoices"
    reads = Can.READ_RECEIVABLES
    writes = Can.MOVE_MONEY
    queryset = BankLine.objects.prefetch_related("bookings")
    serializer_class = serializers.BankLineSerializer
    filter_backends = [DjangoFilterBackend]
    filterset_class = BankLineApiFilters

    @extend_schema(responses=serializers.BankLineSuggestionSerializer(many=True))
    @action(detail=True, pagination_class=None, filter_backends=[])
    def suggestions(self, request: Request, pk: str) -> Response:
        """Where a waiting line may belong. Post a suggestion's `place` to take it."""
        line = self.get_object()
        found = suggestions_for([line])[line.pk]
        data = [{"description": str(each.placement), "why": each.why, "place": dict([each.field])} for each in found]
        return reply("Suggestions fetched successfully.", data)

    @extend_schema(request=serializers.BankLinePlaceSerializer)
    @action(detail=True, methods=["post"])
    def place(self, request: Request, pk: str) -> Response:
        """Books the line to an invoice or a tenant or, for a return, reverses the payment that it takes back."""
        line = self.get_object()
        return self._reply(
            "placed", place_line(line, placement_of(read_body(serializers.BankLinePlaceSerializer, request)))
        )

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def ignore(self, request: Request, pk: str) -> Response:
        """Sets the line aside, and books nothing."""
        return self._reply("ignored", ignore_line(self.get_object()))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def reopen(self, request: Request, pk: str) -> Response:
        """Reverses what it booked, and puts it in the queue."""
        return self._reply("reopened", reopen_line(self.get_object()))

    def _reply(self, verb: str, line: BankLine) -> Response:
        return reply(f"Bank line {verb} successfully.", self.get_serializer(line).data)


urlpatterns = [
    *resource("api/bank-statements", StatementViewSet, "api-bank-statement"),
    *resource("api/bank-lines", BankLineViewSet, "api-bank-line"),
]
