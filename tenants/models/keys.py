from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import Q
from django.utils import timezone

from tenants.isolation.classes import Isolation
from tenants.models.audit import Audited, AuditedQuerySet
from tenants.models.partners import Partner
from tenants.models.sellers import Seller
from tenants.models.tenants import Tenant
from tenants.models.users import User


class Scope(models.TextChoices):
    CUSTOMERS_READ = "customers:read", "Read tenants, their extensions and users, and partners"
    CUSTOMERS_WRITE = "customers:write", "Take on, change, suspend and close customers"
    RATES_READ = "rates:read", "Read rates and decks"
    RATES_WRITE = "rates:write", "Change rates and decks"
    BILLING_READ = "billing:read", "Read balances, ledger entries, plans, products and numbers"
    BILLING_WRITE = "billing:write", "Top up, charge, and sell plans, products and numbers"
    INVOICES_READ = "invoices:read", "Read invoices and payments"
    INVOICES_WRITE = "invoices:write", "Close months, issue and credit invoices, and record payments"
    CALLS_READ = "calls:read", "Read calls and reports"
    CALLS_READ_COST = "calls:read_cost", "Read buy cost and margin"
    CALLS_WRITE = "calls:write", "Authorise and send calls and usage"
    # Switches hold keys with calls:write, which must not be able to void or re-rate what they sent.
    CALLS_MANAGE = "calls:manage", "Re-rate calls, and change sources, the inbox and alert rules"
    EVENTS_READ = "events:read", "Read events and alerts"
    EVENTS_WRITE = "events:write", "Have events sent to webhook endpoints"
    METRICS_READ = "metrics:read", "Read metrics"


WRITING_SCOPES = frozenset(scope for scope in Scope if scope.endswith((":write", ":manage")))
FIRST_RELEASE_SCOPES = frozenset(
    {Scope.CALLS_READ, Scope.CALLS_READ_COST, Scope.CALLS_WRITE, Scope.BILLING_READ, Scope.METRICS_READ}
)


class ApiKey(Audited):
    """The operator's key, unless it names a tenant, a partner or a reseller. Only the token's hash is kept."""

    isolation = Isolation.SCOPED
    seller_path = ("seller", "tenant__seller")
    partner_path = "partner"
    unaudited_fields = Audited.unaudited_fields | {"last_used_at"}
    secret_fields = frozenset({"token_hash"})

    name = models.CharField(max_length=255)
    scopes = ArrayField(models.CharField(max_length=30, choices=Scope.choices))
    addresses = ArrayField(models.CharField(max_length=50), blank=True, default=list, db_default=[])  # none: any
    tenant = models.ForeignKey(Tenant, null=True, blank=True, on_delete=models.CASCADE, related_name="keys")
    partner = models.ForeignKey(Partner, null=True, blank=True, on_delete=models.CASCADE, related_name="keys")
    seller = models.ForeignKey(Seller, null=True, blank=True, on_delete=models.CASCADE, related_name="keys")
    token_hash = models.CharField(max_length=64, unique=True, editable=False)
    token_hint = models.CharField(max_length=12, editable=False)
    issuer = models.ForeignKey(User, null=True, editable=False, on_delete=models.SET_NULL, related_name="issued_keys")
    # These two outlast the user.
    issuer_email = models.CharField(max_length=254, blank=True, default="", db_default="", editable=False)
    is_from_operator = models.BooleanField(default=True, db_default=True, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)
    expires_at = models.DateTimeField(null=True, blank=True)
    revoked_at = models.DateTimeField(null=True, blank=True, editable=False)
    last_used_at = models.DateTimeField(null=True, blank=True, editable=False)

    objects = AuditedQuerySet.as_manager()

    class Meta:
        verbose_name = "API key"
        constraints = [
            models.CheckConstraint(
                condition=Q(tenant__isnull=True) | Q(partner__isnull=True), name="key_has_one_owner"
            ),
            models.CheckConstraint(
                condition=Q(tenant__isnull=True, partner__isnull=True)
                | ~Q(scopes__overlap=[Scope.CALLS_READ_COST.value, Scope.METRICS_READ.value]),
                name="only_the_operators_key_reads_cost_or_metrics",
            ),
            models.CheckConstraint(
                condition=Q(seller__isnull=True)
                | Q(tenant__isnull=True, partner__isnull=True)
                & ~Q(scopes__overlap=[Scope.CALLS_READ_COST.value, Scope.METRICS_READ.value, Scope.CALLS_WRITE.value]),
                name="resellers_key_is_its_alone_and_sends_no_calls",
            ),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def can_write(self) -> bool:
        return not WRITING_SCOPES.isdisjoint(self.scopes)

    @property
    def status(self) -> str:
        if self.revoked_at:
            return "revoked"
        return "expired" if self.expires_at and self.expires_at <= timezone.now() else "active"
