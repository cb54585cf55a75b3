"""A call, and the summary of many, as Vobiz writes them."""

from datetime import datetime
from decimal import ROUND_HALF_UP, Decimal
from typing import Any, TypedDict

from django.db.models import Count, F, Max, Q, QuerySet, Sum

from cdrs.api import timing
from cdrs.causes import cause_named
from cdrs.models import Cdr
from cdrs.record import ANSWERED
from compat.vobiz.protocol import single_total
from tenants.models import Tenant


class CallRow(TypedDict):
    account_id: str
    answer_time: datetime | None
    bill_seconds: int
    billsec: int
    bridge_uuid: str | None
    call_direction: str
    caller_id_name: str | None
    caller_id_number: str
    campaign_id: str | None
    carrier_ip: str | None
    codec: str | None
    context: str | None
    cost: Decimal | None
    created_at: datetime
    currency: str
    customer_endpoint: str | None
    destination_number: str
    duration: int
    end_time: datetime | None
    failure_code: str | None
    failure_reason: str | None
    hangup_cause: str | None
    hangup_cause_code: int | None
    hangup_cause_name: str | None
    hangup_disposition: str | None
    hangup_source: str | None
    id: int
    jitter: float | None
    mos: Decimal | None
    network_addr: str | None
    origination_region: str | None
    packet_loss: float | None
    progress_time: datetime | None
    region: str | None
    ring_time: int | None
    sip_call_id: str | None
    sip_user_agent: str | None
    start_time: datetime
    streaming_cost: Decimal
    terminated_to: str | None
    total_cost: Decimal | None
    trunk_id: str | None
    updated_at: datetime
    uuid: str


class Summary(TypedDict):
    answerRate: Decimal
    answeredCalls: int
    avgCallDuration: str
    last_call_at: datetime | None
    totalCalls: int
    total_billable_seconds: int
    total_cost: Decimal | None
    total_cost_by_currency: dict[str, Decimal]
    total_duration_seconds: int


def call_row(call: Cdr, tenant: Tenant) -> CallRow:
    details = call.details or {}
    cause = cause_named(call.hangup_cause) if call.hangup_cause else None
    return CallRow(
        account_id=tenant.auth_id,
        answer_time=timing.answered_at(call),
        bill_seconds=call.bill_seconds,
        billsec=timing.talk_seconds(call),
        bridge_uuid=details.get("bridge_uuid"),
        call_direction=call.direction,
        caller_id_name=details.get("caller_name"),
        caller_id_number=call.caller_number,
        campaign_id=details.get("campaign_id"),
        carrier_ip=details.get("carrier_address"),
        codec=details.get("read_codec") or details.get("write_codec"),
        context=details.get("context"),
        cost=call.net_cost,
        created_at=call.created_at,
        currency=tenant.currency,
        customer_endpoint=details.get("customer_endpoint"),
        destination_number=call.destination_number,
        duration=timing.total_seconds(call),
        end_time=call.ended_at,
        failure_code=details.get("failure_code"),
        failure_reason=details.get("failure_reason"),
        hangup_cause=call.hangup_cause,
        hangup_cause_code=call.q850_cause,
        hangup_cause_name=details.get("hangup_cause_name") or (cause.label if cause else None),
        hangup_disposition=details.get("hangup_disposition"),
        hangup_source=details.get("hangup_source"),
        id=call.pk,
        jitter=details.get("jitter"),
        mos=call.mos,
        network_addr=details.get("network_address"),
        origination_region=details.get("origination_region"),
        packet_loss=details.get("packet_loss"),
        progress_time=timing.progress_at(call),
        region=details.get("region"),
        ring_time=call.ring_seconds,
        sip_call_id=details.get("sip_call_id"),
        sip_user_agent=details.get("sip_user_agent"),
        start_time=timing.dialled_at(call),
        streaming_cost=Decimal(0),  # we sell no audio streaming
        terminated_to=details.get("terminated_to"),
        total_cost=call.net_cost,
        trunk_id=call.trunk,
        updated_at=call.created_at,
        uuid=call.uuid,
    )


def summarise(calls: QuerySet[Cdr], customer: Tenant | None) -> Summary:
    """One query, over all of these calls. With a customer it needs no join to learn the currency."""
    sums: dict[str, Any] = {
        "calls": Count("*"),
        "answered": Count("id", filter=Q(disposition=ANSWERED)),
        "talk": Sum("duration_seconds", filter=Q(disposition=ANSWERED), default=0),
        "reported": Sum("duration_seconds", default=0),
        "ring": Sum("ring_seconds", default=0),
        "charged": Sum("net_cost", default=0),
        "latest": Max(timing.DIALLED_AT),
    }
    groups: list[Any]
    if customer:
        groups = [{"currency": customer.currency, **calls.aggregate(**sums)}]
    else:
        groups = list(calls.values(currency=F("tenant__currency")).annotate(**sums).order_by("currency"))
    total, answered, talk, reported, ring = (
        sum(group[name] for group in groups) for name in ("calls", "answered", "talk", "reported", "ring")
    )
    costs = {group["currency"]: group["charged"] for group in groups if group["calls"]}
    return Summary(
        answerRate=(Decimal(100 * answered) / (total or 1)).quantize(Decimal("0.1"), ROUND_HALF_UP),
        answeredCalls=answered,
        avgCallDuration=f"{(reported + ring) // (total or 1)}s",
        last_call_at=max((group["latest"] for group in groups if group["calls"]), default=None),
        totalCalls=total,
        total_billable_seconds=talk,
        total_cost=single_total(costs.values()),
        total_cost_by_currency=costs,
        total_duration_seconds=reported + ring,
    )
