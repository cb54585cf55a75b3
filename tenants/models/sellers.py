"""Whoever issues invoices, and what the tables that belong to one have in common."""

from collections.abc import Collection
from typing import Any, Self

from django.apps import AppConfig
from django.core.exceptions import ValidationError
from django.db import connection, models
from django.db.models.signals import post_migrate
from django.dispatch import receiver

from billing_portal.errors import Refusal
from tenants.isolation.classes import Isolation
from tenants.models.audit import Audited, AuditedQuerySet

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
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True)

    objects = SellerQuerySet.as_manager()

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=~models.Q(id=OPERATOR_SELLER_ID) | models.Q(wholesale_tenant=None),
                name="operator_is_no_reseller",
            )
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def is_operator(self) -> bool:
        return self.pk == OPERATOR_SELLER_ID

    @property
    def is_reseller(self) -> bool:
        return self.wholesale_tenant_id is not None


def seller_key(related_name: str = "+", **options: Any) -> "models.ForeignKey[Seller, Seller]":
    """The operator's unless another is named. No form offers it by itself, as most operators have one seller."""
    options = {"on_delete": models.PROTECT, "default": OPERATOR_SELLER_ID, "db_default": OPERATOR_SELLER_ID} | options
    return models.ForeignKey(Seller, editable=False, related_name=related_name, **options)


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
