"""Runs stored calls through the rating engine again, with a trial's rates. It only reads."""

from collections import defaultdict
from datetime import date, datetime, time, timedelta
from decimal import ROUND_HALF_UP, Decimal
from itertools import chain

from django.db.models import QuerySet
from django.utils import timezone

from billing_portal.api.fields import EARLIEST_YEAR, LATEST_YEAR
from billing_portal.database.replica import report_database
from billing_portal.errors import Refusal
from cdrs.models import Cdr
from rating.engine import CallKind
from rating.imports.reading import zone_of
from rating.models import Deck
from reports.replay.candidates import Trial
from reports.replay.figures import Figures, Line, Replay, summed
from reports.replay.pricers import Pricer, buy_pricer, sell_pricer
from reports.replay.traffic import calls_of, sale_priced_by
from tenants.models import Tenant

USUAL_DAYS = 30
MOST_CALLS_IN_A_REQUEST = 1_000_000
NO_RATE = "No rate"
_MILLIONTH = Decimal("1e-6")


def replay(
    trial: Trial, since: date | None = None, until: date | None = None, *, most_calls: int | None = None
) -> Replay:
    """Both days count. Without them, it takes the last 30."""
    zone = zone_of(trial.owner)
    until = until or timezone.now().astimezone(zone).date()
    if not all(EARLIEST_YEAR <= day.year <= LATEST_YEAR for day in (since or until, until)):
        raise Refusal(f"Give days between the years {EARLIEST_YEAR} and {LATEST_YEAR}.", field="since")
    since = since or until - timedelta(days=USUAL_DAYS - 1)
    if since > until:
        raise Refusal("The period ends before it starts. Swap the dates.", field="until")
    starts, ends = (datetime.combine(day, time(), zone) for day in (since, until + timedelta(days=1)))
    calls = calls_of(trial.owner).using(report_database()).filter(started_at__gte=starts, started_at__lt=ends)
    calls = calls.filter(kind=CallKind.PSTN).exclude(destination_number="")  # An erased number cannot be priced.
    calls = calls.filter(corrected_talk=None)  # A copy that was given back must not be replayed at its full price.
    if most_calls and calls[most_calls:].exists():
        message = f"This period has over {most_calls:,} calls. Choose a shorter one, or use the command replay_calls."
        raise Refusal(message, field="since")
    is_buying = isinstance(trial.owner, Deck) and trial.owner.kind == Deck.Kind.BUY
    sale = sale_priced_by(trial.owner)
    calls = calls.annotate(
        payer_id=sale.payer_id, price=sale.price, own_cost=sale.cost, sold_as=sale.destination, deck=sale.deck
    )
    tenants = Tenant.objects.in_bulk(set(chain(*calls.values_list("tenant_id", "payer_id").distinct())))
    calls = calls.filter(tenant_id__in=list(tenants))  # Another's first call may arrive meanwhile.
    cells = _add_up(calls, buy_pricer(trial, tenants) if is_buying else sell_pricer(trial, tenants), is_buying)
    parts = [(tenants[tenant_id], destination, figures) for (tenant_id, destination), figures in cells.items()]
    by_tenant = summed(Line(tenant.name, tenant.currency, figures, tenant.pk) for tenant, _, figures in parts)
    return Replay(
        candidate=trial.name,
        since=since,
        until=until,
        totals=summed(Line("Total", line.currency, line.figures) for line in by_tenant),
        by_tenant=by_tenant,
        by_destination=summed(Line(name, tenant.currency, figures) for tenant, name, figures in parts),
    )


def _add_up(calls: QuerySet[Cdr], price: Pricer, is_buying: bool) -> dict[tuple[int, str], Figures]:
    rows = calls.values_list(
        *("tenant_id", "destination_number", "number", "caller_number", "direction", "from_switch", "started_at"),
        *("duration_seconds", "sold_as", "deck", "price", "buy_cost", "exchange_rate"),
        *("source_id", "route", "lrn", "payer_id", "own_cost"),
        named=True,
    )
    cells: dict[tuple[int, str], Figures] = defaultdict(Figures)
    for call in rows.iterator(10_000):
        amount, destination = price(call)
        cell = cells[call.payer_id, destination or call.sold_as or NO_RATE]
        cell.calls += 1
        cell.talk_seconds += call.duration_seconds
        cell.unpriced_before += (call.buy_cost if is_buying else call.price) is None
        cell.unpriced_after += amount is None
        revenue = new_revenue = call.price
        cost = new_cost = call.own_cost
        if not is_buying:
            new_revenue = amount
        elif amount is not None:  # A call that loses its buy price has not become free.
            new_cost = _converted(amount, call.exchange_rate)
        cell.revenue_before += revenue or 0
        cell.revenue_after += new_revenue or 0
        cell.cost_before += cost or 0
        cell.cost_after += new_cost or 0
        # The same calls on both sides, or losing a loss-making call's price would look like a gain.
        if cost is not None and new_cost is not None and (revenue is not None or new_revenue is not None):
            cell.margin_before += (revenue or 0) - cost
            cell.margin_after += (new_revenue or 0) - new_cost
    return cells


def _converted(cost: Decimal | None, exchange_rate: Decimal | None) -> Decimal | None:
    if cost is None or exchange_rate is None:
        return None
    return (cost * exchange_rate).quantize(_MILLIONTH, ROUND_HALF_UP)
