"""An operator's read-only look at the portal as one tenant sees it."""

from django.contrib.sessions.backends.base import SessionBase
from django.core.exceptions import PermissionDenied

from tenants.models import AuditEntry, Tenant, User
from tenants.viewer import Viewer

_SESSION_KEY = "viewing_as_tenant_id"


def viewer_in_session(user: User, session: SessionBase) -> Viewer:
    tenant_id = session.get(_SESSION_KEY)
    if tenant_id and user.is_staff and (tenant := Tenant.objects.filter(pk=tenant_id).first()):
        return Viewer(user=user, tenant=tenant, is_viewing_as=True)
    return Viewer.for_user(user)


def start_viewing_as(viewer: Viewer, tenant: Tenant, session: SessionBase) -> None:
    if not viewer.is_operator:
        raise PermissionDenied("Only the operator can view as a tenant.")
    AuditEntry.record("started viewing as", tenant)
    session[_SESSION_KEY] = tenant.pk


def stop_viewing_as(viewer: Viewer, session: SessionBase) -> None:
    if viewer.is_viewing_as and viewer.tenant:
        AuditEntry.record("stopped viewing as", viewer.tenant)
    session.pop(_SESSION_KEY, None)
