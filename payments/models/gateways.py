from typing import Self
from uuid import uuid4

from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models

from billing_portal.stored_secrets import SecretField
from payments.gateways.interface import Gateway
from payments.gateways.stripe.gateway import StripeGateway
from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet, seller_key


class GatewayAccountQuerySet(AuditedQuerySet["GatewayAccount"]):
    def current(self) -> Self:
        return self.filter(is_current=True)

    def collecting(self) -> Self:
        return self.current().filter(is_enabled=True)


class GatewayAccount(Audited):
    """A seller's account at Stripe. One that it has left is kept, as its payments may still be refunded or disputed."""

    isolation = Isolation.OPERATOR_ONLY
    unaudited_fields = Audited.unaudited_fields | {"caught_up_at", "problem"}

    seller = seller_key("gateway_accounts")
    reference = models.UUIDField(default=uuid4, editable=False)  # marks our payments among the account's others
    remote_id = models.CharField(max_length=255, editable=False)
    is_live = models.BooleanField(default=False, editable=False)
    is_stand_in = models.BooleanField(default=False, editable=False)
    is_current = models.BooleanField(default=True, editable=False)
    secret_key = SecretField(help_text="From Stripe's dashboard. It starts with sk_ or rk_, and is never shown again.")
    webhook_secret = SecretField(
        "webhook signing secret",
        blank=True,
        help_text="It starts with whsec_. Without one, news from Stripe takes up to five minutes.",
    )
    is_enabled = models.BooleanField(
        "take payments", default=True, help_text="When this is off, payments under way are still booked."
    )
    offers_debits = models.BooleanField(
        "offer direct debits", default=True, help_text="SEPA, Bacs and ACH, where they are turned on at Stripe."
    )
    notice_days = models.PositiveSmallIntegerField(
        "days of notice",
        default=3,
        validators=[MinValueValidator(1), MaxValueValidator(30)],
        help_text="How long before an automatic payment the customer is told of it.",
    )
    retry_days = models.CharField(
        "days between retries",
        max_length=40,
        default="3, 5, 7",
        blank=True,
        validators=[
            RegexValidator(
                r"^[1-9][0-9]?(, ?[1-9][0-9]?){0,5}\Z", "Give up to six numbers from 1 to 99, such as 3, 5, 7."
            )
        ],
        help_text="After a declined automatic payment. If empty, it is not tried again.",
    )
    caught_up_at = models.DateTimeField(editable=False)  # every event before this is stored
    problem = models.TextField(blank=True, editable=False)

    objects = GatewayAccountQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["seller"], condition=models.Q(is_current=True), name="seller_collects_into_one_account"
            )
        ]

    def __str__(self) -> str:
        return f"Stripe account {self.remote_id}"

    @property
    def gateway(self) -> Gateway:
        return StripeGateway(
            self.secret_key, self.webhook_secret, offers_debits=self.offers_debits, is_stand_in=self.is_stand_in
        )

    @property
    def retry_gaps(self) -> list[int]:
        return [int(days) for days in self.retry_days.replace(",", " ").split()]


class GatewayEvent(models.Model):
    """Word from the gateway that something is worth looking at again."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = None

    account = models.ForeignKey(GatewayAccount, on_delete=models.CASCADE, related_name="events")
    remote_id = models.CharField(max_length=255)
    reference = models.CharField(max_length=500, blank=True)
    payment_id = models.CharField(max_length=255, blank=True)
    method_id = models.CharField(max_length=255, blank=True)
    received_at = models.DateTimeField()
    is_handled = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["account", "remote_id"], name="gateway_event_is_kept_once")]
        indexes = [models.Index(fields=["account"], condition=models.Q(is_handled=False), name="gateway_event_waiting")]

    def __str__(self) -> str:
        return self.remote_id
