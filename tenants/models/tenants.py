from collections import Counter
from collections.abc import Collection
from datetime import datetime
from typing import Any, Self
from zoneinfo import ZoneInfo

from django.core.exceptions import PermissionDenied, ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import DataError, IntegrityError, connection, models, transaction
from django.db.models.functions import Lower, Trim
from django.utils import timezone
from django.utils.text import slugify
from django_tenants.models import TenantMixin

from billing_portal.errors import Refusal
from billing_portal.validators import time_zone_names, validate_country, validate_currency, validate_time_zone
from tenants.hooks import LOCK_ACCOUNT
from tenants.isolation.classes import Isolation
from tenants.isolation.contexts import current_tenant_id
from tenants.models.audit import Audited, AuditedQuerySet
from tenants.models.partners import Partner, new_auth_id
from tenants.models.relations import kept_rows_of, relations_to, rows_in
from tenants.models.seller_rules import check_move, check_tenant
from tenants.models.sellers import OPERATOR_SELLER_ID, Seller, seller_key
from tenants.models.suspensions import Suspender, Suspension, SuspensionReason

# A status is free text, and these have never had an effect.
STATUSES_THAT_LOOK_CLOSED = ("closed", "cancelled", "canceled", "terminated", "inactive", "disabled", "deleted")
_ONE_EXTERNAL_ID = "external_id_names_one_tenant_of_a_seller"


class RoundingMode(models.TextChoices):
    HALF_UP = "half_up", "Half up"
    UP = "up", "Up"
    DOWN = "down", "Down"


def validate_zone_in_database(name: str) -> None:
    """Reports and alerts convert all tenants' times in one statement, which one unknown zone would fail."""
    if name not in time_zone_names():
        return
    try:
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SELECT now() AT TIME ZONE %s", [f":{name}"])
    except DataError:
        raise ValidationError(
            f"The database does not know the time zone {name}. Choose another name for it, or update its tzdata."
        ) from None


class TenantQuerySet(AuditedQuerySet["Tenant"]):
    def matching(self, text: str) -> Self:
        named = models.Q(name__icontains=text) | models.Q(slug__icontains=text) | models.Q(auth_id=text.upper())
        named |= models.Q(external_id=text)
        return self.filter(named | models.Q(pk__in=self.filter(domains__domain__icontains=text).values("pk")))

    def closed(self) -> Self:
        return self.filter(closes_at__lte=timezone.now())

    def not_closed(self) -> Self:
        return self.exclude(closes_at__lte=timezone.now())

    def changed_since(self, moment: datetime) -> Self:
        """A tenant closes by the clock, with no change to its row."""
        return self.filter(models.Q(updated_at__gte=moment) | models.Q(closes_at__range=(moment, timezone.now())))

    def only_marked_closed(self) -> Self:
        return self.alias(text=Lower(Trim("status"))).filter(text__in=STATUSES_THAT_LOOK_CLOSED, closes_at=None)

    @transaction.atomic
    def delete(self) -> tuple[int, dict[str, int]]:
        """One by one, so that each is checked for calls and loses its schema."""
        counts: Counter[str] = Counter()
        for tenant in self:
            counts.update(tenant.delete()[1])
        return counts.total(), dict(counts)


class Tenant(Audited, TenantMixin):
    """A customer of a seller. A model that sets `fixes_tenant_currency` pins the currency once it has a row."""

    isolation = Isolation.SCOPED
    tenant_column = "id"

    ACTIVE = "active"
    SUSPENDED = "suspended"
    CLOSED = "closed"

    schema_name = models.CharField(max_length=63, unique=True, editable=False)
    name = models.CharField(max_length=255)
    slug = models.CharField(max_length=255, unique=True, blank=True)
    external_id = models.CharField(max_length=255, null=True, blank=True, help_text="Its id in your CRM.")
    status = models.CharField(max_length=50, default=ACTIVE)
    email = models.EmailField(blank=True, help_text="Where invoices and price notices go.")
    seller = seller_key("tenants")
    partner = models.ForeignKey(Partner, null=True, blank=True, on_delete=models.PROTECT, related_name="tenants")
    country = models.CharField(
        max_length=2, blank=True, validators=[validate_country], help_text="Says how nationally dialled numbers read."
    )
    timezone = models.CharField(
        "time zone", max_length=100, default="UTC", validators=[validate_time_zone, validate_zone_in_database]
    )
    currency = models.CharField(max_length=3, default="USD", validators=[validate_currency])
    rounding_mode = models.CharField(max_length=10, choices=RoundingMode.choices, default=RoundingMode.HALF_UP)
    rounding_places = models.PositiveSmallIntegerField(
        default=4, validators=[MinValueValidator(2), MaxValueValidator(6)]
    )
    max_extensions = models.PositiveIntegerField(null=True, blank=True, validators=[MinValueValidator(1)])
    settings = models.JSONField(default=dict, blank=True)
    auth_id = models.CharField(max_length=20, unique=True, editable=False)
    is_demo = models.BooleanField(default=False, editable=False)
    # Set by closing it. The moment is kept too, so that no query needs the tenant's zone.
    last_day = models.DateField(null=True, editable=False)
    closes_at = models.DateTimeField(null=True, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True)

    objects = TenantQuerySet.as_manager()

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=models.Q(rounding_places__range=(2, 6)), name="tenant_rounds_to_2_to_6_places"
            ),
            # Partial, so that changing one is no change of a key, which would wait for every writer of entries.
            models.UniqueConstraint(
                "external_id", "seller", condition=models.Q(external_id__isnull=False), name=_ONE_EXTERNAL_ID
            ),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)

    @property
    def domain(self) -> str | None:
        """The primary domain. Prefetch `domains` for a list."""
        return next((domain.domain for domain in self.domains.all() if domain.is_primary), None)

    @property
    def is_suspended(self) -> bool:
        return self.status.lower() == self.SUSPENDED

    @property
    def is_closed(self) -> bool:
        return self.closes_at is not None and self.closes_at <= timezone.now()

    @property
    def is_barred(self) -> bool:
        return self.is_suspended or self.is_closed

    @property
    def is_only_marked_closed(self) -> bool:
        return self.closes_at is None and self.status.strip().lower() in STATUSES_THAT_LOOK_CLOSED

    @property
    def shown_status(self) -> str:
        return self.CLOSED if self.is_closed else self.status

    def require_staying(self) -> None:
        """Before it is sold anything, which would outlast it."""
        if self.last_day:
            raise Refusal(f"The last day of {self.name} is {self.last_day}. Reopen it to sell it anything more.")

    @transaction.atomic
    def save(self, *args: Any, **kwargs: Any) -> None:
        self._normalise_codes()
        if not {"seller", "seller_id", "currency", "partner"}.isdisjoint(kwargs.get("update_fields") or ["seller"]):
            self._check_seller()
        if self._state.adding:
            self._take_identity()
            kwargs["force_insert"] = True
        elif problem := self._currency_problem():
            raise Refusal(problem, field="currency")
        self.slug = self.slug or self._free_slug()
        try:
            super().save(*args, **kwargs)
        except IntegrityError as error:
            if _ONE_EXTERNAL_ID not in str(error):
                raise
            raise Refusal("Another tenant has this external id, perhaps a closed one.", field="external_id") from None
        if "status" in (kwargs.get("update_fields") or ["status"]):
            self._match_reasons_to_status()

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        self._normalise_codes()
        super().clean_fields(exclude)

    def clean(self) -> None:
        if not self._state.adding and (problem := self._currency_problem()):
            raise ValidationError({"currency": problem})

    @transaction.atomic
    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        self._wait_for_writers()
        # Asked first, as Django would load every protected row to say the same.
        if what := kept_rows_of(self):
            raise Refusal(f"{self.name} has {what}, so it cannot be deleted. Suspend it instead, or close it.")
        deleted = super().delete(*args, **kwargs)
        with connection.cursor() as cursor:
            cursor.execute(f"DROP SCHEMA IF EXISTS {connection.ops.quote_name(self.schema_name)}")
        return deleted

    @transaction.atomic
    def suspend(self, reason: str = SuspensionReason.BY_HAND, by: str = Suspender.OPERATOR) -> bool:
        """False if that reason stood already."""
        is_new = self.add_suspension(reason, by)
        self._store_status(self.SUSPENDED)
        return is_new

    def add_suspension(self, reason: str, by: str) -> bool:
        """Only the reason, for a caller that saves the status itself in the same transaction."""
        self._lock_status()
        standing = self.suspensions.first()
        former = {"former_status": standing.former_status if standing else self.status}
        _, is_new = self.suspensions.get_or_create(reason=reason, made_by=by, defaults=former)
        return is_new

    @transaction.atomic
    def lift_suspension(self, reason: str) -> bool:
        """Removes one reason, whoever gave it, and leaves the others. False if it did not stand."""
        self._lock_status()
        if not (lifted := self.suspensions.filter(reason=reason).first()):
            return False
        self.suspensions.filter(reason=reason).delete()
        if not self.suspensions.exists():
            self._store_status(lifted.former_status)
        return True

    @transaction.atomic
    def resume(self, by: str = Suspender.OPERATOR) -> None:
        """Removes every reason that `by` may: the operator all, and a reseller only its own."""
        if self.remove_suspensions(by):
            self._store_status(self.ACTIVE)

    def remove_suspensions(self, by: str) -> bool:
        """Only the reasons, as with `add_suspension`. True if none is left."""
        self._lock_status()
        liftable = self.suspensions.all() if by == Suspender.OPERATOR else self.suspensions.filter(made_by=by)
        if not liftable.delete()[0] and self.is_suspended:
            raise Refusal(f"Your provider suspended {self.name}, so only your provider can resume it.", field="status")
        return not self.suspensions.exists()

    def _lock_status(self) -> None:
        stored = Tenant.objects.filter(pk=self.pk).select_for_update(no_key=True)
        self.status = stored.values_list("status", flat=True).get()
        self._match_reasons_to_status()

    def _store_status(self, status: str) -> None:
        if status != self.status:
            self.status = status
            self.save(update_fields=["status", "updated_at"])

    def _match_reasons_to_status(self) -> None:
        """Whoever writes the status itself suspends by hand, or resumes from everything."""
        reasons = Suspension.objects.filter(tenant=self)
        if self.is_suspended and not reasons.exists():
            reasons.create(tenant=self, reason=SuspensionReason.BY_HAND)
        elif not self.is_suspended and reasons.exists():
            reasons.delete()

    def create_schema(self, check_if_exists: bool = False, sync_schema: bool = True, verbosity: int = 1) -> None:
        """The schema stays empty: its name is how the views know whose connection this is."""
        with connection.cursor() as cursor:
            cursor.execute(f"CREATE SCHEMA IF NOT EXISTS {connection.ops.quote_name(self.schema_name)}")

    def _check_schema_name_is_unique(self) -> None:
        """The name is made from the id, so django-tenants' scan of every tenant has nothing to find."""

    def _normalise_codes(self) -> None:
        self.country, self.currency, self.status = self.country.upper(), self.currency.upper(), self.status.lower()
        self.external_id = self.external_id or None

    def _take_identity(self) -> None:
        if current_tenant_id() is not None:
            raise PermissionDenied("A tenant cannot create another.")
        with connection.cursor() as cursor:
            # One at a time, or two tenants of one name would both find the same slug free.
            cursor.execute("SELECT pg_advisory_xact_lock(hashtext('billing-portal new tenant'))")
            if self.slug and Tenant.objects.filter(slug=self.slug).exists():
                raise Refusal("Another tenant has this slug. Choose another, or leave it out.", field="slug")
            if self.pk is None:
                cursor.execute("SELECT nextval(pg_get_serial_sequence('tenants_tenant', 'id'))")
                self.pk = cursor.fetchone()[0]
        self.schema_name = f"t{self.pk}"
        self.auth_id = self.auth_id or new_auth_id("MA")

    def _free_slug(self) -> str:
        slug = slugify(self.name)[:230] or "tenant"
        while Tenant.objects.filter(slug=slug).exclude(pk=self.pk).exists():
            slug = f"{slug}-{self.pk}"
        return slug

    def _wait_for_writers(self) -> None:
        # Calls and entries have no foreign key to stop us, so wait for any that are being written, as writers do.
        lock_account = LOCK_ACCOUNT.get()
        if not lock_account(self):
            # A first writer is creating the account, which we cannot see yet. It holds the tenant's row meanwhile.
            list(Tenant.objects.filter(pk=self.pk).select_for_update().values("pk"))
            lock_account(self)

    def _check_seller(self) -> None:
        stored = Tenant.objects.filter(pk=self.pk).values_list("seller_id", "currency", "partner_id")
        before = None if self._state.adding else stored.first()
        is_plainly_new = before is None and self.seller_id == OPERATOR_SELLER_ID
        if is_plainly_new or before == (self.seller_id, self.currency, self.partner_id):
            return
        if before and before[0] != self.seller_id:
            self._wait_for_writers()
            check_move(self)
        # Locked, so that the seller does not become a reseller meanwhile.
        check_tenant(self, Seller.objects.select_for_update(no_key=True).get(pk=self.seller_id))

    def _currency_problem(self) -> str | None:
        stored = Tenant.objects.filter(pk=self.pk).values_list("currency", flat=True).first()
        if stored in (None, self.currency):
            return None
        for relation in relations_to(Tenant):
            if getattr(relation.related_model, "fixes_tenant_currency", False) and rows_in(relation, self).exists():
                return f"{self.name} already has prices or charges in {stored}. Create a tenant for the new currency."
        return None
