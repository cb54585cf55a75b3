"""Authorising a call: holding its money and tokens, so that calls in parallel cannot spend them twice."""

from django.utils import timezone

from ledger.accounts import locked_account
from ledger.authorisation.deciding import CallRequest, Decision, RefusalReason, decide, refused
from ledger.authorisation.hold_rows import (
    is_call_stored,
    read_holds,
    snapshot_for_new_hold,
    snapshot_query,
    store_hold,
    store_hold_if_it_fits,
)
from ledger.authorisation.resold import authorize_resold_call
from ledger.authorisation.resold_rows import both_accounts_query, read_both_accounts
from ledger.models import Entry, Status
from ledger.posting.booking import digest_of
from ledger.posting.calls import HOLD_KEY_PREFIX
from ledger.posting.entry_batch import EntryBatch
from rating.engine import CallKind, RateBook
from rating.jurisdictions.rules import lrn_in
from tenants.backend.prepared import reading_along
from tenants.isolation.contexts import acting_for
from tenants.models import OPERATOR_SELLER_ID, Tenant


def authorize_call(
    tenant: Tenant,
    uuid: str,
    destination_number: str,
    *,
    caller_number: str = "",
    seconds: int | None = None,
    lrn: str | None = None,
) -> Decision:
    """Asking again with the same `uuid` renews the hold. `seconds` is always the whole call's, so a retry is safe."""
    lrn, key = lrn or lrn_in(destination_number), HOLD_KEY_PREFIX + uuid
    is_direct = tenant.seller_id == OPERATOR_SELLER_ID
    accounts_query = snapshot_query(tenant.pk, key) if is_direct else both_accounts_query(tenant, key)
    with acting_for(tenant.pk), reading_along(accounts_query):
        book = RateBook([destination_number, lrn])
        rater, wholesale_rater = (book.rater(tenant), None) if is_direct else book.at_both_levels(tenant)
        rating = rater.rate(destination_number, 1, timezone.now(), caller_number, lrn=lrn)
        if rating.kind == CallKind.EMERGENCY:
            return Decision(allowed=True, max_seconds=None)
        if tenant.is_closed:
            return refused(RefusalReason.CLOSED)
        if tenant.is_suspended:
            return refused(RefusalReason.SUSPENDED)
        digest = digest_of(rating.number or destination_number)
        request = CallRequest(tenant, rater, rating, destination_number, caller_number, seconds, key, digest, lrn)
        if wholesale_rater and (accounts := read_both_accounts(tenant, key)):
            return authorize_resold_call(request, accounts, wholesale_rater(accounts.wholesale_tenant))
        return _allow_in_one_write(request) or _decide_under_lock(request)


def release_lapsed_holds() -> int:
    """The entry stays, so that the call's record still settles it if it comes after all."""
    now = timezone.now()
    lapsed = Entry.objects.held().filter(expires_at__lt=now)
    released = 0
    for tenant_id in lapsed.values_list("tenant_id", flat=True).distinct():
        with locked_account(tenant_id):
            released += lapsed.filter(tenant_id=tenant_id).update(status=Status.END, credit=0, tokens=0, updated_at=now)
    return released


def _allow_in_one_write(request: CallRequest) -> Decision | None:
    """Most calls are new and well within the limits. Deciding them before the lock keeps a busy tenant's queue short.

    None, with nothing written, for every other call, and if the account has changed meanwhile.
    """
    if snapshot := snapshot_for_new_hold(request.tenant.pk, request.key):
        entry_batch = EntryBatch()
        decision, hold = decide(request, entry_batch, snapshot.account, None, snapshot.others)
        if hold and entry_batch.is_empty and store_hold_if_it_fits(snapshot, hold.columns, hold.headroom):
            return decision
    return None


def _decide_under_lock(request: CallRequest) -> Decision:
    with locked_account(request.tenant.pk) as account:
        if is_call_stored(account, request.key):
            return refused(RefusalReason.CALL_ENDED)
        entry_batch = EntryBatch()
        decision, hold = decide(request, entry_batch, account, *read_holds(account, request.key))
        entry_batch.write()
        if hold:
            store_hold(account, hold.columns)
        return decision
