"""A read-only look at the portal as one tenant or reseller sees it."""

from django.contrib.sessions.backends.base import SessionBase
from django.core.exceptions import PermissionDenied

from tenants.capabilities import Can
from tenants.models import AuditEntry, Seller, Tenant, User
from tenants.viewer import Viewer

_TENANT_KEY = "viewing_as_tenant_id"
_SELLER_KEY = "viewing_as_seller_id"


def viewer_in_session(user: User, session: SessionBase) -> Viewer:
    """The right to look is checked on every request, as the tenant may have moved to another seller since."""
    own = Viewer.for_user(user)
    if (tenant_id := session.get(_TENANT_KEY)) and (tenant := Tenant.objects.filter(pk=tenant_id).first()):
        return Viewer(user=user, tenant=tenant, is_viewing_as=True) if _may_view_as(own, tenant) else own
    if (seller_id := session.get(_SELLER_KEY)) and (seller := Seller.objects.filter(pk=seller_id).first()):
        return Viewer(user=user, seller=seller, is_viewing_as=True) if _may_view_as(own, seller) else own
    return own


def start_viewing_as(viewer: Viewer, tenant: Tenant | Seller, session: SessionBase) -> None:
    if not _may_view_as(viewer, tenant):
        raise PermissionDenied("You can view only as a customer or a reseller of your own.")
    AuditEntry.record("started viewing as", tenant)
    session[_TENANT_KEY if isinstance(tenant, Tenant) else _SELLER_KEY] = tenant.pk


def stop_viewing_as(viewer: Viewer, session: SessionBase) -> None:
    if viewer.is_viewing_as and (viewed := viewer.tenant or viewer.seller):
        AuditEntry.record("stopped viewing as", viewed)
    session.pop(_TENANT_KEY, None)
    session.pop(_SELLER_KEY, None)


def _may_view_as(viewer: Viewer, viewed: Tenant | Seller) -> bool:
    if not viewer.can(Can.VIEW_AS):
        return False
    if isinstance(viewed, Seller):
        return viewer.is_operator and viewed.is_reseller
    # As its wholesale tenant, a reseller reads its own balance, prices and bills.
    seller = viewer.seller
    return viewer.is_operator or bool(
        seller and (viewed.seller_id == seller.pk or viewed.pk == seller.wholesale_tenant_id)
    )
