"""`/api/billing-runs`."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Lists, Loads, reply
from billing_portal.api.fields import MomentField
from billing_portal.api.reading import read_body
from billing_portal.api.warnings import with_warnings
from invoices.documents.periods import Period
from invoices.documents.review import unbilled_at_a_glance
from invoices.documents.rounding import money_text
from invoices.documents.sellers import seller_warnings
from invoices.filters import RunApiFilters
from invoices.models import BillingRun
from invoices.tasks import request_step, start_run
from tenants.api.fields import SellerIdField, TenantIdField
from tenants.capabilities import Can
from tenants.viewer import viewer_of


class NewBillingRunSerializer(serializers.Serializer[Any]):
    first_day = serializers.DateField()
    last_day = serializers.DateField(help_text="Included, by each tenant's own clock.")
    tenant_id = TenantIdField(required=False, allow_null=True, help_text="Drafts only this tenant, and at once.")
    seller_id = SellerIdField(help_text="Whose tenants to bill. Your own, if left out.")

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        tenant, seller = values.get("tenant"), values.get("seller")
        if tenant and seller and tenant.seller_id != seller.pk:
            raise serializers.ValidationError({"seller_id": "The tenant is another seller's. Leave this out."})
        return values


class BillingRunSerializer(serializers.ModelSerializer[BillingRun]):
    seller_id = serializers.IntegerField(read_only=True)
    step = serializers.SerializerMethodField(help_text="What a job is doing. Null once it has ended.")
    problem = serializers.CharField(read_only=True, allow_blank=True, help_text="What the last step could not do.")
    drafts = serializers.IntegerField(read_only=True)
    warned = serializers.IntegerField(read_only=True, help_text="The drafts that have warnings.")
    issued = serializers.IntegerField(read_only=True)
    updated_at = MomentField(read_only=True)

    class Meta:
        model = BillingRun
        fields = [
            *("id", "seller_id", "first_day", "last_day", "step", "tenants_done", "tenants_in_all", "problem"),
            *("drafts", "warned", "issued", "updated_at"),
        ]
        read_only_fields = fields

    @extend_schema_field(serializers.ChoiceField(BillingRun.Step.choices, allow_null=True))
    def get_step(self, run: BillingRun) -> str | None:
        return run.step or None


class BillingRunTotalSerializer(serializers.Serializer[Any]):
    currency = serializers.CharField()
    total = serializers.CharField(help_text="With tax, of drafts and issued documents.")


class BillingRunDetailSerializer(BillingRunSerializer):
    totals = serializers.SerializerMethodField()
    warnings = serializers.SerializerMethodField(help_text="What is not billed, and details that the seller lacks.")

    class Meta(BillingRunSerializer.Meta):
        fields = [*BillingRunSerializer.Meta.fields, "totals", "warnings"]

    @extend_schema_field(BillingRunTotalSerializer(many=True))
    def get_totals(self, run: BillingRun) -> list[dict[str, str]]:
        return [
            {"currency": row["currency"], "total": money_text(row["in_all"], row["currency"])} for row in run.totals()
        ]

    def get_warnings(self, run: BillingRun) -> list[str]:
        return [*unbilled_at_a_glance(run.period, run.seller_id), *seller_warnings(run.seller_id)]


class BillingRunViewSet(Lists, Loads):
    """One seller's billing of one period. Its documents are at `/api/invoices?billing_run_id=`."""

    noun = "Billing run"
    reads, writes = Can.READ_RECEIVABLES, Can.MANAGE_INVOICES
    queryset = BillingRun.objects.with_counts()
    filterset_class = RunApiFilters
    search_fields = ["first_day", "last_day"]
    ordering = ("-last_day", "-id")

    def get_serializer_class(self) -> type[BillingRunSerializer]:
        return BillingRunSerializer if self.action == "list" else BillingRunDetailSerializer

    @extend_schema(request=NewBillingRunSerializer, responses=dict.fromkeys((201, 202), BillingRunDetailSerializer))
    def create(self, request: Request) -> Response:
        """Drafts all that is not yet invoiced, and sends nothing. A period that was run before keeps its run.

        Without `tenant_id` it answers 202, and a job goes on: read the run until its `step` is null.
        """
        given = read_body(NewBillingRunSerializer, request)
        tenant, seller = given.get("tenant"), given.get("seller")
        period = Period(given["first_day"], given["last_day"])
        started = start_run(period, seller.pk if seller else viewer_of(request).seller_id, tenant)
        if tenant is None:
            return self._reply("Drafting started.", started.run, 202)
        nothing = f"{tenant} has nothing to bill for {period}, or is already billed for it."
        return self._reply("Draft made successfully." if started.drafted else nothing, started.run, 201)

    @extend_schema(request=None, responses={202: BillingRunDetailSerializer})
    @action(detail=True, methods=["post"])
    def draft(self, request: Request, pk: str) -> Response:
        """A job makes its drafts again, with whatever has come since."""
        request_step(run := self.get_object(), BillingRun.Step.DRAFT)
        return self._reply("Drafting started.", run, 202)

    @extend_schema(request=None, responses={202: BillingRunDetailSerializer})
    @action(detail=True, methods=["post"])
    def issue(self, request: Request, pk: str) -> Response:
        """A job issues every draft, warned or not, so read the run first. While it is being drafted, this answers 409.

        A stale draft stays a draft, and the run's `problem` says so.
        """
        request_step(run := self.get_object(), BillingRun.Step.ISSUE)
        response = self._reply("Issuing started.", run, 202)
        return with_warnings(response, response.data["data"]["warnings"])

    def _reply(self, message: str, run: BillingRun, status: int) -> Response:
        runs: QuerySet[BillingRun] = self.get_queryset()
        return reply(message, BillingRunDetailSerializer(runs.get(pk=run.pk)).data, status)
