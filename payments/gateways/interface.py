"""What we ask of a gateway, and what it answers, in our own terms. Amounts are in the currency's whole unit."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from typing import Protocol

from django.db import models

from billing_portal.errors import Refusal

# What we attach to a payment, by which it is known again even if our own row was lost in a restore.
Labels = Mapping[str, str]


class GatewayError(Refusal):
    """Its message is for the seller's staff, not for their customers."""


class NoAnswer(GatewayError):
    """The request may or may not have been carried out."""


class Unavailable(GatewayError):
    """Nothing was done, for a reason that is not this request's: a wrong key, or too many requests."""


class Rejected(GatewayError):
    """Nothing was done, and the same request would fail again."""


class TooSmall(Rejected):
    """The amount is below the gateway's minimum."""


class State(models.TextChoices):
    SENDING = "sending", "Outcome not yet known"
    OPEN = "open", "At the checkout"
    PROCESSING = "processing", "Processing"
    SUCCEEDED = "succeeded", "Succeeded"
    FAILED = "failed", "Failed"
    CANCELLED = "cancelled", "Not completed"


class Failure(models.TextChoices):
    DECLINED = "declined", "Declined"
    DECLINED_FOR_GOOD = "declined_for_good", "Declined, and not to be tried again"
    NEEDS_AUTHENTICATION = "needs_authentication", "The bank wants the customer to confirm it"
    TOO_SMALL = "too_small", "Below the gateway's minimum"


class MovementKind(models.TextChoices):
    CHARGE = "charge", "Paid"
    REFUND = "refund", "Refunded"
    REFUND_FAILED = "refund_failed", "Refund failed"
    DISPUTE = "dispute", "Disputed"
    DISPUTE_WON = "dispute_won", "Dispute won"
    FEE = "fee", "Fee"


class MethodKind(models.TextChoices):
    CARD = "card", "Card"
    SEPA_DEBIT = "sepa_debit", "SEPA Direct Debit"
    BACS_DEBIT = "bacs_debit", "Bacs Direct Debit"
    ACH_DEBIT = "us_bank_account", "ACH debit"


@dataclass(frozen=True)
class Order:
    reference: str  # ours, and never used for another
    amount: Decimal  # 0 to save a method and take nothing
    currency: str
    description: str
    labels: Labels


@dataclass(frozen=True)
class RemoteMovement:
    key: str
    kind: MovementKind
    amount: Decimal  # above 0 where the seller gets it
    currency: str
    at: datetime


@dataclass(frozen=True)
class RemotePayment:
    id: str
    state: State
    amount: Decimal
    currency: str
    labels: Labels
    failure: str = ""
    detail: str = ""
    movements: list[RemoteMovement] = field(default_factory=list)
    may_change: bool = False  # a fee, refund or dispute is not final


@dataclass(frozen=True)
class RemoteMethod:
    id: str
    kind: str
    brand: str
    last_digits: str
    expiry: str  # "2029-04", or empty
    mandate_id: str
    is_usable: bool


@dataclass(frozen=True)
class Checkout:
    id: str
    url: str
    state: State  # of the checkout itself: once it has a payment, that tells the rest
    payment_id: str = ""
    method: RemoteMethod | None = None


@dataclass(frozen=True)
class Event:
    """It only says what to look at again, since events come late, twice and in any order."""

    id: str
    reference: str = ""
    payment_id: str = ""
    method_id: str = ""


class Gateway(Protocol):
    """Whatever calls out raises a `GatewayError`. The first four members make no call."""

    @property
    def checkout_origin(self) -> str: ...

    def takes(self, currency: str) -> bool: ...

    def smallest_step(self, currency: str) -> Decimal: ...

    def minimum(self, currency: str) -> Decimal: ...

    def identify(self) -> tuple[str, bool]:
        """The account's id, and whether its money is real."""

    def add_customer(self, name: str, email: str, labels: Labels) -> str: ...

    def open_checkout(self, order: Order, *, return_url: str, cancel_url: str, customer_id: str) -> Checkout: ...

    def checkout(self, checkout_id: str) -> Checkout: ...

    def close_checkout(self, checkout_id: str) -> None:
        """Does nothing to one that has ended. Look at it afterwards: it may just have been paid."""

    def charge(self, order: Order, *, customer_id: str, method_id: str, kind: str, mandate_id: str) -> RemotePayment:
        """With the customer away. A decline is a payment that failed, not an error."""

    def find_payment(self, reference: str, *, customer_id: str, since: datetime) -> RemotePayment | None: ...

    def payment(self, payment_id: str) -> RemotePayment: ...

    def method(self, method_id: str, mandate_id: str) -> RemoteMethod: ...

    def remove_method(self, method_id: str) -> None: ...

    def read_event(self, body: bytes, headers: Mapping[str, str]) -> Event | None:
        """None for one that is not about us. Raises `Rejected` if its signature does not hold."""

    def events_since(self, moment: datetime) -> Iterator[Event]: ...
