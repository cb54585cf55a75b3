"""Booking a single entry, once however often it is asked for."""

import hashlib
from datetime import date, datetime
from decimal import Decimal
from typing import Any, NamedTuple

from django.utils import timezone

from billing_portal.errors import Conflict, Refusal
from billing_portal.money import to_micros
from ledger.accounts import locked_account
from ledger.catalogue.allowances import load_allowances
from ledger.hooks import AFTER_MONEY_MOVED
from ledger.models import Account, Entry, Kind
from ledger.models.kinds import MONEY_KINDS
from ledger.months import start_of_day
from ledger.posting.entry_batch import EntryBatch
from tenants.models import AuditEntry, Tenant


class Posted(NamedTuple):
    entry: Entry
    is_new: bool


def request_key(idempotency_key: str) -> str:
    """A caller's key, kept apart from the keys that we make ourselves."""
    return f"request:{idempotency_key}"


def digest_of(*content: object) -> str:
    parts = [str(part.timestamp() if isinstance(part, datetime) else part) for part in content]
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:32]


def earlier_entry(account: Account, key: str, digest: str) -> Entry | None:
    """What this key booked before, if the request was the same."""
    entry = Entry.objects.filter(tenant_id=account.tenant_id, idempotency_key=key).first()
    if entry and entry.request_digest != digest:
        raise Conflict(
            f"This idempotency key was already used for something else (entry {entry.pk}). Send a new key.",
            field="idempotency_key",
        )
    return entry


def entry_with_key(account: Account, key: str) -> Entry:
    return Entry.objects.get(tenant_id=account.tenant_id, idempotency_key=key)


def post_entry(
    tenant_id: int,
    kind: Kind,
    *,
    key: str,
    credit: int = 0,
    tokens: int = 0,
    description: str = "",
    at: datetime | None = None,
    source_id: int | None = None,
) -> Posted:
    """Move the balance by `credit` millionths and by `tokens`: positive gives to the tenant, negative charges it."""
    digest = digest_of(kind, credit, tokens, description, at, source_id)
    with locked_account(tenant_id) as account:
        if entry := earlier_entry(account, key, digest):
            return Posted(entry, is_new=False)
        if tokens < 0 and account.token_balance + tokens < 0:
            raise Refusal(f"The account has only {account.token_balance} tokens. Take no more.", field="tokens")
        entry_batch = EntryBatch()
        entry_batch.add(
            account,
            kind,
            credit=credit,
            tokens=tokens,
            description=description,
            started_at=at or entry_batch.now,
            source_id=source_id,
            idempotency_key=key,
            request_digest=digest,
        )
        if tokens < 0:
            for allowances in load_allowances(entry_batch, [account]).values():
                allowances.shrink_to_balance()
        entry_batch.write()
        entry = entry_with_key(account, key)
        if kind in MONEY_KINDS:
            tell_invoicing(entry)
        return Posted(entry, is_new=True)


def tell_invoicing(entry: Entry) -> None:
    """Money came in or went back, which may call for a receipt or settle an invoice. The last step of a booking."""
    AFTER_MONEY_MOVED.get()(entry)


def top_up(
    tenant_id: int, amount: Decimal, *, idempotency_key: str, description: str = "", at: datetime | None = None
) -> Posted:
    _require_positive(amount)
    return _post_by_hand(
        tenant_id, Kind.TOP_UP, idempotency_key, credit=to_micros(amount), description=description, at=at
    )


def charge_once(
    tenant_id: int, amount: Decimal, *, description: str, idempotency_key: str, charged_on: date | None = None
) -> Posted:
    """A one-off charge, such as an installation. Its day, by the tenant's clock, decides the period that bills it."""
    _require_positive(amount)
    at = start_of_day(charged_on, Tenant.objects.get(pk=tenant_id).zone) if charged_on else None
    if at and at > timezone.now():
        raise Refusal("This day has not come yet. Give today or an earlier one.", field="charged_on")
    return _post_by_hand(
        tenant_id, Kind.ONE_OFF, idempotency_key, credit=-to_micros(amount), description=description, at=at
    )


def adjust(
    tenant_id: int, *, reason: str, idempotency_key: str, amount: Decimal | None = None, tokens: int | None = None
) -> Posted:
    """Give credit or tokens or, with a minus sign, take them away."""
    require_reason(reason)
    if bool(amount) == bool(tokens):
        raise Refusal("An adjustment changes either credit or tokens. Give one of the two, and not 0.", field="amount")
    kind = Kind.CREDIT_ADJUSTMENT if amount else Kind.TOKEN_ADJUSTMENT
    credit = to_micros(amount) if amount else 0
    return _post_by_hand(tenant_id, kind, idempotency_key, credit=credit, tokens=tokens or 0, description=reason)


def require_reason(reason: str) -> None:
    if not reason.strip():
        raise Refusal("Give a reason. It is shown on the statement.", field="reason")


def audit(entry: Entry) -> None:
    """An entry says what was booked; the audit log says who booked it."""
    booked = {"kind": entry.kind, "amount": entry.amount, "tokens": entry.tokens, "description": entry.description}
    AuditEntry.record("booked", entry, after=booked)


def _require_positive(amount: Decimal) -> None:
    if amount <= 0:
        raise Refusal(
            "Give an amount above 0. To undo a top-up, reverse it; to undo a charge, refund it.", field="amount"
        )


def _post_by_hand(tenant_id: int, kind: Kind, idempotency_key: str, **entry: Any) -> Posted:
    with locked_account(tenant_id):
        posted = post_entry(tenant_id, kind, key=request_key(idempotency_key), **entry)
        if posted.is_new:
            audit(posted.entry)
        return posted
