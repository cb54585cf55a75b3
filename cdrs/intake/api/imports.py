"""`/api/cdr-imports`."""

from typing import Any

from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Lists, Loads, reply
from billing_portal.api.fields import AmountField, MomentField
from billing_portal.api.parsers import ExactJSONParser
from billing_portal.errors import Conflict
from billing_portal.questions import NeedsAnswers
from cdrs.intake.api.answers import AnswersSerializer, keys_asked, read_answers
from cdrs.intake.files.flags import reader_options
from cdrs.intake.files.importing import import_file, new_import
from cdrs.intake.files.outcomes import why_nothing_was_stored
from cdrs.intake.files.shares import shares_of, totals_of
from cdrs.intake.lookups import source_named
from cdrs.intake.report import Report
from cdrs.intake.uploads import previews
from cdrs.intake.uploads.calls import call_uploads
from cdrs.intake.uploads.questions import what_is_asked
from cdrs.models import CallImport, ImportStatus
from cdrs.repairs.handing_over import calls_that_would_stay, undo_notes, unknown_overlaps
from cdrs.repairs.undoing import undo_import
from tenants.api.authentication import BearerKeyAuthentication, SameOriginSessionAuthentication, TakesKeys
from tenants.api.fields import TenantIdField
from tenants.capabilities import Can


def _option(help_text: str) -> serializers.CharField:
    return serializers.CharField(max_length=2000, required=False, allow_blank=True, help_text=help_text)


class UploadSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(allow_empty_file=True)
    tenant_id = TenantIdField(required=False, allow_null=True)
    source = _option("A source's name. Give this, tenant_id or both.")  # type: ignore[assignment]
    history = serializers.BooleanField(default=False, help_text="Keep the file's own costs, and book nothing.")
    dry_run = serializers.BooleanField(default=False)
    format = _option("Overrules detection.")
    timezone = _option("Of times that name no zone.")
    date_order = _option("day-first or month-first.")
    decimal_mark = _option("A point or a comma.")
    duration_includes_ringing = _option("yes or no.")
    columns = _option('"proposed", or like start=Date,destination=To,duration=Secs.')
    direction = _option('Of every call: inbound or outbound. Or what a column means: "T=inbound,X=outbound".')
    trunks = _option("The lines to carriers, separated by commas.")


class UndoSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=200, default="", allow_blank=True)


class CallImportSerializer(serializers.ModelSerializer[CallImport]):
    id = serializers.IntegerField(allow_null=True, help_text="Null for a dry run.")
    tenant_id = serializers.IntegerField(allow_null=True)
    source_id = serializers.IntegerField(allow_null=True)
    status = serializers.CharField(help_text=", ".join(ImportStatus.values))
    created_at = MomentField()

    class Meta:
        model = CallImport
        fields = [
            *("id", "name", "tenant_id", "source_id", "is_history", "status", "percent_read", "error", "report"),
            *("created_by", "created_at", "columns", "undo_report"),
        ]


class ShareSerializer(serializers.Serializer[Any]):
    tenant_id = serializers.IntegerField()
    name = serializers.CharField()
    currency = serializers.CharField()
    calls = serializers.IntegerField()
    cost = AmountField(allow_null=True)


class UndoneTotalSerializer(serializers.Serializer[Any]):
    currency = serializers.CharField()
    calls = serializers.IntegerField()
    cost = AmountField()


class UndoPreviewSerializer(serializers.Serializer[Any]):
    totals = UndoneTotalSerializer(many=True)
    calls_that_stay = serializers.IntegerField(help_text="Of those. Another import also held them.")
    warnings = serializers.ListField(child=serializers.CharField())


class CallImportPreviewSerializer(serializers.Serializer[CallImport]):
    status = serializers.CharField()
    error = serializers.CharField(allow_blank=True)
    asked = serializers.JSONField(allow_null=True, help_text="While it needs answers: its `questions`.")
    preview = serializers.JSONField(allow_null=True, help_text="Once previewed: the report that booking would give.")


def _outcome(run: CallImport) -> str:
    if run.stored_nothing:
        return f"Nothing was stored: {why_nothing_was_stored(Report.from_json(run.report))}."
    return run.error or "File imported."


class CallImportViewSet(TakesKeys, Lists, Loads):
    """Files of calls, latest first."""

    noun = "Import"
    reads = Can.READ_IMPORTS
    writes = Can.IMPORT_CALLS
    parser_classes = [MultiPartParser]
    queryset = CallImport.objects.defer("preview")
    search_fields = ["name"]

    def get_serializer_class(self) -> type[serializers.BaseSerializer[Any]]:
        return {"create": UploadSerializer, "undo": UndoSerializer}.get(self.action, CallImportSerializer)

    @extend_schema(responses=dict.fromkeys((200, 201, 202), CallImportSerializer))
    def create(self, request: Request) -> Response:
        """Imports a file. Past 1 MB it answers 202, and a job goes on. A file with two readings gets 422."""
        serializer = self.get_serializer(data=request.data)
        serializer.is_valid(raise_exception=True)
        given, file = serializer.validated_data, serializer.validated_data["file"]
        source = source_named(given["source"]) if given.get("source") else None
        options = reader_options(given)
        run = new_import(
            file.name, tenant=given.get("tenant"), source=source, options=options, is_history=given["history"]
        )
        try:
            call_uploads.check(run, file)
            if given["dry_run"]:
                run.report, run.status = import_file(run, file.file, dry_run=True).as_json(), ImportStatus.DONE
                return reply("Nothing was stored.", CallImportSerializer(run).data)
        except NeedsAnswers as needs:
            errors = {question.key: [question.text] for question in needs.questions}
            message = f"Send the file again with {' and '.join(errors)}."
            return Response({"message": message, "errors": errors, **what_is_asked(needs)}, status=422)
        call_uploads.accept(run, file)
        data = CallImportSerializer(run).data
        return reply("Import queued.", data, 202) if run.is_at_work else reply(_outcome(run), data, 201)

    @extend_schema(responses=dict.fromkeys((200, 202), CallImportSerializer))
    @action(
        ["post"],
        detail=True,
        parser_classes=[ExactJSONParser],
        authentication_classes=[SameOriginSessionAuthentication, BearerKeyAuthentication],
        writes=Can.MANAGE_INTAKE,
    )
    def undo(self, request: Request, pk: str) -> Response:
        """Voids the import's calls and reverses their charges. Past 10,000 calls it answers 202."""
        run, serializer = self.get_object(), self.get_serializer(data=request.data)
        serializer.is_valid(raise_exception=True)
        undo_import(run, serializer.validated_data["reason"])
        data = CallImportSerializer(run).data
        if run.is_at_work:
            return reply("Undo queued.", data, 202)
        return reply(" ".join(["Import undone.", *undo_notes(run)]), data)

    @extend_schema(responses=ShareSerializer(many=True), filters=False)
    @action(["get"], detail=True, pagination_class=None)
    def tenants(self, request: Request, pk: str) -> Response:
        """Whose calls it has now, and what they cost: the 100 tenants with the most."""
        return reply("Tenants fetched successfully.", ShareSerializer(shares_of(self.get_object()), many=True).data)

    @extend_schema(responses=UndoPreviewSerializer)
    @action(["get"], detail=True, url_path="undo-preview")
    def undo_preview(self, request: Request, pk: str) -> Response:
        """What undoing it would void and give back."""
        run = self.get_object()
        effect = {
            "totals": [
                {"currency": currency, "calls": calls, "cost": cost} for currency, calls, cost in totals_of(run)
            ],
            "calls_that_stay": calls_that_would_stay(run),
            "warnings": list(unknown_overlaps(run)),
        }
        return reply("Undoing previewed.", UndoPreviewSerializer(effect).data)

    @extend_schema(responses=CallImportPreviewSerializer)
    @action(["get"], detail=True, reads=Can.READ_INTAKE)
    def preview(self, request: Request, pk: str) -> Response:
        """What a waiting upload asks, or what booking it would do."""
        return reply("Preview loaded successfully.", CallImportPreviewSerializer(self.get_object()).data)

    @extend_schema(request=AnswersSerializer, responses=dict.fromkeys((200, 202), CallImportPreviewSerializer))
    @action(["post"], detail=True, parser_classes=[ExactJSONParser], writes=Can.MANAGE_INTAKE)
    def answers(self, request: Request, pk: str) -> Response:
        """Answers what is `asked`, or gives a preview another `timezone` or `columns`. It books nothing."""
        run = self.get_object()
        if run.status == ImportStatus.NEEDS_ANSWERS:
            previews.call_previews.answer(run, read_answers(request, keys_asked(run.asked)))
        elif run.status == ImportStatus.PREVIEWED:
            previews.preview_again(run, read_answers(request, ("timezone", "columns")))
        else:
            raise Conflict(f"{run} has no open question. Its status is {run.status}.")
        status = 202 if run.status == ImportStatus.PREVIEWING else 200
        return reply("Answers taken.", CallImportPreviewSerializer(run).data, status)

    @extend_schema(request=None, responses=dict.fromkeys((200, 202), CallImportSerializer))
    @action(["post"], detail=True, parser_classes=[ExactJSONParser], writes=Can.MANAGE_INTAKE)
    def book(self, request: Request, pk: str) -> Response:
        """Books a file that was uploaded on the page and waits as a preview. Past 1 MB it answers 202."""
        run = self.get_object()
        if run.status != ImportStatus.PREVIEWED:
            raise Conflict(f"{run} is not waiting as a preview. Its status is {run.status}.")
        previews.book(run)
        data = CallImportSerializer(run).data
        return reply("Import queued.", data, 202) if run.is_at_work else reply(_outcome(run), data)

    @extend_schema(request=None, responses=inline_serializer("ImportDiscarded", {"message": serializers.CharField()}))
    @action(["post"], detail=True, parser_classes=[ExactJSONParser], writes=Can.MANAGE_INTAKE)
    def discard(self, request: Request, pk: str) -> Response:
        """Removes an upload of which nothing is booked yet."""
        previews.discard(self.get_object())
        return Response({"message": "Import discarded successfully."})
