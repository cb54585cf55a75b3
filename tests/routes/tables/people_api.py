from tenants.models import AuditEntry
from tests.routes.rules import ADMIN, NOBODY, OPERATORS, SIGNED_IN, USERS, Route, each


def populate(side):
    side.audit_entry = AuditEntry.objects.filter(object_type="extension", tenant_id=side.tenant.pk).first()


def own_seller(side):
    return getattr(side, "seller_id", 1)


ROUTES = {
    **each("api-user-list api-audit-list", Route(OPERATORS)),
    "api-user-detail": Route(OPERATORS, pk="user.pk"),
    **each("password-link reset-two-factor", Route(NOBODY, pk="user.pk"), "api-user-"),
    "api-audit-detail": Route(OPERATORS, pk="audit_entry.pk"),
    "api-sign-in-rules": Route(ADMIN),
    "api-brand-detail": Route(OPERATORS, pk=own_seller),
    "api-brand-logo": Route(NOBODY, NOBODY, pk=own_seller),  # until there is one
    "api-tenant-domains": Route(SIGNED_IN, pk="tenant.pk"),
    "api-profile": Route(SIGNED_IN, USERS),
    **each(
        "change-password two-factor-secret two-factor-on two-factor-off recovery-codes",
        Route(NOBODY, USERS),
        "api-profile-",
    ),
}
