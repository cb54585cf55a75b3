"""A seller's ladder, what holds it back, how far each invoice has come on it, and what it did."""

from decimal import Decimal

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.urls import reverse

from invoices.documents.periods import today
from invoices.models import Delivery, Invoice
from invoices.models.documents import money_field
from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet, Tenant, seller_key
from tenants.models.sellers import SellerSettings


class StepKind(models.TextChoices):
    REMIND = "remind", "Reminder"
    FINAL_NOTICE = "final_notice", "Final notice"
    LATE_FEE = "late_fee", "Late fee"
    SUSPEND = "suspend", "Suspension"


NOTICES = (StepKind.REMIND, StepKind.FINAL_NOTICE)


class HoldKind(models.TextChoices):
    DISPUTE = "dispute", "Disputed"
    EXEMPT = "exempt", "Exempt"
    PROMISE = "promise", "Promise to pay"


class DunningPolicy(SellerSettings):
    """While it is off, the seller's plain reminders are sent."""

    isolation = Isolation.OPERATOR_ONLY
    unaudited_fields = Audited.unaudited_fields | {"problem"}

    is_on = models.BooleanField(default=False)
    problem = models.TextField(blank=True, editable=False)  # with the mail server, in the latest round

    objects = AuditedQuerySet.as_manager()

    class Meta:
        verbose_name_plural = "dunning policies"


class DunningStep(Audited):
    isolation = Isolation.OPERATOR_ONLY

    seller = seller_key("dunning_steps", on_delete=models.CASCADE)
    kind = models.CharField(max_length=12, choices=StepKind.choices)
    days_overdue = models.PositiveSmallIntegerField(validators=[MinValueValidator(1), MaxValueValidator(365)])
    subject = models.CharField(max_length=150)
    text = models.TextField(max_length=4000)
    # {"EUR": "5.00"}: a late fee's fixed part, or the amount above which a debtor is suspended.
    amounts = models.JSONField(default=dict, blank=True)
    percent = models.DecimalField(
        max_digits=5, decimal_places=2, default=0, validators=[MinValueValidator(0), MaxValueValidator(100)]
    )
    updated_at = models.DateTimeField(auto_now=True)

    objects = AuditedQuerySet.as_manager()

    class Meta:
        ordering = ["days_overdue"]
        constraints = [models.UniqueConstraint(fields=["seller", "days_overdue"], name="ladder_has_one_step_a_day")]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} on day {self.days_overdue}"

    @property
    def is_notice(self) -> bool:
        return self.kind in NOTICES

    def amount_in(self, currency: str) -> Decimal | None:
        return Decimal(self.amounts[currency]) if currency in self.amounts else None


class DunningHoldQuerySet(AuditedQuerySet["DunningHold"]):
    def standing(self) -> "DunningHoldQuerySet":
        return self.exclude(until__lt=today())


class DunningHold(Audited):
    isolation = Isolation.OPERATOR_ONLY
    seller_path = "tenant__seller"

    tenant = models.ForeignKey(Tenant, on_delete=models.CASCADE, related_name="dunning_holds")
    kind = models.CharField(max_length=10, choices=HoldKind.choices)
    invoice = models.OneToOneField(Invoice, null=True, on_delete=models.CASCADE, related_name="dunning_hold")
    until = models.DateField(null=True)  # the day by which payment was promised
    note = models.CharField(max_length=300, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    objects = DunningHoldQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["tenant", "kind"], condition=Q(invoice=None), name="tenant_has_one_hold_of_a_kind"
            )
        ]

    def __str__(self) -> str:
        return self.get_kind_display()

    @property
    def has_lapsed(self) -> bool:
        return self.until is not None and self.until < today()


class LadderPlace(models.Model):
    """How far an invoice has come. It names a step by its days, so the ladder can change under it."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = "invoice__issuer"

    invoice = models.OneToOneField(Invoice, primary_key=True, on_delete=models.CASCADE, related_name="ladder_place")
    days_overdue = models.PositiveSmallIntegerField(default=0)
    reached_on = models.DateField(null=True)
    suspends_on = models.DateField(null=True)  # as a final notice has warned
    fee = money_field(default=0)

    def __str__(self) -> str:
        return f"Invoice {self.invoice_id} at day {self.days_overdue}"


class DunningAction(models.Model):
    """A step that was taken, with the email as it was written."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = "tenant__seller"

    tenant = models.ForeignKey(Tenant, on_delete=models.PROTECT, related_name="dunning_actions")
    kind = models.CharField(max_length=12, choices=StepKind.choices)
    taken_on = models.DateField()
    invoice_numbers = models.JSONField(default=list)
    overdue = money_field()
    fee = money_field(default=0)
    currency = models.CharField(max_length=3)
    suspends_on = models.DateField(null=True)
    address = models.EmailField(blank=True)
    subject = models.TextField()
    text = models.TextField()
    delivery = models.CharField(max_length=10, choices=Delivery.choices, default=Delivery.WAITING)
    problem = models.TextField(blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["tenant", "taken_on"], name="debtor_gets_one_step_a_day")]
        indexes = [
            models.Index(fields=["taken_on"], name="dunning_action_by_day"),
            models.Index(fields=["id"], condition=Q(delivery="waiting"), name="dunning_action_to_send"),
        ]

    def __str__(self) -> str:
        return self.get_kind_display()

    def get_absolute_url(self) -> str:
        return reverse("payments:dunning-action", args=[self.pk])
