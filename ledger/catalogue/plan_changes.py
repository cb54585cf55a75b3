"""Starting and shortening subscriptions, and mending the months that are already charged.

A change only ever shortens a subscription or adds one. Each has its own fee entry for a month, and its unused days
come off that entry, so no run of changes can give back more than was charged. Call these under the account's lock.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import date
from zoneinfo import ZoneInfo

from ledger.catalogue.ahead import is_billed_ahead
from ledger.catalogue.allowances import Allowances, load_allowances
from ledger.catalogue.plan_fees import PlanDays, fee_text
from ledger.catalogue.plan_months import PlanAmounts, terms_booked, tokens_first_granted
from ledger.catalogue.plan_terms import PlanHistory, PlanTerms, read_histories
from ledger.models import Account, Kind, PlanMonth, Subscription
from ledger.months import DAY, last_day_of_month, start_of_day
from ledger.posting.corrections import credit_charges
from ledger.posting.entry_batch import EntryBatch


def catch_up_plan(account: Account) -> None:
    entry_batch = EntryBatch()
    for allowances in load_allowances(entry_batch, [account]).values():
        allowances.catch_up()
    entry_batch.write()


def replace_after(
    account: Account, subscriptions: Iterable[Subscription], last_day: date, successor: Subscription | None = None
) -> None:
    """These end on `last_day`, or are dropped if they start later. The unsaved successor starts the day after."""
    for pool in PlanMonth.objects.filter(
        tenant_id=account.tenant_id, tokens_granted=None, month__gte=last_day.replace(day=1)
    ):
        pool.tokens_granted = tokens_first_granted(account.tenant_id, pool.month)
        pool.save(update_fields=["tokens_granted"])
    for subscription in subscriptions:
        if (subscription.last_day or date.max) > last_day:
            _shorten(account, subscription, last_day)
    if successor:
        successor.save()
        account.has_had_plan = True
        account.save(update_fields=["has_had_plan"])
    if not account.has_had_plan:
        return
    with _allowances_of(account) as allowances:
        charged = sorted(allowances.months)
        if successor:
            terms = _terms_of(allowances, successor)
            for month in filter(terms.touches, charged):
                allowances.charge(terms, month)
        allowances.catch_up()
        for month in charged:
            if last_day.replace(day=1) <= month < allowances.this_month:
                allowances.settle_carry_over(month)


def end_with(subscription: Subscription, last_day: date) -> None:
    subscription.last_month = last_day.replace(day=1)
    subscription.ends_on = None if last_day == last_day_of_month(last_day) else last_day


def _shorten(account: Account, subscription: Subscription, last_day: date) -> None:
    fees: list[tuple[int, PlanAmounts, PlanDays, PlanDays]] = []
    with _allowances_of(account) as allowances:
        terms, rounding = _terms_of(allowances, subscription), allowances.rounding
        for month in sorted(filter(terms.touches, allowances.months)):
            before = PlanDays.of(terms, month)
            if before.last > last_day:
                after = before._replace(last=max(last_day, before.first - DAY))
                monthly, fee_id = terms_booked(subscription, month)
                allowances.regrant(monthly, before, after)
                if fee_id:
                    fees.append((fee_id, monthly, before, after))
    # A fee that is billed ahead is on the invoice before. Its unused days belong beside the plan that takes them over.
    at = start_of_day(last_day, subscription.tenant.zone) if fees and is_billed_ahead(account) else None
    for fee_id, monthly, before, after in fees:
        unused = before._replace(first=after.last + DAY)
        credit_charges(
            account,
            {fee_id: before.money(monthly.fee, rounding) - after.money(monthly.fee, rounding)},
            reason=unused.text(monthly.fee, "unused"),
            kind=Kind.PRORATION,
            source_id=subscription.plan_id,
            facts=unused.facts("plan_unused", unit_price=fee_text(monthly.fee)),
            at=at,
        )
    if subscription.first_day > last_day:
        subscription.delete()
    else:
        end_with(subscription, last_day)
        subscription.save(update_fields=["last_month", "ends_on"])


@contextmanager
def _allowances_of(account: Account) -> Iterator[Allowances]:
    entry_batch = EntryBatch()
    history = read_histories([account.tenant_id]).get(account.tenant_id) or PlanHistory(ZoneInfo("UTC"), [], {})
    yield Allowances(entry_batch, account, history)
    entry_batch.write()


def _terms_of(allowances: Allowances, subscription: Subscription) -> PlanTerms:
    return next(each for each in allowances.subscriptions if each.subscription_id == subscription.pk)
