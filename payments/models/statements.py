from typing import Self

from django.db import models
from django.db.models import Count, Q
from django.urls import reverse
from django.utils import timezone

from invoices.models import Payment
from invoices.models.documents import money_field
from ledger.models import Entry
from tenants.isolation.classes import Isolation
from tenants.models import Tenant, seller_key


class LineState(models.TextChoices):
    NEW = "new", "Being matched"
    MATCHED = "matched", "Booked"
    WAITING = "waiting", "Waiting"
    IGNORED = "ignored", "Ignored"
    OUTGOING = "outgoing", "Money out"
    DUPLICATE = "duplicate", "Seen before"


class StatementUpload(models.Model):
    """A file whose effect is being shown. It outlasts its import, for Back, until an upload a day later."""

    isolation = Isolation.OPERATOR_ONLY

    seller = seller_key("statement_uploads", on_delete=models.CASCADE)
    name = models.CharField(max_length=255)
    content = models.BinaryField()
    answers = models.JSONField(default=dict)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name


class StatementImportQuerySet(models.QuerySet["StatementImport"]):
    def with_counts(self) -> Self:
        return self.annotate(**{state: Count("lines", filter=Q(lines__state=state)) for state in LineState.values})


class StatementImport(models.Model):
    isolation = Isolation.OPERATOR_ONLY

    seller = seller_key("statement_imports")
    name = models.CharField(max_length=255)
    tables = models.JSONField(default=dict)  # the answers that each table was read with, by its header's fingerprint
    warnings = models.JSONField(default=list)
    created_by = models.CharField(max_length=300)
    created_at = models.DateTimeField(default=timezone.now)
    undone_at = models.DateTimeField(null=True)

    objects = StatementImportQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Statement {self.name}"

    def get_absolute_url(self) -> str:
        return reverse("payments:statement", args=[self.pk])


class BankLine(models.Model):
    """One transaction of a statement. Undoing its import deletes it."""

    isolation = Isolation.OPERATOR_ONLY

    seller = seller_key("bank_lines")
    statement = models.ForeignKey(StatementImport, on_delete=models.CASCADE, related_name="lines")
    day = models.DateField()
    amount = money_field()  # positive when money came in
    currency = models.CharField(max_length=3)
    text = models.TextField(blank=True)
    payer = models.CharField(max_length=140, blank=True)
    payer_account = models.CharField(max_length=50, blank=True)
    bank_reference = models.CharField(max_length=140, blank=True)
    end_to_end_id = models.CharField(max_length=140, blank=True)
    is_return = models.BooleanField(default=False)

    # By these a later statement is told from an overlapping one.
    layout = models.CharField(max_length=32)
    own_account = models.CharField(max_length=50, blank=True)
    balance = money_field(null=True)
    statement_closing = money_field(null=True)
    original = models.ForeignKey("self", null=True, on_delete=models.SET_NULL, related_name="repeats")

    state = models.CharField(max_length=10, choices=LineState.choices, default=LineState.NEW)
    note = models.CharField(max_length=300, blank=True)  # how it was matched, or why it was not
    is_left_to_people = models.BooleanField(default=False)  # matching again passes it over

    class Meta:
        indexes = [
            models.Index(fields=["seller", "day"], name="bank_line_by_day"),
            models.Index(fields=["payer_account"], condition=Q(state="matched"), name="bank_line_by_payer"),
            models.Index(fields=["seller"], condition=Q(state__in=["new", "waiting"]), name="bank_line_open"),
        ]

    def __str__(self) -> str:
        return f"Bank line {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("payments:bank-line", args=[self.pk])

    @property
    def tone(self) -> str:
        return {"matched": "good", "waiting": "warning", "new": "info"}.get(self.state, "")


class BankBooking(models.Model):
    """A payment or top-up that a line made or, with a negative amount, took back."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = "line__seller"

    line = models.ForeignKey(BankLine, on_delete=models.CASCADE, related_name="bookings")
    tenant = models.ForeignKey(Tenant, on_delete=models.PROTECT, related_name="bank_bookings")
    payment = models.ForeignKey(Payment, null=True, on_delete=models.PROTECT, related_name="bank_bookings")
    top_up = models.ForeignKey(Entry, null=True, on_delete=models.DO_NOTHING, db_constraint=False, related_name="+")
    amount = money_field()  # with a top-up's tax

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=Q(payment=None) ^ Q(top_up=None), name="bank_booking_is_a_payment_or_a_top_up"
            )
        ]

    def __str__(self) -> str:
        return f"Booking of bank line {self.line_id}"
