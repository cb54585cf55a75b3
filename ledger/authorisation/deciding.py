"""How long one account can let a call last, and what it must hold for that. Nothing here writes."""

from bisect import bisect_right
from datetime import datetime, timedelta
from typing import Any, NamedTuple

from django.db.models import TextChoices
from psycopg.types.json import Jsonb

from billing_portal.errors import Conflict
from billing_portal.money import to_micros
from ledger.authorisation.hold_rows import (
    EarlierHold,
    Headroom,
    OtherHolds,
)
from ledger.catalogue.allowances import load_allowances
from ledger.catalogue.numbers import NumberDirectory
from ledger.models import Account, CostType, Status
from ledger.models.accounts import LONGEST_CALL_SECONDS
from ledger.posting.entry_batch import EntryBatch
from ledger.posting.spending import NO_COVER, Cover, Spender
from ledger.shares import credit_per_unit, started_units
from rating.engine import CallKind, Rater, Rating, UnratedReason
from rating.pricing import price_call
from tenants.models import Tenant

# For ringing before the call, and for its record to reach us after it.
GRACE = timedelta(minutes=5)


class RefusalReason(TextChoices):
    INSUFFICIENT_FUNDS = "insufficient_funds", "The account has too little credit for this call."
    SUSPENDED = "suspended", "The tenant is suspended."
    CLOSED = "closed", "The tenant's account is closed."
    TOO_MANY_CALLS = "too_many_calls", "The tenant has as many calls at once as it may."
    PRICE_TOO_HIGH = "price_too_high", "The price a minute is above the tenant's cap."
    DAILY_CAP_REACHED = "daily_cap_reached", "The tenant has reached its cap on spending for today."
    CALL_ENDED = "call_ended", "A call with this uuid has already ended."
    UNAVAILABLE = "unavailable", "This call cannot be made at the moment."


REASONS = dict([*RefusalReason.choices, *UnratedReason.choices])


class Decision(NamedTuple):
    allowed: bool
    max_seconds: int | None  # talk time, counted from the start of the call; None for no limit
    reason: str | None = None
    expires_at: datetime | None = None


class _Call(NamedTuple):
    rating: Rating
    cost_type: str
    cover: Cover

    def needs(self, seconds: int) -> tuple[int, int]:
        """The credit and tokens for this much talk time."""
        terms = self.rating.terms
        cost = to_micros(price_call(terms.tariff, seconds, terms.rounding).cost) if terms else 0
        return self.cover.split(cost, started_units(seconds, self.cover.unit_seconds))

    def longest_within(self, credit: int, wanted: int) -> int:
        if self.needs(wanted)[0] <= max(0, credit):
            return wanted
        longest = bisect_right(range(1, wanted), max(0, credit), key=lambda seconds: self.needs(seconds)[0])
        # Cut off at the end of its grace, a call that ran a second over would owe its whole first increment.
        return 0 if self.rating.terms and longest <= self.rating.terms.tariff.grace_seconds else longest


class CallRequest(NamedTuple):
    tenant: Tenant
    rater: Rater
    rating: Rating  # were the call to start now
    destination_number: str
    caller_number: str
    seconds: int | None
    key: str
    digest: str
    lrn: str


class NewHold(NamedTuple):
    columns: dict[str, Any]
    headroom: Headroom


def decide(
    request: CallRequest, entry_batch: EntryBatch, account: Account, earlier: EarlierHold | None, others: OtherHolds
) -> tuple[Decision, NewHold | None]:
    """Writes nothing. What a plan is due goes into the entry batch."""
    rating = request.rating
    if earlier:
        if earlier.deleted_at or earlier.status not in (Status.PROGRESSING, Status.END):
            return refused(RefusalReason.CALL_ENDED), None
        if earlier.request_digest != request.digest:
            raise Conflict("This uuid is held for a call to another number. Give each call its own.", field="uuid")
        # The call's start picks its rate.
        rating = request.rater.rate(
            request.destination_number, 1, earlier.started_at, request.caller_number, lrn=request.lrn
        )
    started_at = earlier.started_at if earlier else entry_batch.now
    held_seconds = earlier.usage_seconds if earlier and earlier.status == Status.PROGRESSING else 0
    if reason := rating.refusal or _broken_cap(account, rating, others, is_renewal=bool(held_seconds)):
        return refused(reason), None

    call = _with_cover(entry_batch, account, rating, started_at, others, request.key)
    whole_minutes_gone = (entry_batch.now - started_at) // timedelta(minutes=1)
    granted = min(request.seconds or LONGEST_CALL_SECONDS, account.max_hold_seconds + 60 * whole_minutes_gone)
    budgets = _budgets(account, request.tenant, entry_batch.now, call.cover.idle_credit)
    for reason, credit in budgets:
        granted = call.longest_within(credit - others.credit, granted)
        if not granted and not held_seconds:
            return refused(reason), None
    if earlier and granted <= held_seconds:
        return Decision(allowed=True, max_seconds=held_seconds, expires_at=earlier.expires_at), None
    expires_at = max(started_at + timedelta(seconds=granted), entry_batch.now) + GRACE
    columns = _hold_columns(request, account, call, granted, now=entry_batch.now, expires_at=expires_at)
    credit, tokens = -columns["credit"], -columns["tokens"]
    headroom = Headroom(
        calls=None if account.max_simultaneous_calls is None else account.max_simultaneous_calls - 1,
        credit=min(budget for _, budget in budgets) - credit if budgets and credit else None,
        tokens=call.cover.room_for_others(others.tokens, tokens) if tokens else None,
    )
    return Decision(allowed=True, max_seconds=granted, expires_at=expires_at), NewHold(columns, headroom)


def refused(reason: str) -> Decision:
    return Decision(allowed=False, max_seconds=0, reason=str(reason))


def _broken_cap(account: Account, rating: Rating, others: OtherHolds, *, is_renewal: bool) -> str | None:
    most_calls, highest_price = account.max_simultaneous_calls, account.max_price_per_minute
    if most_calls is not None and not is_renewal and others.calls >= most_calls:
        return RefusalReason.TOO_MANY_CALLS
    if highest_price is not None and rating.terms:
        tariff = rating.terms.tariff
        if max(tariff.cost_per_minute, tariff.first_cost_per_minute) > highest_price:
            return RefusalReason.PRICE_TOO_HIGH
    return None


def _budgets(account: Account, tenant: Tenant, now: datetime, idle_credit: int = 0) -> list[tuple[str, int]]:
    """Each limit on money, as the reason for which it refuses and the credit that it leaves before holds."""
    budgets: list[tuple[str, int]] = []
    if (lowest := account.lowest_balance) is not None:
        budgets.append((RefusalReason.INSUFFICIENT_FUNDS, account.credit_balance - idle_credit - lowest))
    if account.max_daily_spend is not None:
        spent = account.spent_on_day if account.spend_day == now.astimezone(tenant.zone).date() else 0
        budgets.append((RefusalReason.DAILY_CAP_REACHED, to_micros(account.max_daily_spend) - spent))
    return budgets


def _with_cover(
    entry_batch: EntryBatch, account: Account, rating: Rating, at: datetime, others: OtherHolds, key: str
) -> _Call:
    cost_type = CostType.CALL_EXTENSION if rating.kind == CallKind.INTERNAL else CostType.CALL_PSTN_OUTGOING
    allowances = load_allowances(entry_batch, [account]).get(account.tenant_id)
    if allowances is None:
        return _Call(rating, cost_type.value, NO_COVER)
    # Only a plan's rules care whether the number is a virtual one.
    if (assignment := NumberDirectory.load([rating.number]).find(rating.number, at)) and assignment.is_virtual:
        cost_type = CostType.CALL_VN
    # The job may not have run since the month changed, and last month's credit must not be lent.
    allowances.catch_up()
    spender = Spender(entry_batch, account, allowances)
    spender.held_tokens = others.tokens
    spender.read_pool_holds(key)
    return _Call(rating, cost_type.value, spender.cover(cost_type.value, rating.number, at))


def _hold_columns(
    request: CallRequest, account: Account, call: _Call, seconds: int, *, now: datetime, expires_at: datetime
) -> dict[str, Any]:
    credit, tokens = call.needs(seconds)
    terms, cover = call.rating.terms, call.cover
    columns = {
        "tenant_id": account.tenant_id,
        "kind": "call",
        "status": "progressing",
        "cost_type": call.cost_type,
        "credit": -credit,
        "tokens": -tokens,
        "credit_balance": account.credit_balance,
        "token_balance": account.token_balance,
        "usage_seconds": seconds,
        "units": started_units(seconds, cover.unit_seconds),
        "credit_per_unit": credit_per_unit(terms.tariff.cost_per_minute, cover.unit_seconds) if terms else 0,
        "tokens_per_unit": cover.rule.tokens_per_unit if cover.rule else 0,
        "idempotency_key": request.key,
        "request_digest": request.digest,
        "started_at": now,
        "created_at": now,
        "expires_at": expires_at,
    }
    if cover.pools:
        columns["pool_tokens"] = Jsonb(cover.pool_tokens(tokens))
    return columns
