from decimal import Decimal
from typing import Self
from uuid import uuid4

from django.db import models
from django.db.models import Q
from django.urls import reverse

from invoices.models import Invoice, Payment
from invoices.models.documents import money_field
from ledger.models import Entry
from payments.gateways.interface import Failure, MovementKind, State
from payments.models.gateways import GatewayAccount
from payments.models.payers import HiddenFromPartners, SavedMethod
from tenants.isolation.classes import Isolation
from tenants.models import Tenant

UNFINISHED = (State.SENDING, State.OPEN, State.PROCESSING)

_TONES = {State.SUCCEEDED: "good", State.FAILED: "bad", State.PROCESSING: "info", State.SENDING: "warning"}


class Purpose(models.TextChoices):
    INVOICE = "invoice", "Invoice"
    TOP_UP = "top_up", "Top-up"
    SAVE_METHOD = "save_method", "Saving a method"


class AttemptQuerySet(models.QuerySet["Attempt"]):
    def unfinished(self) -> Self:
        return self.filter(state__in=UNFINISHED)

    def for_money(self) -> Self:
        return self.exclude(purpose=Purpose.SAVE_METHOD)

    def on_their_way(self) -> Self:
        """Out of the customer's hands, and not yet in ours."""
        return self.filter(Q(state=State.PROCESSING) | Q(state=State.SENDING, is_automatic=True))


class Attempt(HiddenFromPartners, models.Model):
    """One request to a gateway. It is committed before it is sent, and never sent twice."""

    isolation = Isolation.SCOPED
    operator_only_columns = ("problem",)
    hidden_from_resellers = ()
    fixes_tenant_currency = True

    tenant = models.ForeignKey(Tenant, on_delete=models.PROTECT, related_name="payment_attempts")
    account = models.ForeignKey(GatewayAccount, on_delete=models.PROTECT, related_name="attempts")
    reference = models.UUIDField(default=uuid4, unique=True)
    purpose = models.CharField(max_length=12, choices=Purpose.choices)
    invoice = models.ForeignKey(Invoice, null=True, on_delete=models.PROTECT, related_name="payment_attempts")
    amount = money_field()
    currency = models.CharField(max_length=3)
    is_automatic = models.BooleanField(default=False)
    method = models.ForeignKey(SavedMethod, null=True, on_delete=models.PROTECT, related_name="attempts")
    created_at = models.DateTimeField()

    state = models.CharField(max_length=12, choices=State.choices, default=State.SENDING)
    checkout_id = models.CharField(max_length=255, blank=True)
    checkout_url = models.TextField(blank=True)
    is_signed_in = models.BooleanField(default=False)  # so the checkout may offer the tenant's saved methods
    payment_id = models.CharField(max_length=255, blank=True)
    failure = models.CharField(max_length=20, choices=Failure.choices, blank=True)
    problem = models.TextField(null=True)  # the gateway's words, or why it is unbooked
    is_unbooked = models.BooleanField(default=False)
    kept = money_field(default=0)  # what was paid, less refunds and disputes
    surplus = money_field(default=0)  # what was no longer due when it came
    is_watched = models.BooleanField(default=True)
    checked_at = models.DateTimeField(null=True)
    is_notice_due = models.BooleanField(default=False)

    objects = AttemptQuerySet.as_manager()

    class Meta:
        verbose_name = "online payment"
        constraints = [
            models.UniqueConstraint(
                fields=["payment_id", "account"], condition=~Q(payment_id=""), name="gateway_payment_has_one_attempt"
            ),
            models.UniqueConstraint(
                fields=["tenant"],
                condition=Q(purpose="top_up", state__in=[State.SENDING, State.OPEN]),
                name="tenant_starts_one_top_up_at_a_time",
            ),
        ]
        indexes = [
            models.Index(fields=["account"], condition=Q(is_watched=True), name="attempt_watched"),
            models.Index(fields=["id"], condition=Q(is_notice_due=True), name="attempt_to_tell_of"),
            models.Index(fields=["account"], condition=Q(failure="too_small"), name="attempt_too_small"),
            models.Index(fields=["created_at"], name="attempt_by_time"),
        ]

    def __str__(self) -> str:
        return f"Online payment {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("payments:attempt", args=[self.pk])

    @property
    def tone(self) -> str:
        return _TONES.get(State(self.state), "")

    @property
    def taken_back(self) -> Decimal:
        return self.amount - self.kept if self.state == State.SUCCEEDED else Decimal(0)

    @property
    def surplus_left(self) -> Decimal:
        return max(Decimal(0), self.surplus - self.taken_back)


class Share(models.Model):
    """What an attempt asks for one invoice. It has several where small amounts were carried forward."""

    isolation = Isolation.SCOPED

    tenant = models.ForeignKey(Tenant, on_delete=models.PROTECT, related_name="+")
    attempt = models.ForeignKey(Attempt, on_delete=models.CASCADE, related_name="shares")
    invoice = models.ForeignKey(Invoice, on_delete=models.PROTECT, related_name="attempt_shares")
    amount = money_field()
    is_held = models.BooleanField(default=True)  # while its attempt is unfinished

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["invoice"], condition=Q(is_held=True), name="invoice_is_collected_once_at_a_time"
            )
        ]

    def __str__(self) -> str:
        return f"Share of invoice {self.invoice_id} in attempt {self.attempt_id}"


class Movement(models.Model):
    """Money that moved at the gateway, by the gateway's own id. Above 0, the seller got it."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = "attempt__tenant__seller"

    attempt = models.ForeignKey(Attempt, on_delete=models.PROTECT, related_name="movements")
    key = models.CharField(max_length=300)
    kind = models.CharField(max_length=16, choices=MovementKind.choices)
    amount = money_field()
    currency = models.CharField(max_length=3)  # a fee's is the one that the account settles in
    # What went back beyond what was ever paid, as when a refunded debit is also disputed. No invoice can bear it.
    loss = money_field(default=0)
    happened_at = models.DateTimeField()
    booked_at = models.DateTimeField(db_index=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["attempt", "key"], name="gateway_movement_is_booked_once")]

    def __str__(self) -> str:
        return self.key


class Booking(models.Model):
    """A payment or a top-up that an attempt's money became."""

    isolation = Isolation.SCOPED

    tenant = models.ForeignKey(Tenant, on_delete=models.PROTECT, related_name="+")
    attempt = models.ForeignKey(Attempt, on_delete=models.PROTECT, related_name="bookings")
    payment = models.OneToOneField(Payment, null=True, on_delete=models.PROTECT, related_name="gateway_booking")
    top_up = models.OneToOneField(Entry, null=True, on_delete=models.DO_NOTHING, db_constraint=False, related_name="+")
    amount = money_field()  # a top-up's includes its tax

    def __str__(self) -> str:
        return f"Booking of attempt {self.attempt_id}"
