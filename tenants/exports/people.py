"""Tenants, their extensions, partners, users, keys and the audit log."""

from tenants.capabilities import Can
from tenants.contributions import ExportableList
from tenants.exports.sheet import Columns, Query, Sheet, checked, named_tenant, sheet_of
from tenants.filters import AuditFilters, ExtensionFilters, KeyFilters, PartnerFilters, TenantFilters, UserFilters
from tenants.keys import issuer_name, keys_visible_to
from tenants.models import AuditEntry, User
from tenants.sellers import has_several_sellers
from tenants.viewer import Viewer


def tenants(viewer: Viewer, query: Query) -> Sheet:
    filters = TenantFilters(query, viewer=viewer)
    rows = checked(filters).narrow(viewer.tenants()).select_related("partner").prefetch_related("domains", "seller")
    columns: Columns = {
        "Id": "pk",
        "Name": "name",
        "Slug": "slug",
        "Status": "shown_status",
        "Email": "email",
        "Domain": "domain",
        "Partner": lambda tenant: tenant.partner and tenant.partner.name,
        "Country": "country",
        "Time zone": "timezone",
        "Currency": "currency",
        "Created": "created_at",
    }
    if has_several_sellers(viewer):
        columns = {**columns, "Seller": "seller.name"}
    if rows.exclude(external_id=None).exists():
        columns = {**columns, "External id": "external_id"}
    return sheet_of(rows.order_by("name", "pk"), columns)


def sellers(viewer: Viewer, query: Query) -> Sheet:
    columns: Columns = {
        "Id": "pk",
        "Name": "name",
        "Kind": "kind",
        "Wholesale tenant id": "wholesale_tenant_id",
        "Domain": "domain",
        "Sender address": "sender_address",
    }
    return sheet_of(viewer.sellers().order_by("pk"), columns)


def extensions(viewer: Viewer, query: Query) -> Sheet:
    rows = checked(ExtensionFilters(query)).narrow(named_tenant(viewer, query).extensions.all())
    columns = {"Extension": "extension_number", "Name": "display_name", "Status": "status", "Email": "email"}
    return sheet_of(rows.order_by("extension_number"), columns)


def partners(viewer: Viewer, query: Query) -> Sheet:
    rows = checked(PartnerFilters(query)).narrow(viewer.partners())
    return sheet_of(rows.order_by("name", "pk"), {"Id": "pk", "Name": "name", "Email": "email", "Auth id": "auth_id"})


def users(viewer: Viewer, query: Query) -> Sheet:
    rows = checked(UserFilters(query, viewer=viewer)).narrow(viewer.rows(User).select_related("tenant", "partner"))
    columns: Columns = {
        "Email": "email",
        "Name": "name",
        "Role": "role",
        "Of": lambda user: str(user.tenant or user.partner or user.seller or ""),
        "Active": "is_active",
        "Last signed in": "last_login",
    }
    return sheet_of(rows.order_by("email"), columns)


def audit_log(viewer: Viewer, query: Query) -> Sheet:
    columns: Columns = {
        "When": "created_at",
        "Who": "actor",
        "Action": "action",
        "What": "object_kind",
        "Its id": "object_id",
        "Its name": "object_name",
        "Tenant id": "tenant_id",
        "Changes": lambda entry: "; ".join(f"{name}: {old} -> {new}" for name, old, new in entry.differences()),
    }
    return sheet_of(checked(AuditFilters(query, viewer=viewer)).narrow(viewer.rows(AuditEntry)).order_by("id"), columns)


def api_keys(viewer: Viewer, query: Query) -> Sheet:
    filters = KeyFilters(query, viewer=viewer)
    rows = checked(filters).narrow(keys_visible_to(viewer)).select_related("tenant", "partner")
    columns: Columns = {
        "Name": "name",
        "Of": lambda key: str(key.tenant or key.partner or key.seller or ""),
        "Scopes": lambda key: ", ".join(key.scopes),
        "Status": "status",
        "Expires": "expires_at",
        "Last used": "last_used_at",
        "Issued by": lambda key: issuer_name(viewer, key),
        "Only from": lambda key: ", ".join(key.addresses),
    }
    return sheet_of(rows.order_by("id"), columns)


LISTS = {
    "tenants": ExportableList("Tenants", tenants, capability=Can.READ_CUSTOMERS),
    "extensions": ExportableList("Extensions", extensions, capability=Can.READ_CUSTOMERS),
    "sellers": ExportableList("Sellers", sellers, capability=Can.READ_SELLERS),
    "partners": ExportableList("Partners", partners, capability=Can.READ_PARTNERS),
    "users": ExportableList("Users", users, capability=Can.READ_USERS),
    "audit-log": ExportableList("Audit log", audit_log, capability=Can.READ_AUDIT_LOG),
    "keys": ExportableList("API keys", api_keys, capability=Can.READ_KEYS),
}
