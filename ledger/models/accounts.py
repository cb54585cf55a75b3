from decimal import Decimal

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models.functions import Now

from billing_portal.money import from_micros, to_micros
from ledger.models.fields import amount_field
from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet, Tenant

LONGEST_CALL_SECONDS = 86_400


class BillingMode(models.TextChoices):
    POSTPAID = "postpaid", "Postpaid"
    PREPAID = "prepaid", "Prepaid"


class Account(Audited):
    """A tenant's balances and limits. Its row lock puts the tenant's entries in order."""

    isolation = Isolation.SCOPED
    unaudited_fields = Audited.unaudited_fields | {
        *("credit_balance", "token_balance", "last_sequence"),
        *("spend_day", "spent_on_day", "has_had_plan", "has_had_holds", "held_at_most"),
    }

    tenant = models.OneToOneField(Tenant, primary_key=True, on_delete=models.CASCADE, related_name="account")
    billing_mode = models.CharField(
        max_length=10, choices=BillingMode.choices, default=BillingMode.POSTPAID, db_default=BillingMode.POSTPAID
    )
    credit_limit = amount_field(null=True, blank=True, help_text="How far below zero a postpaid account may go.")
    max_simultaneous_calls = models.PositiveIntegerField("most calls at once", null=True, blank=True)
    max_price_per_minute = amount_field("highest price a minute", null=True, blank=True)
    max_daily_spend = amount_field("most spent in a day", null=True, blank=True)
    max_hold_seconds = models.PositiveIntegerField(
        "longest hold, in seconds",
        default=3600,
        db_default=3600,
        validators=[MinValueValidator(1), MaxValueValidator(LONGEST_CALL_SECONDS)],
        help_text="How far ahead one authorisation reaches.",
    )

    credit_balance = models.BigIntegerField(default=0, db_default=0, editable=False)  # millionths
    token_balance = models.BigIntegerField(default=0, db_default=0, editable=False)
    last_sequence = models.BigIntegerField(default=0, db_default=0, editable=False)
    # Kept only while there is a daily cap.
    spend_day = models.DateField(null=True, editable=False)
    spent_on_day = models.BigIntegerField(default=0, db_default=0, editable=False)
    # While these are false, posting a call needs no look at plans or holds.
    has_had_plan = models.BooleanField(default=False, db_default=False, editable=False)
    has_had_holds = models.BooleanField(default=False, db_default=False, editable=False)
    # On a reseller's account, no less than its open holds come to. Null if unknown. See sql/resold_holds.sql.
    held_at_most = models.BigIntegerField(null=True, editable=False)
    created_at = models.DateTimeField(db_default=Now(), editable=False)

    objects = AuditedQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Account of tenant {self.tenant_id}"

    @property
    def balance(self) -> Decimal:
        return from_micros(self.credit_balance)

    @property
    def is_prepaid(self) -> bool:
        return self.billing_mode == BillingMode.PREPAID

    @property
    def lowest_balance(self) -> int | None:
        """The balance, in millionths, at which calls are refused. None if there is no limit."""
        if self.is_prepaid:
            return 0
        return None if self.credit_limit is None else -to_micros(self.credit_limit)
