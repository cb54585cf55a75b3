"""Whoever issues invoices, and what the tables that belong to one have in common."""

from collections.abc import Collection
from typing import Any, Self

from django.apps import AppConfig
from django.core.exceptions import ValidationError
from django.db import connection, models, transaction
from django.db.models.signals import post_migrate
from django.dispatch import receiver
from django.urls import reverse

from billing_portal.errors import Refusal
from tenants.isolation.classes import Isolation
from tenants.isolation.contexts import public_context
from tenants.models.audit import Audited, AuditedQuerySet
from tenants.models.domains import Domain, clean_domain
from tenants.models.relations import kept_rows_of
from tenants.models.seller_rules import check_wholesale_change

OPERATOR_SELLER_ID = 1


class SellerQuerySet(AuditedQuerySet["Seller"]):
    def resellers(self) -> Self:
        return self.filter(wholesale_tenant__isnull=False)

    def own_companies(self) -> Self:
        """Those whose revenue is the operator's."""
        return self.filter(wholesale_tenant=None)


class Seller(Audited):
    """Seller 1 is the operator. Another is a reseller if it has a wholesale tenant, or else a second company."""

    isolation = Isolation.OWN_SELLER
    seller_column = "id"

    name = models.CharField(max_length=100, unique=True)
    wholesale_tenant = models.OneToOneField(
        "tenants.Tenant", null=True, blank=True, on_delete=models.PROTECT, related_name="reseller"
    )
    domain = models.CharField(
        max_length=253,
        blank=True,
        default="",
        db_default="",
        help_text="Where its customers sign in, such as billing.example.com. Links in its emails lead there.",
    )
    sender_address = models.EmailField(
        blank=True,
        default="",
        db_default="",
        help_text="Its emails come from here. If empty, from billing@ its domain.",
    )
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True)

    objects = SellerQuerySet.as_manager()

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=~models.Q(id=OPERATOR_SELLER_ID) | models.Q(wholesale_tenant=None),
                name="operator_is_no_reseller",
            ),
            models.UniqueConstraint(fields=["domain"], condition=~models.Q(domain=""), name="domain_has_one_seller"),
        ]

    def __str__(self) -> str:
        return self.name

    @transaction.atomic
    def save(self, *args: Any, **kwargs: Any) -> None:
        self.name, self.domain = " ".join(self.name.split()), self.domain and clean_domain(self.domain)
        stored = Seller.objects.filter(pk=self.pk).select_for_update(no_key=True).first() or Seller()
        if Seller.objects.filter(name=self.name).exclude(pk=self.pk).exists():
            raise Refusal("Another seller has this name. Choose another.", field="name")
        if self.domain and self.domain != stored.domain:
            self._check_domain()
        if self.wholesale_tenant_id != stored.wholesale_tenant_id:
            check_wholesale_change(self)
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("console:seller", args=[self.pk])

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        if self.is_operator:
            raise Refusal("This seller is the operator, so it cannot be deleted.")
        if what := kept_rows_of(self):
            raise Refusal(f"{self.name} has {what}, so it cannot be deleted. Only a seller without any can be.")
        return super().delete(*args, **kwargs)

    def _check_domain(self) -> None:
        if self.is_operator:
            raise Refusal("The operator's own address is set in BILLING_PUBLIC_URL. Leave this empty.", field="domain")
        if any(model.objects.filter(domain=self.domain).exists() for model in (Seller, Domain)):
            raise Refusal(f"{self.domain} is in use already. Choose another name.", field="domain")

    @property
    def is_operator(self) -> bool:
        return self.pk == OPERATOR_SELLER_ID

    @property
    def is_reseller(self) -> bool:
        return self.wholesale_tenant_id is not None

    @property
    def kind(self) -> str:
        return "Operator" if self.is_operator else "Reseller" if self.is_reseller else "Own company"

    @property
    def currency(self) -> str | None:
        """The one that a reseller buys and sells in. Any other seller may use them all."""
        with public_context():
            return self.wholesale_tenant.currency if self.wholesale_tenant else None

    def check_currency(self, currency: str) -> None:
        if self.currency not in (None, currency):
            raise Refusal(f"{self.name} buys and sells in {self.currency}. Choose that.", field="currency")


def seller_key(related_name: str = "+", **options: Any) -> "models.ForeignKey[Seller, Seller]":
    """The operator's unless another is named. No form offers it by itself, as most operators have one seller."""
    options = {"on_delete": models.PROTECT, "default": OPERATOR_SELLER_ID, "db_default": OPERATOR_SELLER_ID, **options}
    return models.ForeignKey(Seller, editable=False, related_name=related_name, **options)


class SellerSettings(Audited):
    """A seller has one row, which has the seller's own id, or none while the defaults stand."""

    seller = models.OneToOneField(
        Seller, models.CASCADE, default=OPERATOR_SELLER_ID, db_default=OPERATOR_SELLER_ID, editable=False
    )

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.pk = self.seller_id = self.pk or self.seller_id
        super().save(*args, **kwargs)

    @classmethod
    def load(cls, seller_id: int = OPERATOR_SELLER_ID) -> Self:
        return cls._default_manager.filter(pk=seller_id).first() or cls(pk=seller_id, seller_id=seller_id)


class NamedWithinSeller(Audited):
    """For a model whose `name` is unique with its `seller`: a constraint that a form with no seller would skip."""

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if "name" in (kwargs.get("update_fields") or ["name"]) and (problem := self._name_problem()):
            raise Refusal(problem, field="name")
        super().save(*args, **kwargs)

    def validate_unique(self, exclude: Collection[str] | None = None) -> None:
        super().validate_unique(exclude)
        if "name" not in (exclude or ()) and (problem := self._name_problem()):
            raise ValidationError({"name": ValidationError(problem, code="unique")})

    def _name_problem(self) -> str | None:
        same = {name: getattr(self, name) for name in ("seller_id", "name")}
        if type(self)._base_manager.filter(**same).exclude(pk=self.pk).exists():
            return f"A {self._meta.verbose_name} with this name already exists. Choose another name."
        return None


@receiver(post_migrate)
def _keep_the_operator(app_config: AppConfig, **signal: Any) -> None:
    """`flush` empties every table and then sends this signal."""
    if app_config.label != "tenants" or Seller._meta.db_table not in connection.introspection.table_names():
        return
    with connection.cursor() as cursor:
        cursor.execute(
            "INSERT INTO tenants_seller (id, name, created_at, updated_at) "
            "VALUES (%s, 'Billing Portal', now(), now()) ON CONFLICT DO NOTHING",
            [OPERATOR_SELLER_ID],
        )
        if cursor.rowcount:
            cursor.execute("SELECT nextval(pg_get_serial_sequence('tenants_seller', 'id'))")
