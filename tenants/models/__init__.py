from tenants.models.audit import Audited, AuditedQuerySet, AuditEntry
from tenants.models.domains import Domain
from tenants.models.extensions import Extension
from tenants.models.keys import ApiKey, Scope
from tenants.models.partners import Partner
from tenants.models.portal import Branding, SignInPolicy, TwoFactorRule
from tenants.models.requests import KeptRequest
from tenants.models.sellers import OPERATOR_SELLER_ID, NamedWithinSeller, Seller, seller_key
from tenants.models.sign_ins import SignInAttempt
from tenants.models.stamps import Stamped
from tenants.models.suspensions import Suspender, Suspension, SuspensionReason
from tenants.models.tenants import RoundingMode, Tenant
from tenants.models.users import Role, User

__all__ = [
    "OPERATOR_SELLER_ID",
    "ApiKey",
    "AuditEntry",
    "Audited",
    "AuditedQuerySet",
    "Branding",
    "Domain",
    "Extension",
    "KeptRequest",
    "NamedWithinSeller",
    "Partner",
    "Role",
    "RoundingMode",
    "Scope",
    "Seller",
    "SignInAttempt",
    "SignInPolicy",
    "Stamped",
    "Suspender",
    "Suspension",
    "SuspensionReason",
    "Tenant",
    "TwoFactorRule",
    "User",
    "seller_key",
]
