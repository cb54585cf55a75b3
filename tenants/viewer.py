"""Who a request acts as, and so which rows it may see."""

from dataclasses import dataclass
from typing import Any, Self, TypeVar

from django.db.models import QuerySet

from tenants.models import ApiKey, Partner, Role, Scope, Tenant, User
from tenants.models.tenants import TenantQuerySet

Rows = TypeVar("Rows", bound=QuerySet[Any, Any])


@dataclass(frozen=True)
class Viewer:
    """With neither a user nor a key it is an anonymous visitor, who sees nothing."""

    user: User | None = None
    key: ApiKey | None = None
    tenant: Tenant | None = None
    partner: Partner | None = None
    is_viewing_as: bool = False

    @classmethod
    def for_user(cls, user: User) -> Self:
        return cls(user=user, tenant=user.tenant, partner=user.partner)

    @classmethod
    def for_key(cls, key: ApiKey) -> Self:
        return cls(key=key, tenant=key.tenant, partner=key.partner)

    @property
    def is_authenticated(self) -> bool:
        return self.user is not None or self.key is not None

    @property
    def is_operator(self) -> bool:
        return self.is_authenticated and self.tenant is None and self.partner is None

    @property
    def can_write(self) -> bool:
        return self.is_operator and self.user is not None and self.user.role == Role.OPERATOR_ADMIN

    @property
    def sees_buy_side(self) -> bool:
        """Buy costs, margins, suppliers and prices before markup."""
        return self.is_operator and (self.key is None or self.has_scope(Scope.CALLS_READ_COST))

    @property
    def actor(self) -> str:
        """How the audit log names this viewer."""
        if self.key:
            return f"key {self.key.pk} ({self.key.name})"
        return self.user.email if self.user else "anonymous"

    def has_scope(self, scope: str) -> bool:
        return self.key is not None and scope in self.key.scopes

    def tenants(self) -> TenantQuerySet:
        if self.tenant:
            return Tenant.objects.filter(pk=self.tenant.pk)
        if self.partner:
            return Tenant.objects.filter(partner=self.partner)
        return Tenant.objects.all() if self.is_operator else Tenant.objects.none()

    def partners(self) -> QuerySet[Partner]:
        if self.partner:
            return Partner.objects.filter(pk=self.partner.pk)
        return Partner.objects.all() if self.is_operator else Partner.objects.none()

    def visible(self, rows: Rows, tenant_field: str = "tenant_id") -> Rows:
        """The one filter for tenant-owned rows. Fetching through it makes another tenant's object a 404."""
        if self.tenant:
            return rows.filter(**{tenant_field: self.tenant.pk})
        if self.partner:
            return rows.filter(**{f"{tenant_field}__in": self.tenants().values("pk")})
        return rows if self.is_operator else rows.none()


def viewer_of(request: Any) -> Viewer:
    """Takes Django's request or DRF's."""
    return getattr(request, "viewer", None) or Viewer()
