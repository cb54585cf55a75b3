"""Prices and corrects stored calls at wholesale. Nothing here touches what the reseller's customer pays."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from cdrs.legs.holds import with_their_holds
from cdrs.models import Cdr, WholesaleAdjustment
from cdrs.repairs.recharging import Recharged, accounts_of, save_columns
from cdrs.row import WHOLESALE_COLUMNS
from ledger.models import Account
from ledger.posting.calls import post_calls
from ledger.posting.corrections import reprice_calls
from rating.pricing import price_call
from rating.terms import Terms


class NewPrice(NamedTuple):
    call: Cdr
    cost: Decimal
    bill_seconds: int
    terms: dict[str, Any] | None


def give_first_wholesale_price(accounts: Mapping[int, Account], unrated: Sequence[Recharged]) -> None:
    """A call that still has no price takes its present reason, so that the inbox offers the right fix."""
    changed, charges = [], []
    for call, record, charge in unrated:
        wholesale = charge.wholesale
        if not wholesale or (wholesale.rating.cost, wholesale.rating.refusal) == (None, call.wholesale_unrated_reason):
            continue
        call.take_wholesale_charge(wholesale)
        changed.append(call)
        if call.wholesale_cost is not None:
            charges.append(wholesale.beside(charge.for_ledger(call.tenant_id, call.pk, record)))
    save_columns(changed, WHOLESALE_COLUMNS)
    if charges:
        post_calls(accounts, with_their_holds(charges))


def adjust_wholesale_prices(
    accounts: Mapping[int, Account], prices: Sequence[NewPrice], *, reason: str, source_id: int | None = None
) -> None:
    """For calls that have a wholesale price, as they were read under their accounts' locks."""
    if not prices:
        return
    WholesaleAdjustment.objects.bulk_create(
        WholesaleAdjustment(
            tenant_id=call.wholesale_tenant_id or 0,
            cdr_id=call.pk,
            amount=cost - (call.wholesale_net_cost or 0),
            bill_seconds=bill_seconds,
            terms=terms,
            reason=reason,
        )
        for call, cost, bill_seconds, terms in prices
    )
    costs = {price.call.pk: price.cost for price in prices}
    reprice_calls(accounts, costs, reason=reason, source_id=source_id, is_wholesale=True)


def latest_wholesale_terms(calls: Sequence[Cdr]) -> dict[int, dict[str, Any] | None]:
    adjusted = WholesaleAdjustment.objects.filter(cdr_id__in=[call.pk for call in calls]).order_by("pk")
    return {call.pk: call.wholesale_terms for call in calls} | dict(adjusted.values_list("cdr_id", "terms"))


def repaired_wholesale_prices(recharged: Sequence[Recharged], talk_seconds: Mapping[int, int]) -> dict[int, NewPrice]:
    """By call id, where they differ. Another talk time goes by the terms that its call has, and the rest by today's."""
    resold = [each for each in recharged if each.call.wholesale_cost is not None]
    latest = latest_wholesale_terms([each.call for each in resold]) if resold else {}
    prices = {}
    for call, _, charge in resold:
        if call.pk in talk_seconds:
            if stored := latest[call.pk]:
                terms = Terms.from_stored(stored)
                bill_seconds, cost = price_call(terms.tariff, talk_seconds[call.pk], terms.rounding)
                prices[call.pk] = NewPrice(call, cost, bill_seconds, stored)
        elif charge.wholesale and (rating := charge.wholesale.rating).cost is not None:
            stored = rating.terms.stored_with_name if rating.terms else None
            prices[call.pk] = NewPrice(call, rating.cost, rating.bill_seconds, stored)
    return {pk: price for pk, price in prices.items() if price.cost != price.call.wholesale_net_cost}


def book_wholesale_prices(prices: Mapping[int, NewPrice], *, reason: str) -> None:
    """For prices that were worked out before their accounts were locked."""
    if prices:
        with accounts_of({pk: price.call.tenant_id for pk, price in prices.items()}) as accounts:
            calls = Cdr.objects.filter(pk__in=list(prices)).order_by("pk")
            due = [
                prices[call.pk]._replace(call=call) for call in calls if call.wholesale_net_cost != prices[call.pk].cost
            ]
            adjust_wholesale_prices(accounts, due, reason=reason)
