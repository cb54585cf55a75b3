"""Prices calls that were stored without a price, on the sell side or the buy side."""

from collections.abc import Mapping, Sequence
from datetime import datetime

from django.db.models import Q, QuerySet
from django.db.models.fields.json import KT
from django.db.models.functions import Lower

from cdrs.legs.holds import with_their_holds
from cdrs.models import Cdr
from cdrs.models.call_queries import DISMISSED
from cdrs.repairs.recharging import Recharged, Recharger, in_batches, save_columns
from cdrs.repairs.wholesale import give_first_wholesale_price
from cdrs.row import BUY_COLUMNS, SELL_COLUMNS
from ledger.models import Account
from ledger.posting.calls import post_calls
from rating.models import Supplier


def price_waiting_calls(calls: QuerySet[Cdr], *, area_code: str = "") -> int:
    """Price and book those of these unrated calls that now have a rate, at either level. Returns how many did."""
    recharger, priced = Recharger(area_code), 0
    for batch in in_batches(calls):
        with recharger.locking(batch) as (accounts, recharged):
            own = [each for each in recharged if each.call.cost is None and each.call.unrated_reason != DISMISSED]
            resold = [each for each in recharged if each.call.wholesale_unrated_reason not in (None, DISMISSED)]
            give_first_price(accounts, own)
            give_first_wholesale_price(accounts, resold)
        priced += len(
            {call for call, _, _ in own if call.cost is not None}
            | {call for call, _, _ in resold if call.wholesale_cost is not None}
        )
    return priced


def give_first_price(accounts: Mapping[int, Account], unrated: Sequence[Recharged]) -> int:
    """A call that still has no price takes its present reason, so that the inbox offers the right fix."""
    changed = [each for each in unrated if _is_news(each)]
    for each in changed:
        _take_missing(each)
    save_columns([each.call for each in changed], (*SELL_COLUMNS, *BUY_COLUMNS))
    priced = [each for each in changed if each.call.cost is not None]
    charges = [charge.for_ledger(call.tenant_id, call.pk, record) for call, record, charge in priced]
    post_calls(accounts, with_their_holds(charges))
    return len(priced)


def price_missing_purchases(since: datetime) -> int:
    """Fill in the buy costs and exchange rates that were not known when the calls came. Returns on how many."""
    suppliers = list(Supplier.objects.all())
    trunks = [trunk.lower() for supplier in suppliers for trunk in supplier.trunks]
    addresses = [address.lower() for supplier in suppliers for address in supplier.addresses]
    calls = Cdr.objects.alias(lower_trunk=Lower("trunk"), lower_address=Lower(KT("details__carrier_address"))).filter(
        Q(buy_cost=None) | Q(exchange_rate=None),
        Q(supplier__isnull=False) | Q(lower_trunk__in=trunks) | Q(lower_address__in=addresses),
        started_at__gte=since,
        is_history=False,
    )
    recharger, gained = Recharger(), 0
    for batch in in_batches(calls.exclude(destination_number="")):
        with recharger.locking(batch) as (_, recharged):
            changed = [each.call for each in recharged if _take_missing(each)]
            save_columns(changed, BUY_COLUMNS)
            gained += len(changed)
    return gained


def _is_news(each: Recharged) -> bool:
    rating = each.charge.rating
    return rating.cost is not None or (rating.refusal, rating.number) != (each.call.unrated_reason, each.call.number)


def _take_missing(each: Recharged) -> bool:
    """Puts the new charge on the call, but keeps what it already had of a purchase. True if the purchase gained."""
    call = each.call
    before = {name: getattr(call, name) for name in BUY_COLUMNS}
    call.take_charge(each.charge)
    for name, value in before.items():
        if value is not None or (name == "buy_terms" and before["buy_cost"] is not None):
            setattr(call, name, value)
    return any(getattr(call, name) != value for name, value in before.items())
