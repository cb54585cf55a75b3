"""These keep the app label of `reports`, which names their tables and holds their migrations."""

from decimal import Decimal
from typing import Any, Self
from uuid import uuid4

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.utils import timezone

from alerts.kinds import DEFINITIONS, FRAUD_KINDS, STATE_KINDS, AlertKind
from events import sending
from events.sending import SECRET_PREFIX as SECRET_PREFIX
from tenants.capabilities import Can
from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet, Tenant, seller_key
from tenants.viewer import Viewer

_FIGURE_LIMITS = [MinValueValidator(Decimal("0.01")), MaxValueValidator(Decimal(10**9))]


class OfOneSeller(models.Model):
    """The operator and each reseller have their own rules, alerts and recipients. A second company has none."""

    seller = seller_key(on_delete=models.CASCADE)

    class Meta:
        abstract = True

    @classmethod
    def narrow_for(cls, viewer: Viewer, rows: Any) -> Any:
        return rows.filter(seller_id=viewer.seller_id)


class AlertRule(OfOneSeller, Audited):
    """Without a tenant it is the rule for every tenant that has none of its own."""

    isolation = Isolation.OPERATOR_ONLY

    kind = models.CharField(max_length=20, choices=AlertKind.choices)
    tenant = models.ForeignKey(Tenant, null=True, blank=True, on_delete=models.CASCADE, related_name="+")
    is_enabled = models.BooleanField("raise this alert", default=True)
    threshold = models.DecimalField(max_digits=12, decimal_places=2, null=True, blank=True, validators=_FIGURE_LIMITS)
    minimum = models.DecimalField(max_digits=12, decimal_places=2, null=True, blank=True, validators=_FIGURE_LIMITS)
    prefixes = models.TextField(blank=True)
    suspends = models.BooleanField(
        "suspend the tenant",
        default=False,
        help_text="Its switch is refused new calls until you resume it. Emergency calls are still allowed.",
    )
    tells_tenant = models.BooleanField("email the tenant too", default=False)

    objects = AuditedQuerySet.as_manager()

    class Meta:
        app_label = "reports"
        constraints = [
            models.UniqueConstraint(
                fields=["kind", "tenant", "seller"], nulls_distinct=False, name="one_alert_rule_of_a_kind"
            )
        ]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} rule"

    @property
    def sentence(self) -> str:
        figures = {
            name: f"{value.normalize():,f}" for name in ("threshold", "minimum") if (value := getattr(self, name))
        }
        without_a_limit = {"threshold": "nine tenths of the account's daily cap, if it has one"}
        return DEFINITIONS[self.kind].sentence.format(**without_a_limit | figures)


class AlertQuerySet(models.QuerySet["Alert"]):
    def ongoing(self) -> Self:
        return self.filter(ended_at=None)

    def needing_attention(self) -> Self:
        """What happened in the night is still there in the morning, though it has stopped."""
        return self.filter(dismissed_at=None).exclude(kind__in=STATE_KINDS, ended_at__isnull=False)


class Alert(OfOneSeller):
    """One episode. Its text names no phone number, so that it holds nothing to blank."""

    isolation = Isolation.OPERATOR_ONLY

    kind = models.CharField(max_length=20, choices=AlertKind.choices)
    subject = models.CharField(max_length=60)  # what it is about, such as "tenant 7"
    tenant = models.ForeignKey(Tenant, null=True, on_delete=models.CASCADE, related_name="+")
    text = models.TextField()
    path = models.TextField()  # of the page with the evidence
    last_call_id = models.BigIntegerField(default=0)
    size = models.DecimalField(max_digits=28, decimal_places=6, default=0)  # of its worst hour, which `text` describes
    has_suspended = models.BooleanField(default=False)
    raised_at = models.DateTimeField(default=timezone.now)
    last_seen_at = models.DateTimeField(default=timezone.now)
    ended_at = models.DateTimeField(null=True)
    dismissed_at = models.DateTimeField(null=True)
    dismissed_by = models.CharField(max_length=300, blank=True)

    objects = AlertQuerySet.as_manager()

    class Meta:
        app_label = "reports"
        constraints = [
            models.UniqueConstraint(
                fields=["kind", "subject", "seller"], condition=Q(ended_at=None), name="episode_has_one_alert"
            )
        ]
        indexes = [models.Index(fields=["subject", "kind"], name="alert_by_subject")]

    def __str__(self) -> str:
        return self.text

    @classmethod
    def narrow_for(cls, viewer: Viewer, rows: Any) -> Any:
        own = super().narrow_for(viewer, rows)
        return own if viewer.can(Can.READ_MARGIN) else own.exclude(kind=AlertKind.NEGATIVE_MARGIN)

    @property
    def tone(self) -> str:
        return "bad" if self.kind in FRAUD_KINDS else "warning"


class Channel(models.TextChoices):
    EMAIL = "email", "Email"
    WEBHOOK = "webhook", "Webhook"


def new_secret() -> str:
    return sending.new_secret()


class AlertRecipient(OfOneSeller, Audited):
    isolation = Isolation.OPERATOR_ONLY
    # A webhook's address often holds a token of its own.
    secret_fields = frozenset({"secret", "address"})

    channel = models.CharField(max_length=10, choices=Channel.choices)
    name = models.CharField(max_length=255)  # the email address, or the webhook's host
    address = models.CharField(max_length=2000)
    secret = models.CharField(max_length=60, default=new_secret)

    objects = AuditedQuerySet.as_manager()

    class Meta:
        app_label = "reports"

    def __str__(self) -> str:
        return self.name


class AlertDelivery(models.Model):
    """It is stored with its alert, so a crash between raising and sending loses nothing."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = "alert__seller"

    message_id = models.UUIDField(default=uuid4)
    alert = models.ForeignKey(Alert, on_delete=models.CASCADE, related_name="deliveries")
    # Null for an email to a tenant or an operator admin.
    recipient = models.ForeignKey(AlertRecipient, null=True, on_delete=models.CASCADE, related_name="deliveries")
    name = models.CharField(max_length=255)
    is_for_tenant = models.BooleanField(default=False)
    attempts = models.PositiveSmallIntegerField(default=0)
    due_at = models.DateTimeField(null=True, default=timezone.now)  # null once it is sent or given up
    sent_at = models.DateTimeField(null=True)
    problem = models.TextField(blank=True)

    class Meta:
        app_label = "reports"
        indexes = [models.Index(fields=["due_at"], condition=Q(due_at__isnull=False), name="alert_delivery_due")]

    def __str__(self) -> str:
        return f"Alert {self.alert_id} to {self.name}"


class AlertWatch(models.Model):
    """One row: how far the calls have been looked at. `alerts.arrivals` explains the columns."""

    isolation = Isolation.OPERATOR_ONLY

    settled_call_id = models.BigIntegerField(default=0)
    seen_call_id = models.BigIntegerField(default=0)
    seen_by_transaction = models.BigIntegerField(default=0)

    class Meta:
        app_label = "reports"

    def __str__(self) -> str:
        return f"Up to call {self.settled_call_id}"
