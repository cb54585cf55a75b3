from datetime import datetime
from decimal import Decimal
from typing import Self

from django.db import models
from django.db.models import Q

from billing_portal.money import from_micros
from ledger.models.kinds import CHARGE_KINDS, MONEY_KINDS, Kind
from tenants.isolation.classes import Isolation
from tenants.models import Tenant

# The entries that can set a call's charge apart from its price.
IS_RELIEF = ~Q(kind="call") | Q(covered_credit__gt=0) | Q(allowance_credit__lt=0)


class Status(models.TextChoices):
    PROGRESSING = "progressing", "Held"
    END = "end", "Lapsed"
    PENDING = "pending", "Pending"
    FINISHED = "finished", "Booked"


class CostType(models.TextChoices):
    CALL_PSTN_OUTGOING = "call_pstn_outgoing", "Outgoing call"
    CALL_PSTN_INCOMING = "call_pstn_incoming", "Incoming call"
    CALL_VN = "call_vn", "Call to a virtual number"
    CALL_EXTENSION = "call_extension", "Call between extensions"
    CALL_DIRECT_EXT = "call_direct_ext", "Direct call to an extension"
    SMS = "sms", "SMS"
    EMAIL = "email", "Email"
    TTS = "tts", "Text to speech"
    RECORDING = "recording", "Recording"
    NUMBER = "number", "Number purchase"
    NUMBER_RENEW = "number_renew", "Number renewal"


CALL_COST_TYPES = tuple(cost_type for cost_type in CostType if cost_type.startswith("call_"))
METERED_COST_TYPES = (CostType.SMS, CostType.EMAIL, CostType.TTS, CostType.RECORDING)


class EntryQuerySet(models.QuerySet["Entry"]):
    def finished(self) -> Self:
        return self.filter(status=Status.FINISHED)

    def held(self) -> Self:
        return self.filter(status=Status.PROGRESSING)

    def waiting(self) -> Self:
        """Holds and pending entries: what may yet move the balance."""
        return self.filter(status__in=[Status.PROGRESSING, Status.PENDING])

    def awaiting_list_price(self) -> Self:
        return self.filter(status=Status.PENDING, kind__in=[Kind.USAGE, Kind.NUMBER, Kind.NUMBER_RENEWAL])

    def at_level(self, *, is_wholesale: bool) -> Self:
        """A resold call has entries in two accounts: its own tenant's, and the wholesale tenant's."""
        return self.filter(customer_id__isnull=not is_wholesale)

    def call_charges(self) -> Self:
        return self.filter(kind=Kind.CALL, call_id__isnull=False, status=Status.FINISHED)

    def drop(self, now: datetime) -> int:
        """Close the holds and pending entries among these as having come to nothing."""
        unfinished = self.exclude(status=Status.FINISHED)
        return unfinished.update(status=Status.END, credit=0, tokens=0, updated_at=now, deleted_at=now)


class Entry(models.Model):
    """One line of an account. Credit is in millionths; both it and tokens are negative where the tenant pays.

    Every call writes one, so there are few indexes and no foreign keys in the database. Write through `EntryBatch`.
    """

    isolation = Isolation.SCOPED
    fixes_tenant_currency = True

    tenant = models.ForeignKey(
        Tenant, on_delete=models.PROTECT, related_name="entries", db_constraint=False, db_index=False
    )
    sequence = models.BigIntegerField(null=True)
    credit = models.BigIntegerField(db_default=0)
    credit_balance = models.BigIntegerField(db_default=0)
    tokens = models.BigIntegerField(db_default=0)
    token_balance = models.BigIntegerField(db_default=0)
    credit_per_unit = models.BigIntegerField(db_default=0)
    # The part of the price that tokens paid. The price before the allowance is `covered_credit - credit`.
    covered_credit = models.BigIntegerField(db_default=0)
    call_id = models.BigIntegerField(null=True)
    # On a wholesale charge for a call or other usage, and its corrections: the reseller's customer whose usage it was.
    # The charge's description is that customer's name, so an invoice's lines outlast a change of name.
    customer_id = models.BigIntegerField(null=True)
    # When the thing happened, which decides its month; `created_at` is when we learned of it.
    started_at = models.DateTimeField()
    ended_at = models.DateTimeField(null=True)
    created_at = models.DateTimeField()
    usage_seconds = models.IntegerField(db_default=0)
    units = models.IntegerField(db_default=0)
    tokens_per_unit = models.IntegerField(db_default=0)
    kind = models.CharField(max_length=20, choices=Kind.choices)
    status = models.CharField(max_length=12, choices=Status.choices, db_default=Status.FINISHED)
    cost_type = models.CharField(max_length=20, choices=CostType.choices, blank=True, db_default="")
    description = models.TextField(blank=True, db_default="")
    # What the description says, for other languages: the kind of line under "line", and its figures. Days are ISO.
    facts = models.JSONField(null=True)

    idempotency_key = models.TextField(null=True)
    # A digest of the request that the key came with, by which a repeat is told from a conflict.
    request_digest = models.TextField(null=True)
    corrects = models.ForeignKey(
        "self", null=True, on_delete=models.DO_NOTHING, related_name="corrections", db_constraint=False, db_index=False
    )
    # By kind: the number, recurring item, plan, invoice, payment or top-up behind the entry.
    source_id = models.BigIntegerField(null=True)
    # How much of `credit` and `tokens` was a month's allowance, and so returns to it if the charge is corrected.
    allowance_month = models.DateField(null=True)
    allowance_credit = models.BigIntegerField(null=True)
    allowance_tokens = models.BigIntegerField(null=True)
    # Of `allowance_tokens`, with the same sign, those of pools other than the plan's own: [[pool, tokens], ...].
    pool_tokens = models.JSONField(null=True)
    expires_at = models.DateTimeField(null=True)
    updated_at = models.DateTimeField(null=True)
    # Set on a hold or pending entry that came to nothing.
    deleted_at = models.DateTimeField(null=True)

    objects = EntryQuerySet.as_manager()

    class Meta:
        verbose_name = "ledger entry"
        verbose_name_plural = "ledger entries"
        constraints = [
            models.UniqueConstraint(fields=["tenant", "sequence"], name="entry_sequence_is_unique_in_its_account"),
            models.UniqueConstraint(
                fields=["call_id", "tenant"],
                condition=Q(kind="call", call_id__isnull=False),
                name="call_has_one_usage_entry_in_an_account",
            ),
            models.UniqueConstraint(
                fields=["tenant", "idempotency_key"],
                condition=Q(idempotency_key__isnull=False),
                name="idempotency_key_is_used_once",
            ),
            models.CheckConstraint(
                condition=Q(status="finished", sequence__isnull=False)
                | (~Q(status="finished") & Q(sequence__isnull=True)),
                name="only_a_finished_entry_has_a_sequence",
            ),
        ]
        indexes = [
            models.Index(fields=["tenant", "id"], name="entry_by_tenant"),
            models.Index(fields=["corrects"], condition=Q(corrects__isnull=False), name="entry_by_corrected_charge"),
            models.Index(fields=["tenant"], condition=Q(status__in=["progressing", "pending"]), name="entry_waiting"),
            # Each of these finds a few entries among the calls. A call that simply costs its price is in none of them.
            models.Index(
                fields=["tenant"],
                condition=Q(kind__in=sorted(map(str, MONEY_KINDS))),
                name="entry_of_money_or_write_off",
            ),
            models.Index(
                fields=["started_at", "tenant"],
                condition=Q(kind__in=["plan_fee", "allowance"]),
                name="entry_opening_a_plan_month",
            ),
            models.Index(
                fields=["source_id", "sequence"], condition=Q(kind="credit_note"), name="entry_by_credit_note"
            ),
            models.Index(
                fields=["call_id"], condition=Q(call_id__isnull=False) & IS_RELIEF, name="entry_relieving_a_call"
            ),
            models.Index(fields=["tenant"], condition=Q(kind="credit_promise"), name="entry_of_promise"),
            models.Index(fields=["tenant", "sequence"], condition=~Q(kind="call"), name="entry_other_than_a_call"),
        ]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} {self.pk}"

    @property
    def amount(self) -> Decimal:
        return from_micros(self.credit)

    @property
    def balance(self) -> Decimal:
        return from_micros(self.credit_balance)

    @property
    def payment_id(self) -> int | None:
        """The payment that it books. A reversal books none, and nor does the tax that is paid with a top-up."""
        return self.source_id if self.idempotency_key == f"payment:{self.source_id}" else None

    @property
    def is_refundable(self) -> bool:
        return self.status == Status.FINISHED and self.kind in CHARGE_KINDS and bool(self.credit or self.tokens)
