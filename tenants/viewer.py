"""Who a request acts as, and so what it may do and which rows it may see."""

from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, Self, TypeVar, overload

from django.db.models import Manager, Model, QuerySet
from django.shortcuts import get_object_or_404
from django.urls import Resolver404, ResolverMatch, resolve
from django_tenants.utils import tenant_context

from tenants import grants
from tenants.capabilities import Can
from tenants.isolation.classes import Isolation, isolation_of
from tenants.isolation.contexts import ResellerPath, public_context
from tenants.isolation.ownership import owned_by
from tenants.models import OPERATOR_SELLER_ID, ApiKey, Partner, Role, Seller, Suspender, Tenant, User
from tenants.models.tenants import TenantQuerySet

Row = TypeVar("Row", bound=Model)
Rows = TypeVar("Rows", bound=QuerySet[Any, Any])


@dataclass(frozen=True)
class Viewer:
    """With neither a user nor a key it is an anonymous visitor, who sees nothing."""

    user: User | None = None
    key: ApiKey | None = None
    tenant: Tenant | None = None
    partner: Partner | None = None
    is_viewing_as: bool = False
    seller: Seller | None = None  # the reseller for whom it acts

    @classmethod
    def for_user(cls, user: User) -> Self:
        return cls(user=user, tenant=user.tenant, partner=user.partner, seller=user.seller)

    @classmethod
    def for_key(cls, key: ApiKey) -> Self:
        return cls(key=key, tenant=key.tenant, partner=key.partner, seller=key.seller)

    @property
    def is_authenticated(self) -> bool:
        return self.user is not None or self.key is not None

    @property
    def is_operator(self) -> bool:
        """Whether it acts for the operator, and so sees every seller's rows. What it may do is another matter."""
        if self.tenant or self.partner or self.seller:
            return False
        return self.user.is_of_operator if self.user else self.key is not None

    @property
    def is_staff(self) -> bool:
        """Whether it is on the selling side: the operator's or a reseller's."""
        return self.is_operator or self.seller is not None

    @cached_property
    def capabilities(self) -> grants.Capabilities:
        if self.key:
            return grants.of_scopes(self.key.scopes) & self.key_limit
        if self.user is None:
            return frozenset()
        own = grants.OF_ROLE.get(self.user.role, frozenset())
        if not self.is_viewing_as:
            return own
        return grants.OF_ROLE[Role.TENANT_USER if self.tenant else Role.SELLER_VIEWER] & grants.READING

    @property
    def key_limit(self) -> grants.Capabilities:
        """What a key's owner may do, which no scope exceeds."""
        if self.tenant:
            return grants.TENANT_KEY_LIMIT
        if self.seller:
            return grants.SELLER_KEY_LIMIT
        return grants.PARTNER_KEY_LIMIT if self.partner else grants.OPERATOR_KEY_LIMIT

    def can(self, capability: Can) -> bool:
        return capability in self.capabilities

    def may_open(self, url: str) -> bool:
        """Whether a link to one of our pages is worth showing. Whose row it names is not asked."""
        match = _route_of(url.partition("?")[0].partition("#")[0])
        if match and match.app_name == "admin":
            return self.is_operator and self.user is not None and self.user.is_staff
        return all(map(self.can, getattr(match and match.func, "capabilities", ())[:1]))

    @cached_property
    def may(self) -> dict[str, bool]:
        """For templates: `{% if viewer.may.manage_rates %}`."""
        return {capability.value: self.can(capability) for capability in Can}

    @property
    def can_write(self) -> bool:
        """Whether this is an operator admin. Release 0.1.0 asked this where we now ask for a capability."""
        return self.is_operator and self.user is not None and self.user.role == Role.OPERATOR_ADMIN

    @property
    def sees_buy_side(self) -> bool:
        """Suppliers, what they charge us, and our margin over that."""
        return self.can(Can.READ_BUY_SIDE)

    @property
    def actor(self) -> str:
        """How the audit log names this viewer."""
        if self.key:
            return f"key {self.key.pk} ({self.key.name})"
        return self.user.email if self.user else "anonymous"

    def has_scope(self, scope: str) -> bool:
        return self.key is not None and scope in self.key.scopes

    @property
    def seller_id(self) -> int:
        """Whose brand it sees, and whose a new row is unless it says otherwise."""
        if self.seller:
            return self.seller.pk
        return self.tenant.seller_id if self.tenant else OPERATOR_SELLER_ID

    @cached_property
    def wholesale_tenant(self) -> Tenant | None:
        """A reseller's account with the operator, which is not among its own tenants."""
        with public_context():
            return self.seller.wholesale_tenant if self.seller else None

    @property
    def is_viewing_own_account(self) -> bool:
        """Whether a reseller's user is looking at the portal as its wholesale tenant."""
        seller = self.user.seller if self.user and self.is_viewing_as else None
        return bool(seller and self.tenant and self.tenant.pk == seller.wholesale_tenant_id)

    @property
    def suspender(self) -> Suspender:
        """A reseller lifts only the suspensions that it made."""
        return Suspender.RESELLER if self.seller else Suspender.OPERATOR

    def sellers(self) -> QuerySet[Seller]:
        """Those for whom it may act, and so may name on a new row."""
        return self.rows(Seller) if self.is_staff else Seller.objects.none()

    def tenants(self) -> TenantQuerySet:
        return self.rows(Tenant.objects.all())

    def partners(self) -> QuerySet[Partner]:
        return self.rows(Partner)

    @property
    def search_path(self) -> Tenant | ResellerPath | None:
        """What gives its connection the views that show only its rows. None for the shared tables."""
        # Without a wholesale tenant the path leads nowhere, and every query fails.
        return self.tenant or (ResellerPath(self.seller.wholesale_tenant_id or 0) if self.seller else None)

    def context(self) -> AbstractContextManager[object]:
        """For work in its name outside its request: a streamed body, or a job."""
        return tenant_context(self.search_path) if self.search_path else nullcontext()

    @overload
    def rows(self, source: Rows) -> Rows: ...
    @overload
    def rows(self, source: type[Row] | Manager[Row]) -> QuerySet[Row]: ...
    def rows(self, source: Any) -> Any:
        """The rows of a model, manager or queryset that this viewer may see, going by what the model declares."""
        rows = getattr(source, "_default_manager", source).all()
        owned = self._owned(rows)
        narrow = getattr(rows.model, "narrow_for", None)
        return narrow(self, owned) if narrow else owned

    def get_or_404(self, source: type[Row] | Manager[Row] | QuerySet[Row], **lookup: Any) -> Row:
        """A row that the viewer may not see is answered like one that does not exist."""
        row: Row = get_object_or_404(self.rows(source), **lookup)
        return row

    def _owned(self, rows: Rows) -> Rows:
        model, isolation = rows.model, isolation_of(rows.model)
        if self.is_operator or (isolation is Isolation.GLOBAL and self.is_authenticated):
            return rows
        if self.seller:
            return rows.filter(owned_by(model, self.seller.pk))
        if self.partner and (path := getattr(model, "partner_path", None)):
            return rows.filter(**{path: self.partner.pk})
        if isolation is Isolation.OWN_SELLER and self.is_authenticated:
            return rows.filter(**{getattr(model, "seller_column", "seller_id"): self.seller_id})
        if self.partner and model is Tenant:
            return rows.filter(partner=self.partner)
        if isolation is Isolation.SCOPED:
            return self.visible(rows, getattr(model, "tenant_column", "tenant_id"))
        return rows.none()

    def visible(self, rows: Rows, tenant_field: str = "tenant_id") -> Rows:
        """Narrows rows by the tenant that they name, whatever their model declares."""
        if self.tenant:
            return rows.filter(**{tenant_field: self.tenant.pk})
        if self.partner or self.seller:
            return rows.filter(**{f"{tenant_field}__in": self.tenants().values("pk")})
        return rows if self.is_operator else rows.none()


@lru_cache(maxsize=1000)
def _route_of(path: str) -> ResolverMatch | None:
    try:
        return resolve(path)
    except Resolver404:
        return None


def viewer_of(request: Any) -> Viewer:
    """Takes Django's request or DRF's."""
    return getattr(request, "viewer", None) or Viewer()
