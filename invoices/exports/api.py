"""Accounting programs and their batches."""

from typing import Any

from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Creates, Deletes, Lists, Loads, Updates, reply
from billing_portal.api.fields import DictField, IdField, ListField, MomentField
from billing_portal.api.files import FileNegotiation
from billing_portal.api.routes import resource, route
from billing_portal.api.warnings import with_warnings
from billing_portal.reach import operating
from billing_portal.validators import validate_year
from invoices.delivery.downloads import csv_response
from invoices.documents.periods import Period
from invoices.exports import batches, codes
from invoices.exports.codes import MOST_DEBTOR_NUMBERS
from invoices.exports.journal import journal_csv
from invoices.models import AccountingBatch, AccountingSetup
from tenants.api.fields import SellerIdField
from tenants.capabilities import Can
from tenants.viewer import viewer_of


class AccountingCodeSerializer(serializers.Serializer[Any]):
    account = serializers.CharField(max_length=200, help_text='Such as "Bank", "Revenue: Calls", or "Revenue" for all.')
    tax = serializers.CharField(max_length=1000, default="", allow_blank=True, help_text='Such as "VAT 19%".')
    account_code = serializers.CharField(max_length=codes.LONGEST_CODE, default="", allow_blank=True)
    tax_code = serializers.CharField(max_length=codes.LONGEST_CODE, default="", allow_blank=True)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        # A PATCH makes every field optional, but it replaces the codes whole.
        if "account" not in attrs:
            raise serializers.ValidationError({"account": "This field is required."})
        return attrs


class AccountingSetupSerializer(serializers.ModelSerializer[AccountingSetup]):
    seller_id = SellerIdField()
    codes = ListField(
        child=AccountingCodeSerializer(), required=False, max_length=codes.MOST_CODES, help_text="Replaced whole."
    )
    debtor_numbers = DictField(
        child=serializers.IntegerField(min_value=1, max_value=999_999_999),
        max_length=MOST_DEBTOR_NUMBERS,
        required=False,
        help_text="By tenant id.",
    )

    class Meta:
        model = AccountingSetup
        fields = [
            *("id", "seller_id", "program", "currency", "starts_on", "takes_opening_balances", "date_order", "codes"),
            *("adviser_number", "client_number", "first_month", "account_length", "debtor_numbers"),
        ]
        validators: list[Any] = []

    def create(self, values: dict[str, Any]) -> AccountingSetup:
        return self.update(AccountingSetup(seller_id=viewer_of(self.context["request"]).seller_id), values)

    def update(self, setup: AccountingSetup, values: dict[str, Any]) -> AccountingSetup:
        return codes.save_setup(setup, **values)


class AccountingTotalSerializer(serializers.Serializer[Any]):
    currency = serializers.CharField()
    net = serializers.CharField(help_text="The documents' subtotals.")
    tax = serializers.CharField()
    received = serializers.CharField(help_text="Less what was paid back, and fees.")


class AccountingWaitingSerializer(serializers.Serializer[Any]):
    documents = serializers.IntegerField()
    movements = serializers.IntegerField()
    has_more = serializers.BooleanField(help_text="Than one batch holds.")
    totals = AccountingTotalSerializer(many=True)
    problems = serializers.ListField(child=serializers.CharField(), help_text="What would stop the export.")
    accounts = AccountingCodeSerializer(many=True, help_text="Each account and tax that it uses.")


class AccountingBatchSerializer(serializers.ModelSerializer[AccountingBatch]):
    setup_id = IdField(source="setup", queryset=AccountingSetup.objects.all())
    until = serializers.DateField(
        write_only=True, required=False, allow_null=True, validators=[validate_year], help_text="The last day to take."
    )
    totals = AccountingTotalSerializer(many=True, read_only=True)
    file_names = serializers.ListField(child=serializers.CharField(), read_only=True)
    created_at = MomentField(read_only=True)
    withdrawn_at = MomentField(read_only=True, allow_null=True)

    class Meta:
        model = AccountingBatch
        read_only_fields = ["number", "first_day", "last_day", "documents", "movements", "sha256"]
        fields = ["id", "setup_id", "until", *read_only_fields, "totals", "file_names", "created_at", "withdrawn_at"]
        validators: list[Any] = []

    def create(self, values: dict[str, Any]) -> AccountingBatch:
        return batches.make_batch(**values)


class SetupViewSet(Lists, Creates, Loads, Updates, Deletes):
    """How a seller's books are kept in Xero, QuickBooks Online or DATEV."""

    noun = "Accounting setup"
    reads, writes = Can.READ_RECEIVABLES, Can.MANAGE_SETTINGS
    queryset = AccountingSetup.objects.all()
    serializer_class = AccountingSetupSerializer
    filter_backends = []

    def perform_destroy(self, setup: AccountingSetup) -> None:
        codes.delete_setup(setup)

    @extend_schema(responses=AccountingWaitingSerializer)
    @action(detail=True)
    def waiting(self, request: Request, pk: str) -> Response:
        """What the next batch would hold."""
        setup = self.get_object()
        with operating():
            draft = batches.draft_batch(setup)
        stored = {(row["account"], row["tax"]): row for row in setup.codes}
        data = {name: getattr(draft, name) for name in ("documents", "movements", "has_more", "totals", "problems")}
        data["accounts"] = [stored.get(key, {"account": key[0], "tax": key[1]}) for key in sorted(draft.used)]
        return reply("Waiting items loaded successfully.", AccountingWaitingSerializer(data).data)


class BatchViewSet(Lists, Creates, Loads):
    """A new one holds all that its program has not yet been given."""

    noun, plural_noun = "Accounting batch", "Accounting batches"
    reads, writes = Can.READ_RECEIVABLES, Can.MANAGE_INVOICES
    queryset = AccountingBatch.objects.defer("archive")
    serializer_class = AccountingBatchSerializer
    filter_backends = []

    def create(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        response = super().create(request, *args, **kwargs)
        is_full = batches.is_full(self.get_queryset().get(pk=response.data["data"]["id"]))
        return with_warnings(response, ["This batch is full. Make another for the rest."] if is_full else [])

    @extend_schema(
        parameters=[OpenApiParameter("name", str, description="One of `file_names`, in place of the zip.")],
        responses={(200, "application/zip"): OpenApiTypes.BINARY, (200, "text/csv"): OpenApiTypes.BINARY},
    )
    @action(detail=True, content_negotiation_class=FileNegotiation)
    def file(self, request: Request, pk: str) -> HttpResponseBase:
        """The same bytes each time."""
        return batches.download(self.get_object(), request.query_params.get("name"))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: str) -> Response:
        """For one that was not loaded: all that it holds goes into the next batch."""
        batch = self.get_object()
        batches.withdraw_batch(batch)
        return reply("Accounting batch withdrawn successfully.", self.get_serializer(batch).data)


class JournalQuerySerializer(serializers.Serializer[Any]):
    seller_id = SellerIdField()
    first_day = serializers.DateField(validators=[validate_year])
    last_day = serializers.DateField(validators=[validate_year])


class JournalView(GenericAPIView[Any]):
    """The documents issued and the money received on these days, as debits and credits."""

    reads = Can.READ_RECEIVABLES
    content_negotiation_class = FileNegotiation
    serializer_class = JournalQuerySerializer
    filter_backends = []

    @extend_schema(parameters=[JournalQuerySerializer], responses={(200, "text/csv"): OpenApiTypes.BINARY})
    def get(self, request: Request) -> HttpResponseBase:
        query = self.get_serializer(data=request.query_params)
        query.is_valid(raise_exception=True)
        given = query.validated_data
        period = Period(given["first_day"], given["last_day"])
        period.require_in_order()
        seller_id = given["seller"].pk if "seller" in given else viewer_of(request).seller_id
        return csv_response(f"journal-{period.first_day}-{period.last_day}.csv", journal_csv(period, seller_id))


urlpatterns = [
    route("api/journal", JournalView.as_view(), "api-journal"),
    *resource("api/accounting-setups", SetupViewSet, "api-accounting-setup"),
    *resource("api/accounting-batches", BatchViewSet, "api-accounting-batch"),
]
