"""What partners have earned, and on which terms."""

from datetime import date
from typing import Any

from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import EnvelopeViewSet, Lists, reply
from billing_portal.api.fields import AmountField
from billing_portal.api.files import FileNegotiation
from billing_portal.api.reading import read_body, read_query
from billing_portal.errors import Conflict, Refusal
from invoices.commissions import (
    CommissionStatement,
    commission_csv,
    commission_statements,
    set_commission,
    statements_rewritten,
)
from invoices.delivery.downloads import csv_response
from invoices.documents.periods import last_month, parse_month
from invoices.documents.rounding import money_text
from invoices.models import CommissionRate
from ledger.api.effects import dry_run_field
from tenants.api.fields import PartnerIdField
from tenants.capabilities import Can
from tenants.filters import PartnerIdFilters
from tenants.viewer import viewer_of


@extend_schema_field({"type": "string", "pattern": "^20[0-9]{2}-(0[1-9]|1[0-2])$", "example": "2026-03"})
class MonthField(serializers.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=20, **options)

    def run_validation(self, *given: Any) -> Any:
        text = super().run_validation(*given)
        try:
            return parse_month(text) if isinstance(text, str) else text
        except Refusal as refusal:
            raise serializers.ValidationError(refusal.message) from refusal

    def to_representation(self, month: Any) -> str:
        return f"{month:%Y-%m}"


class MonthQuery(serializers.Serializer[Any]):
    month = MonthField(required=False, help_text="Last month, if left out.")


class CommissionShareSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    amount = serializers.CharField()


class CommissionStatementSerializer(serializers.Serializer[Any]):
    partner_id = serializers.IntegerField()
    month = MonthField()
    currency = serializers.CharField()
    percent = AmountField(7, 4, allow_null=True, help_text="Null if the partner had no terms in that month.")
    includes_rentals = serializers.BooleanField()
    base = serializers.CharField(help_text="Net usage before tax, with rentals if the terms include them.")
    commission = serializers.CharField(allow_null=True)
    tenants = CommissionShareSerializer(many=True)


def _statement_data(month: date, statement: CommissionStatement) -> Any:
    currency, commission = statement.currency, statement.commission
    figures = {
        "partner_id": statement.partner.pk,
        "month": month,
        "base": money_text(statement.net_usage, currency),
        "commission": None if commission is None else money_text(commission, currency),
        "tenants": [{"name": name, "amount": money_text(amount, currency)} for name, amount in statement.tenants],
    }
    return CommissionStatementSerializer(vars(statement) | figures).data


class CommissionViewSet(EnvelopeViewSet):
    noun = "Commission"
    reads = Can.READ_COMMISSIONS
    queryset = CommissionRate.objects.none()
    serializer_class = CommissionStatementSerializer
    filter_backends = []
    pagination_class = None  # type: ignore[assignment]

    @extend_schema(parameters=[MonthQuery], responses=CommissionStatementSerializer(many=True))
    @action(detail=False)
    def statements(self, request: Request) -> Response:
        """A month's statements: one for each partner and currency."""
        month, found = self._chosen(request)
        return reply("Commissions fetched successfully.", [_statement_data(month, each) for each in found])

    @extend_schema(parameters=[MonthQuery], responses={(200, "text/csv"): OpenApiTypes.BINARY})
    @action(detail=False, content_negotiation_class=FileNegotiation)
    def export(self, request: Request) -> HttpResponseBase:
        """The same, as CSV."""
        month, found = self._chosen(request)
        return csv_response(f"commission-{month:%Y-%m}.csv", commission_csv(month, found))

    def _chosen(self, request: Request) -> tuple[date, list[CommissionStatement]]:
        month = read_query(MonthQuery, request).get("month") or last_month()
        return month, commission_statements(month, viewer_of(request).partners())


class CommissionRateSerializer(serializers.Serializer[Any]):
    partner_id = PartnerIdField()
    percent = AmountField(7, 4, min_value=0, max_value=100, help_text="Of net usage, before tax.")
    first_month = MonthField(help_text="Earlier months keep their terms.")
    includes_rentals = serializers.BooleanField(default=False, help_text="Plan fees, recurring items and numbers.")


class NewCommissionRateSerializer(CommissionRateSerializer):
    rewrite = serializers.BooleanField(default=False, help_text="Needed to change a statement that was already made.")
    dry_run = dry_run_field()


class RewrittenStatementSerializer(serializers.Serializer[Any]):
    before = CommissionStatementSerializer()
    after = CommissionStatementSerializer()


class SetCommissionRateSerializer(CommissionRateSerializer):
    rewritten = RewrittenStatementSerializer(many=True)


class CommissionRateViewSet(Lists):
    """Each partner's terms, from a month on."""

    noun = "Commission rate"
    reads, writes = Can.READ_COMMISSIONS, Can.MANAGE_PARTNERS
    queryset = CommissionRate.objects.all()
    serializer_class = CommissionRateSerializer
    filterset_class = PartnerIdFilters
    search_fields = ["partner__name"]

    @extend_schema(
        request=NewCommissionRateSerializer, responses=dict.fromkeys((200, 201), SetCommissionRateSerializer)
    )
    def create(self, request: Request) -> Response:
        """Replaces any terms from the same month. If they change an earlier statement, it takes `rewrite` or is 409."""
        terms = read_body(NewCommissionRateSerializer, request)
        may_rewrite, dry_run = terms.pop("rewrite"), terms.pop("dry_run")
        rewritten = [
            {"before": _statement_data(month, before), "after": _statement_data(month, after)}
            for month, before, after in statements_rewritten(**terms)
        ]
        data = {**CommissionRateSerializer(terms).data, "rewritten": rewritten}
        if dry_run:
            return reply("Dry run: nothing was stored.", data)
        if rewritten and not may_rewrite:
            message = f"This changes the statement of {rewritten[0]['before']['month']}. Check it with dry_run, then "
            raise Conflict(message + "send rewrite as true, or start in a later month.", field="first_month")
        set_commission(**terms)
        return reply("Commission rate set successfully.", data, 201)
