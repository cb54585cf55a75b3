"""`/api/supplier-bills`."""

from typing import Any

from django.http import HttpResponseBase
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Deletes, Lists, Loads, reply
from billing_portal.api.fields import AmountField, IdField, MomentField
from billing_portal.api.files import TABLE_FILES, FileNegotiation, TableFileQuery
from billing_portal.api.page_rules import checked_by, form_data
from billing_portal.api.paging import PageQuery
from billing_portal.api.reading import read_body, read_query
from billing_portal.errors import Conflict
from cdrs.intake.api.answers import AnswersSerializer, keys_asked, read_answers
from rating.models import Supplier
from reports.models import Difference, Reconciliation
from reports.reconciliation import uploads
from reports.reconciliation.forms import UploadForm
from reports.reconciliation.sheet import dispute_file
from reports.reconciliation.verdicts import Verdict
from tenants.capabilities import Can
from tenants.guards.downloads import counts_as_download


class BillUploadSerializer(serializers.Serializer[Any]):
    supplier_id = IdField(source="supplier", queryset=Supplier.objects.all())
    file = serializers.FileField(help_text="The itemised bill, in any layout that a call import reads.")
    timezone = serializers.CharField(max_length=100, required=False, allow_blank=True)
    country = serializers.CharField(max_length=2, required=False, allow_blank=True, help_text="Of national numbers.")


class VerdictTotalSerializer(serializers.Serializer[Any]):
    calls = serializers.IntegerField()
    charged = serializers.CharField()
    at_stake = serializers.CharField()
    unpriced = serializers.IntegerField(help_text="Calls whose agreed price is not known.")


class RefusedBillRowSerializer(serializers.Serializer[Any]):
    line = serializers.IntegerField()
    reason = serializers.CharField()


class BillReportSerializer(serializers.Serializer[Any]):
    currency = serializers.CharField()
    timezone = serializers.CharField()
    offset_seconds = serializers.IntegerField(help_text="How far their clock is ahead of ours.")
    has_prices = serializers.BooleanField(help_text="If not, `charged` is at the agreed rates.")
    charged = serializers.CharField()
    disputed = serializers.CharField()
    verdicts = serializers.DictField(child=VerdictTotalSerializer(), help_text=f"By {', '.join(Verdict.values)}.")
    refused_rows = serializers.IntegerField()
    refused = RefusedBillRowSerializer(many=True)
    warnings = serializers.ListField(child=serializers.CharField())

    def get_fields(self) -> dict[str, Any]:
        return {"from": MomentField(), "to": MomentField(), **super().get_fields()}


class SupplierBillSerializer(serializers.ModelSerializer[Reconciliation]):
    supplier_id = serializers.IntegerField()
    asked = serializers.JSONField(allow_null=True, help_text="While it needs answers: its `questions`.")
    report = serializers.SerializerMethodField()
    created_at = MomentField()

    class Meta:
        model = Reconciliation
        fields = ["id", "supplier_id", "name", "status", "error", "asked", "report", "created_at"]

    @extend_schema_field(BillReportSerializer(allow_null=True))
    def get_report(self, check: Reconciliation) -> Any:
        return BillReportSerializer(check.report).data if check.report else None


class BillDifferenceSerializer(serializers.ModelSerializer[Difference]):
    started_at = MomentField()
    charged = AmountField(22, 8, allow_null=True)
    agreed = AmountField(22, 8, allow_null=True)
    at_stake = AmountField(22, 8, allow_null=True)

    class Meta:
        model = Difference
        exclude = ["reconciliation"]


class DifferenceQuery(PageQuery):
    verdict = serializers.ChoiceField(Verdict.choices, required=False)


class SupplierBillViewSet(Lists, Loads, Deletes):
    """Suppliers' itemised bills, each checked against our calls."""

    noun = "Supplier bill"
    reads, writes = Can.READ_BUY_SIDE, Can.MANAGE_SUPPLIERS
    queryset = Reconciliation.objects.all()
    serializer_class = SupplierBillSerializer
    search_fields = ["name", "supplier__name"]

    @extend_schema(
        request={"multipart/form-data": BillUploadSerializer},
        responses=dict.fromkeys((201, 202), SupplierBillSerializer),
    )
    def create(self, request: Request) -> Response:
        """Checks a bill. Past 1 MB it answers 202, and a job goes on. See whether its `status` is `needs_answers`."""
        given: Any = read_body(BillUploadSerializer, request)
        check = uploads.start_check(**checked_by(UploadForm(form_data(given), given), request))
        return self._reply(check, 201)

    @extend_schema(request=AnswersSerializer, responses=dict.fromkeys((200, 202), SupplierBillSerializer))
    @action(detail=True, methods=["post"])
    def answers(self, request: Request, pk: str) -> Response:
        """Answers what is `asked`, and goes on."""
        check = self.get_object()
        if check.status != Reconciliation.Status.NEEDS_ANSWERS:
            raise Conflict("This bill has no open question. To read it another way, upload it again.")
        uploads.bill_uploads.answer(check, read_answers(request, keys_asked(check.asked)))
        return self._reply(check, 200)

    def perform_destroy(self, check: Reconciliation) -> None:
        uploads.delete_check(check)

    @extend_schema(parameters=[DifferenceQuery], responses=BillDifferenceSerializer(many=True), filters=False)
    @action(detail=True)
    def differences(self, request: Request, pk: str) -> Response:
        """A page of the calls on which the two sides do not agree."""
        rows = self.get_object().differences.all()
        if verdict := read_query(DifferenceQuery, request).get("verdict"):
            rows = rows.filter(verdict=verdict)
        return self.page_of("Differences fetched successfully.", rows, BillDifferenceSerializer, ("id",))

    @extend_schema(parameters=[TableFileQuery], responses=TABLE_FILES)
    @action(detail=True, content_negotiation_class=FileNegotiation)
    @counts_as_download
    def dispute(self, request: Request, pk: str) -> HttpResponseBase:
        """The sheet to send to the supplier. 409 until the check is done."""
        check = self.get_object()
        if check.status != Reconciliation.Status.DONE:
            raise Conflict("This bill has not been checked yet. Ask again when its status is done.")
        return dispute_file(check, **read_query(TableFileQuery, request))

    def _reply(self, check: Reconciliation, status: int) -> Response:
        status = 202 if check.status == Reconciliation.Status.RUNNING else status
        return reply(check.error or f"{check.get_status_display()}.", self.get_serializer(check).data, status)
