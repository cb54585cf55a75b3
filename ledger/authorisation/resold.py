"""Authorising a call of a reseller's customer: it is held on both accounts or on neither, for the shorter time."""

from collections.abc import Callable
from typing import NamedTuple

from django.db import transaction
from django.utils import timezone

from ledger.accounts import lock_accounts
from ledger.authorisation.deciding import CallRequest, Decision, NewHold, RefusalReason, decide, refused
from ledger.authorisation.hold_rows import EarlierHold, OtherHolds, is_call_stored, read_holds, store_hold
from ledger.authorisation.resold_rows import BothAccounts, store_holds_if_they_fit
from ledger.models import Account
from ledger.posting.calls import HOLD_KEY_PREFIX, Customer
from ledger.posting.entry_batch import EntryBatch
from rating.engine import Rater, UnratedReason
from tenants.models import Tenant


class _Level(NamedTuple):
    request: CallRequest
    account: Account
    earlier: EarlierHold | None
    others: OtherHolds


_Decide = Callable[[_Level, int | None], tuple[Decision, NewHold | None]]


class _NeedsTheLock(Exception):
    """A plan has something due, which only the holder of its account's lock may book."""


def authorize_resold_call(retail: CallRequest, accounts: BothAccounts, wholesale_rater: Rater) -> Decision:
    if accounts.wholesale_tenant.is_barred:
        return refused(RefusalReason.UNAVAILABLE)
    wholesale = _at_wholesale(retail, accounts.wholesale_tenant, wholesale_rater)
    return _allow_in_one_write(retail, wholesale, accounts) or _decide_under_locks(retail, wholesale)


def _at_wholesale(retail: CallRequest, tenant: Tenant, rater: Rater) -> CallRequest:
    rating = rater.rate(retail.destination_number, 1, timezone.now(), retail.caller_number, lrn=retail.lrn)
    key = Customer.of(retail.tenant).key_for(retail.key.removeprefix(HOLD_KEY_PREFIX))
    return retail._replace(tenant=tenant, rater=rater, rating=rating, key=key)


def _allow_in_one_write(retail: CallRequest, wholesale: CallRequest, accounts: BothAccounts) -> Decision | None:
    """All of a reseller's calls queue for its one account, so the lock must not be held while Python works."""
    if not (accounts.retail and accounts.wholesale):
        return None
    entry_batch = EntryBatch()

    def without_writing(level: _Level, seconds: int | None) -> tuple[Decision, NewHold | None]:
        decided = decide(level.request._replace(seconds=seconds), entry_batch, *level[1:])
        if not entry_batch.is_empty:
            raise _NeedsTheLock
        return decided

    try:
        decision, retail_hold, wholesale_hold = _decide_both(
            _Level(retail, accounts.retail.account, None, accounts.retail.others),
            _Level(wholesale, accounts.wholesale.account, None, accounts.wholesale.others),
            without_writing,
        )
    except _NeedsTheLock:
        return None
    if retail_hold and wholesale_hold:
        is_stored = store_holds_if_they_fit(accounts.retail, retail_hold, accounts.wholesale, wholesale_hold)
        return decision if is_stored else None
    return None


@transaction.atomic
def _decide_under_locks(retail: CallRequest, wholesale: CallRequest) -> Decision:
    accounts = lock_accounts([retail.tenant.pk, wholesale.tenant.pk])
    if is_call_stored(accounts[retail.tenant.pk], retail.key):
        return refused(RefusalReason.CALL_ENDED)
    levels = [
        _Level(each, accounts[each.tenant.pk], *read_holds(accounts[each.tenant.pk], each.key))
        for each in (retail, wholesale)
    ]
    now = timezone.now()

    def booking_what_is_due(level: _Level, seconds: int | None) -> tuple[Decision, NewHold | None]:
        entry_batch = EntryBatch()
        entry_batch.now = now  # so that both holds start and lapse together
        decided = decide(level.request._replace(seconds=seconds), entry_batch, *level[1:])
        entry_batch.write()
        return decided

    decision, *holds = _decide_both(levels[0], levels[1], booking_what_is_due)
    for level, hold in zip(levels, holds, strict=True):
        if hold:
            store_hold(level.account, hold.columns)
    return decision


def _decide_both(retail: _Level, wholesale: _Level, ask: _Decide) -> tuple[Decision, NewHold | None, NewHold | None]:
    decision, retail_hold = ask(retail, retail.request.seconds)
    if not decision.allowed:
        return decision, None, None
    ours, wholesale_hold = ask(wholesale, decision.max_seconds)
    if not ours.allowed:
        # A switch may announce the reason to the caller, who must learn nothing of the reseller's account.
        return ours if ours.reason in UnratedReason.values else refused(RefusalReason.UNAVAILABLE), None, None
    if (ours.max_seconds or 0) < (decision.max_seconds or 0):
        decision, retail_hold = ask(retail, ours.max_seconds)
        decision = decision._replace(max_seconds=ours.max_seconds)
    if wholesale_hold:
        customer = Customer.of(retail.request.tenant)
        wholesale_hold.columns.update(customer_id=customer.id, description=customer.name)
    return decision, retail_hold, wholesale_hold
