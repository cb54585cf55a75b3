from tenants.models.audit import Audited, AuditedQuerySet, AuditEntry
from tenants.models.extensions import Extension
from tenants.models.keys import ApiKey, Scope
from tenants.models.partners import Partner
from tenants.models.tenants import Domain, RoundingMode, Tenant
from tenants.models.users import Role, User

__all__ = [
    "ApiKey",
    "AuditEntry",
    "Audited",
    "AuditedQuerySet",
    "Domain",
    "Extension",
    "Partner",
    "Role",
    "RoundingMode",
    "Scope",
    "Tenant",
    "User",
]
