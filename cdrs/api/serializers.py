"""A call as the session API shows it."""

from decimal import Decimal
from functools import cache, cached_property
from typing import Any

from rest_framework import serializers

from billing_portal.api.fields import AmountField, MomentField, moment_text
from billing_portal.money import amount_text
from cdrs.api.incoming import DETAIL_NAMES, CdrInputSerializer
from cdrs.api.timing import progress_at
from cdrs.disclosure import as_shown_to
from cdrs.models import Cdr
from cdrs.repairs.billed_seconds import NET_BILL_SECONDS
from tenants.api.fields import TenantSummarySerializer
from tenants.capabilities import Can
from tenants.models import Extension
from tenants.viewer import Viewer, viewer_of

_COLUMNS = (
    *("id", "tenant_id", "extension_id", "uuid", "caller_number", "destination_number", "direction", "disposition"),
    *("duration_seconds", "bill_seconds", "cost", "net_cost", "started_at", "ended_at", "kind", "number"),
    *("rate_prefix", "rate_destination", "unrated_reason", "ring_seconds", "pdd", "mos", "hangup_cause", "q850_cause"),
    *("account_code", "trunk", "created_at", "lrn", "leg_of"),
)
_BUY_SIDE = ("supplier_id", "buy_cost", "exchange_rate", "margin")
_AMOUNTS = ("cost", "net_cost", "buy_cost", "exchange_rate", "margin")
_WHOLESALE = ("wholesale_cost", "wholesale_net_cost")
_MOMENTS = ("started_at", "ended_at", "created_at", "progress_at")


def _net_bill_seconds(call: Cdr) -> int:
    """A list annotates it. A call that comes by itself is looked up only if it was ever corrected."""
    if (seconds := getattr(call, "net_bill_seconds", None)) is not None:
        return seconds
    if not call.correction:
        return call.bill_seconds
    return Cdr.with_voided.annotate(seconds=NET_BILL_SECONDS).values_list("seconds", flat=True).get(pk=call.pk)


def _wholesale_part(viewer: Viewer, call: Cdr) -> dict[str, str | None]:
    amounts = {name: getattr(call, name) for name in _WHOLESALE} if viewer.can(Can.READ_MARGIN) else {}
    return {name: None if amount is None else amount_text(amount) for name, amount in amounts.items()}


class CdrExtensionSerializer(serializers.ModelSerializer[Extension]):
    class Meta:
        model = Extension
        fields = ["id", "tenant_id", "extension_number", "display_name", "status"]
        read_only_fields = fields


class CdrRowSerializer(CdrInputSerializer):
    """A priced call. `supplier_id`, `buy_cost`, `exchange_rate` and `margin` are shown to the operator only."""

    id = serializers.IntegerField()
    caller_number = serializers.CharField(allow_blank=True)  # type: ignore[assignment]
    destination_number = serializers.CharField(allow_blank=True)  # type: ignore[assignment]
    bill_seconds = serializers.IntegerField(help_text="Talk time after the rate's increments.")
    net_bill_seconds = serializers.IntegerField(help_text="After any re-rating.")
    cost = AmountField(allow_null=True, help_text="As first priced; it never changes. Null while unrated.")
    net_cost = AmountField(allow_null=True, help_text="After any corrections.")
    currency = serializers.CharField()
    kind = serializers.CharField(help_text="pstn, internal or emergency.")
    number = serializers.CharField(allow_blank=True, help_text="The destination as it was matched.")
    rate_prefix = serializers.CharField(allow_null=True, allow_blank=True)
    rate_destination = serializers.CharField(allow_null=True, allow_blank=True)
    unrated_reason = serializers.CharField(allow_null=True)
    leg_of = serializers.CharField(
        allow_null=True, help_text="For a leg that is billed as part of another call, that call's uuid."
    )
    created_at = MomentField()
    buy_cost = AmountField(required=False, allow_null=True, help_text="In the supplier's currency.")
    exchange_rate = AmountField(decimal_places=8, required=False, allow_null=True)
    margin = AmountField(required=False, allow_null=True, help_text="In the tenant's currency.")
    wholesale_cost = AmountField(required=False, allow_null=True, help_text="Of a resold call: what its reseller pays.")
    wholesale_net_cost = AmountField(required=False, allow_null=True, help_text="After any corrections.")

    def to_representation(self, call: Cdr) -> dict[str, Any]:
        # The fields above describe the reply. Going through them would make a long list five times slower.
        if request := self.context.get("request"):  # type: ignore[attr-defined]
            call = as_shown_to(viewer_of(request), call)
        details = call.details or {}
        row: dict[str, Any] = {name: getattr(call, name) for name in self._columns}
        row.update(zip(DETAIL_NAMES, map(details.get, DETAIL_NAMES), strict=True))
        row |= {"currency": call.tenant.currency, "progress_at": progress_at(call)}
        row["net_bill_seconds"] = _net_bill_seconds(call)
        row |= {name: amount_text(row[name]) for name in _AMOUNTS if isinstance(row.get(name), Decimal)}
        row |= {name: moment_text(row[name]) for name in _MOMENTS}
        return row | _wholesale_part(viewer_of(request), call) if call.wholesale_tenant_id else row

    @cached_property
    def _columns(self) -> tuple[str, ...]:
        request = self.context.get("request")  # type: ignore[attr-defined]  # mypy takes it for the field of that name
        return _COLUMNS + _BUY_SIDE if viewer_of(request).sees_buy_side else _COLUMNS


class CdrSerializer(CdrRowSerializer):
    """A priced call, with its tenant and extension."""

    tenant = TenantSummarySerializer()
    extension = CdrExtensionSerializer(allow_null=True)

    def to_representation(self, call: Cdr) -> dict[str, Any]:
        try:
            extension = call.extension
        except Extension.DoesNotExist:  # deleted since the call was made
            extension = None
        return super().to_representation(call) | {
            "tenant": {name: getattr(call.tenant, name) for name in TenantSummarySerializer.Meta.fields},
            "extension": extension and {name: getattr(extension, name) for name in CdrExtensionSerializer.Meta.fields},
        }


def shown_to(viewer: Viewer, call: Cdr) -> dict[str, Any]:
    row = _writer(viewer.sees_buy_side).to_representation(as_shown_to(viewer, call))
    return row | _wholesale_part(viewer, call) if call.wholesale_tenant_id else row


@cache
def _writer(with_buy_side: bool) -> CdrSerializer:
    # Making a serializer for each posted call would take as long as using it.
    writer = CdrSerializer()
    writer._columns = _COLUMNS + _BUY_SIDE if with_buy_side else _COLUMNS
    return writer
