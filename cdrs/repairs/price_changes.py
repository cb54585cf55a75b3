"""What today's rates change about stored calls, each at one level, and booking that."""

import json
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from hashlib import blake2b
from typing import Any, NamedTuple

from cdrs.models import Cdr, CdrAdjustment, Rerate, RerateLine
from cdrs.repairs.first_pricing import give_first_price
from cdrs.repairs.recharging import Recharged
from cdrs.repairs.wholesale import NewPrice, adjust_wholesale_prices, give_first_wholesale_price, latest_wholesale_terms
from ledger.models import Account
from ledger.posting.corrections import reprice_calls
from rating.engine import Rating
from tenants.models import OPERATOR_SELLER_ID


class Change(NamedTuple):
    recharged: Recharged
    new_cost: Decimal
    line: RerateLine  # for this one call


def is_at_wholesale(rerate: Rerate, call: Cdr) -> bool:
    """A resold call's own price changes only where its tenant or its reseller is named."""
    if rerate.tenant_id:
        return call.wholesale_tenant_id == rerate.tenant_id
    return call.wholesale_tenant_id is not None and rerate.seller_id == OPERATOR_SELLER_ID


def new_rating(rerate: Rerate, each: Recharged) -> Rating:
    wholesale = each.charge.wholesale
    return wholesale.rating if wholesale and is_at_wholesale(rerate, each.call) else each.charge.rating


def changes_in(rerate: Rerate, recharged: Sequence[Recharged]) -> Iterator[Change]:
    own: list[tuple[Recharged, Decimal | None]] = []
    resold: list[tuple[Recharged, Decimal | None]] = []
    for each in recharged:
        at_wholesale = is_at_wholesale(rerate, each.call)
        old_cost = each.call.wholesale_net_cost if at_wholesale else each.call.net_cost
        if new_rating(rerate, each).cost not in (None, old_cost):
            (resold if at_wholesale else own).append((each, old_cost))
    old_terms = _latest_terms([each.call for each, _ in own]) | latest_wholesale_terms(
        [each.call for each, _ in resold]
    )
    for each, old_cost in (*own, *resold):
        yield _change(each, old_cost, old_terms[each.call.pk], new_rating(rerate, each))


def book_changes(rerate: Rerate, accounts: Mapping[int, Account], changes: Sequence[Change]) -> None:
    _book_own(rerate, accounts, [each for each in changes if not is_at_wholesale(rerate, each.recharged.call)])
    resold = [each for each in changes if is_at_wholesale(rerate, each.recharged.call)]
    prices = [
        NewPrice(recharged.call, cost, new_rating(rerate, recharged).bill_seconds, line.new_terms)
        for recharged, cost, line in resold
        if not line.was_unrated
    ]
    adjust_wholesale_prices(accounts, prices, reason=rerate.reason, source_id=rerate.pk)
    give_first_wholesale_price(accounts, [each.recharged for each in resold if each.line.was_unrated])


def _book_own(rerate: Rerate, accounts: Mapping[int, Account], changes: Sequence[Change]) -> None:
    corrections = [change for change in changes if not change.line.was_unrated]
    CdrAdjustment.objects.bulk_create(
        CdrAdjustment(
            tenant_id=recharged.call.tenant_id,
            cdr_id=recharged.call.pk,
            amount=line.difference,
            bill_seconds=recharged.charge.rating.bill_seconds,
            terms=line.new_terms,
            reason=rerate.reason,
        )
        for recharged, _, line in corrections
    )
    costs = {change.recharged.call.pk: change.new_cost for change in corrections}
    reprice_calls(accounts, costs, reason=rerate.reason, source_id=rerate.pk)
    give_first_price(accounts, [change.recharged for change in changes if change.line.was_unrated])


def _latest_terms(calls: Sequence[Cdr]) -> dict[int, dict[str, Any] | None]:
    first = {
        call.pk: call.terms and {"prefix": call.rate_prefix, "destination": call.rate_destination, **call.terms}
        for call in calls
    }
    return first | dict(CdrAdjustment.objects.filter(cdr_id__in=first).order_by("pk").values_list("cdr_id", "terms"))


def _change(each: Recharged, old_cost: Decimal | None, old_terms: dict[str, Any] | None, rating: Rating) -> Change:
    currency, new_cost = each.call.tenant.currency, rating.cost or Decimal(0)
    new_terms = rating.terms and rating.terms.stored_with_name
    what = json.dumps([currency, old_terms, new_terms, old_cost is None], sort_keys=True)
    line = RerateLine(
        key=blake2b(what.encode(), digest_size=8).hexdigest(),
        currency=currency,
        old_terms=old_terms,
        new_terms=new_terms,
        was_unrated=old_cost is None,
        calls=1,
        old_cost=old_cost or Decimal(0),
        difference=new_cost - (old_cost or 0),
    )
    return Change(each, new_cost, line)
