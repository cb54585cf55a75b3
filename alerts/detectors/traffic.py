"""Finds fraud and other trouble in calls as they arrive."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

from django.db import connection
from django.urls import reverse
from django.utils import timezone

from alerts.arrivals import Arrival
from alerts.findings import Finding, tenant_subject
from alerts.hours import Hour, Limits, worst_hours
from alerts.kinds import AlertKind
from alerts.norms import usual_answer_rates, usual_busiest_hours
from billing_portal.ui.formats import moment, money, percent
from ledger.months import start_of_day
from tenants.models import OPERATOR_SELLER_ID, Tenant

# Each tenant comes with its rule, all of one seller's, whose figures for that kind the form has made sure of.
Watched = Sequence[tuple[Arrival, Any]]

_OUTBOUND = "direction = 'outbound'"
_OUTSIDE = f"{_OUTBOUND} AND kind = 'pstn'"
_ANSWERED = "disposition = 'ANSWERED' AND duration_seconds > 0"
_SHORT_SHARE = Decimal("0.5")
# Authorisation stops short of the cap, so spend may never quite reach it.
_SHARE_OF_CAP = Decimal("0.9")

_DAYS_OVER_LIMIT = """
    SELECT place, days.* FROM unnest(%s::bigint[], %s::timestamptz[], %s::text[], %s::numeric[])
        WITH ORDINALITY AS limits (tenant, since, zone, most, place),
    LATERAL (
        SELECT (started_at AT TIME ZONE (':' || zone))::date, sum(net_cost) FROM cdrs_cdr
        WHERE tenant_id = tenant AND started_at >= since AND voided_at IS NULL AND NOT is_history
        GROUP BY 1 HAVING sum(net_cost) >= most
    ) AS days"""


def high_risk_calls(watched: Watched) -> Iterator[Finding]:
    """Attempts count as well as answered calls, so that a thief who is still probing is caught."""
    limits = [Limits(arrival, rule.threshold, argument=rule.prefixes) for arrival, rule in watched]
    listed = "length(number) > 6 AND number ^@ ANY (string_to_array(argument, ' '))"
    for hour in worst_hours(limits, amount="1", calls=f"{_OUTSIDE} AND {listed}"):
        yield _finding(hour, f"tried {_calls(hour.whole)} to high-risk prefixes", direction="outbound")


def spend_spikes(watched: Watched) -> Iterator[Finding]:
    rules = {arrival.tenant.pk: rule for arrival, rule in watched}
    dear = list(worst_hours([Limits(arrival, rule.minimum) for arrival, rule in watched], amount="net_cost"))
    usual = usual_busiest_hours([hour.tenant.pk for hour in dear])
    limits = []
    for hour in dear:
        rule = rules[hour.tenant.pk]
        # For a tenant too new to have a norm, the rule's minimum stands in for one.
        spike = rule.threshold * usual.get(hour.tenant.pk, rule.minimum)
        limits.append(hour.limits._replace(least_part=max(spike, rule.minimum)))
    for hour in worst_hours(limits, amount="net_cost"):
        norm, currency = usual.get(hour.tenant.pk), hour.tenant.currency
        remark = "It has too few days of calls to compare with."
        if norm is not None:
            remark = f"Its busiest hour usually costs {money(norm, currency)}."
        yield _finding(hour, f"spent {money(hour.part, currency)}", remark)


def short_calls(watched: Watched) -> Iterator[Finding]:
    limits = [
        Limits(arrival, rule.minimum, least_share=_SHORT_SHARE, argument=str(int(rule.threshold)))
        for arrival, rule in watched
    ]
    is_short = "(duration_seconds <= argument::int)::int"
    for hour in worst_hours(limits, amount=is_short, calls=f"{_OUTSIDE} AND {_ANSWERED}"):
        what = f"made {_calls(hour.part)} of up to {hour.limits.argument} s, out of {hour.whole:,} answered,"
        yield _finding(hour, what, direction="outbound", answered="yes")


def negative_margins(watched: Watched) -> Iterator[Finding]:
    limits = [Limits(arrival, rule.threshold) for arrival, rule in watched]
    # A resold call earns the operator its wholesale price, which is what it costs the reseller.
    wholesale = "(wholesale_cost + coalesce(wholesale_correction, 0))"
    earned = f"CASE WHEN wholesale_tenant_id IS NULL THEN net_cost ELSE {wholesale} END"
    is_resellers = any(rule.seller_id != OPERATOR_SELLER_ID for _, rule in watched)
    loss = f"{wholesale} - net_cost" if is_resellers else f"round(buy_cost * exchange_rate, 6) - {earned}"
    for hour in worst_hours(limits, amount=loss, calls=f"{_ANSWERED} AND {loss} > 0"):
        what = f"made {_calls(hour.whole)} that sold {money(hour.part, hour.tenant.currency)} below cost"
        yield _finding(hour, what, loss="yes")


def falling_answer_rates(watched: Watched) -> Iterator[Finding]:
    rules = {arrival.tenant.pk: rule for arrival, rule in watched}
    unanswered = f"(NOT ({_ANSWERED}))::int"
    enough_calls = [Limits(arrival, least_whole=rule.minimum) for arrival, rule in watched]
    busy = list(worst_hours(enough_calls, amount=unanswered, calls=_OUTBOUND))
    usual = usual_answer_rates([hour.tenant.pk for hour in busy])
    limits = [
        hour.limits._replace(least_share=1 - usual[hour.tenant.pk] * rules[hour.tenant.pk].threshold / 100)
        for hour in busy
        if usual.get(hour.tenant.pk)
    ]
    for hour in worst_hours(limits, amount=unanswered, calls=_OUTBOUND):
        what = f"had {percent(100 - hour.part * 100 / hour.whole)} of {_calls(hour.whole)} answered"
        yield _finding(hour, what, f"Its usual rate is {percent(usual[hour.tenant.pk] * 100)}.", direction="outbound")


def daily_spends(watched: Watched) -> Iterator[Finding]:
    limited = [(arrival, most) for arrival, rule in watched if (most := rule.threshold or _near_cap(arrival.tenant))]
    if not limited:
        return
    rows = [
        (tenant.pk, start_of_day(timezone.localdate(since, tenant.zone), tenant.zone), tenant.timezone, most)
        for (tenant, since), most in limited
    ]
    with connection.cursor() as cursor:
        cursor.execute(_DAYS_OVER_LIMIT, [list(column) for column in zip(*rows, strict=True)])
        days = cursor.fetchall()
    for place, day, spent in days:
        (tenant, _), most = limited[place - 1]
        amounts = [money(amount, tenant.currency) for amount in (spent, most)]
        text = f"{tenant} spent {amounts[0]} on {day.day} {day:%b}. Its alert is set at {amounts[1]}."
        first, last = (start_of_day(day + timedelta(days=later), tenant.zone) for later in (0, 1))
        # With the day as its subject and no call to make it news again, it fires once a day.
        yield Finding(f"{tenant_subject(tenant.pk)} on {day}", tenant.pk, text, _calls_path(tenant, first, last))


JUDGES: dict[str, Callable[[Watched], Iterator[Finding]]] = {
    AlertKind.HIGH_RISK: high_risk_calls,
    AlertKind.SPEND_SPIKE: spend_spikes,
    AlertKind.DAILY_SPEND: daily_spends,
    AlertKind.SHORT_CALLS: short_calls,
    AlertKind.NEGATIVE_MARGIN: negative_margins,
    AlertKind.ANSWER_RATE: falling_answer_rates,
}


def _near_cap(tenant: Tenant) -> Decimal | None:
    cap = tenant.account.max_daily_spend if hasattr(tenant, "account") else None
    return cap and cap * _SHARE_OF_CAP


def _calls(count: Decimal | int) -> str:
    return "1 call" if count == 1 else f"{count:,.0f} calls"


def _finding(hour: Hour, what: str, remark: str = "", **filters: str) -> Finding:
    tenant = hour.tenant
    text = f"{tenant} {what} in the hour to {moment(hour.ended_at, tenant.zone)}. {remark}".strip()
    path = _calls_path(tenant, hour.started_at, hour.ended_at, **filters)
    return Finding(tenant_subject(tenant.pk), tenant.pk, text, path, hour.last_call_id, hour.part)


def _calls_path(tenant: Tenant, since: datetime, until: datetime, **filters: str) -> str:
    """The explorer takes whole minutes, by the operator's clock."""
    first, last = (f"{timezone.localtime(at):%Y-%m-%dT%H:%M}" for at in (since, until + timedelta(seconds=59.999999)))
    return reverse("explorer:list", query={"tenant": tenant.pk, "since": first, "until": last, **filters})
