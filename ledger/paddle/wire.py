"""Paddle's wire format: its signature, and its events as our own values."""

import hashlib
import hmac
import json
import re
from decimal import Decimal
from typing import Any, NamedTuple

from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.money import MINOR_UNIT_PLACES, to_micros
from ledger.shares import share

# Each retry is signed afresh, so only a replay or a wrong clock is further off than this.
SIGNATURE_TOLERANCE_SECONDS = 30
PAYMENT_EVENT = "transaction.completed"

_UNREADABLE = "The event's total and tax cannot be read. Check it at Paddle, and adjust the account by hand."
_IDENTIFIER = re.compile(r"[\w.\-]{1,100}", re.ASCII)


class Event(NamedTuple):
    id: str
    type: str
    transaction_id: str
    data: dict[str, Any]


class Purchase(NamedTuple):
    transaction_id: str
    tenant_id: int | None
    currency: str
    credit: int  # millionths, net of tax
    is_subscription: bool


class Refund(NamedTuple):
    id: str
    transaction_id: str
    status: str
    currency: str
    credit: int

    @property
    def is_approved(self) -> bool:
        return self.status == "approved"

    @property
    def is_rejected(self) -> bool:
        return self.status == "rejected"


def is_signed(body: bytes, header: str, secret: str) -> bool:
    parts = [part.strip().partition("=") for part in header.split(";")]
    timestamp = next((value for name, _, value in parts if name == "ts"), "")
    if not re.fullmatch(r"[0-9]{1,12}", timestamp):
        return False
    if abs(timezone.now().timestamp() - int(timestamp)) > SIGNATURE_TOLERANCE_SECONDS:
        return False
    expected = hmac.new(secret.encode(), f"{timestamp}:".encode() + body, hashlib.sha256).hexdigest().encode()
    return any(
        hmac.compare_digest(expected, value.encode(errors="replace")) for name, _, value in parts if name == "h1"
    )


def read_event(body: Any) -> Event:
    if not isinstance(body, dict) or not isinstance(body.get("data"), dict):
        raise Refusal("This is not a Paddle event: it has no data object.")
    event_type, data = _identifier(body, "event_type"), body["data"]
    transaction_id = data.get("id" if event_type.startswith("transaction.") else "transaction_id")
    is_usable = isinstance(transaction_id, str) and _IDENTIFIER.fullmatch(transaction_id)
    return Event(_identifier(body, "event_id"), event_type, transaction_id if is_usable else "", data)


def indented(body: str) -> str:
    return json.dumps(json.loads(body), indent=2)


def money_moved_by(event: Event) -> Purchase | Refund | None:
    """None if the event moves no money. Refuses one that may, but that we cannot book by rule."""
    data = event.data
    if event.type == PAYMENT_EVENT:
        details = data.get("details")
        currency, credit = _in_millionths(data, _paid(details.get("totals") if isinstance(details, dict) else None))
        return Purchase(_identifier(data, "id"), _tenant_id(data), currency, credit, bool(data.get("subscription_id")))
    if event.type not in ("adjustment.created", "adjustment.updated"):
        return None
    action, status = _identifier(data, "action"), _identifier(data, "status")
    # These move no money. They show in the `credit` of the transaction that they reduce, and are counted there.
    if action in ("credit", "credit_reverse"):
        return None
    if action != "refund" or status not in ("pending_approval", "approved", "rejected"):
        raise Refusal(f"Paddle reports a {action} ({status}). Check it at Paddle, and adjust the account by hand.")
    totals = data.get("totals")
    currency, credit = _in_millionths(data, _less_tax(_amount(totals, "total"), _amount(totals, "tax")))
    return Refund(_identifier(data, "id"), _identifier(data, "transaction_id"), status, currency, credit)


def _identifier(values: dict[str, Any], name: str) -> str:
    value = values.get(name)
    if not isinstance(value, str) or not _IDENTIFIER.fullmatch(value):
        raise Refusal(f"The event has no usable {name}.")
    return value


def _tenant_id(data: dict[str, Any]) -> int | None:
    custom = data.get("custom_data")
    text = str(custom.get("tenant_id")).strip() if isinstance(custom, dict) else ""
    return int(text) if re.fullmatch(r"[0-9]{1,18}", text) else None


def _paid(totals: Any) -> int:
    """What the customer paid in money, less its tax, in minor units.

    Paddle's `credit` is either money that an earlier transaction booked, or a reduction that was never paid, so it is
    never booked. A negative total pays nothing out: it adds to the customer's credit at Paddle.
    """
    total, tax = _amount(totals, "total"), _amount(totals, "tax")
    if total < 0 and _amount(totals, "grand_total", 0) <= 0:
        return 0
    paid = _amount(totals, "grand_total", total - _amount(totals, "credit", 0))
    paid_tax = _amount(totals, "grand_total_tax", tax)
    # Older transactions lack that field, or repeat the whole tax in it.
    if paid_tax == tax and 0 <= paid < total and tax >= 0:
        paid_tax = share(tax, paid, total)
    return _less_tax(paid, paid_tax)


def _amount(totals: Any, name: str, default: int | None = None) -> int:
    value = totals.get(name) if isinstance(totals, dict) else None
    if value is None and default is not None:
        return default
    if not re.fullmatch(r"-?[0-9]{1,12}", str(value)):
        raise Refusal(_UNREADABLE)
    return int(str(value))


def _less_tax(total: int, tax: int) -> int:
    if not 0 <= tax <= total:
        raise Refusal(_UNREADABLE)
    return total - tax


def _in_millionths(data: dict[str, Any], minor_units: int) -> tuple[str, int]:
    currency = _identifier(data, "currency_code")
    if currency not in MINOR_UNIT_PLACES:
        raise Refusal(f"The event is in {currency}, which is not a currency that we know.")
    return currency, to_micros(Decimal(minor_units).scaleb(-MINOR_UNIT_PLACES[currency]))
