"""Issuing, checking and revoking API keys."""

import hashlib
import secrets
from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Literal

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.languages import say
from tenants.addresses import clean_addresses, is_among
from tenants.capabilities import Can
from tenants.grants import OF_SCOPE
from tenants.isolation.contexts import public_context
from tenants.lookup import key_with_hash
from tenants.models import OPERATOR_SELLER_ID, ApiKey, Partner, Scope, Seller, Tenant, User
from tenants.models.keys import WRITING_SCOPES
from tenants.viewer import Viewer

OPERATOR_ONLY_SCOPES = frozenset({Scope.CALLS_READ_COST, Scope.METRICS_READ})

# Writing the time of every request would make parallel requests queue on the key's row.
_LAST_USE_PRECISION = timedelta(minutes=1)


class KeyRejected(Exception):
    def __init__(self, cause: Literal["invalid", "expired", "revoked"]) -> None:
        super().__init__(cause)
        self.cause = cause


class WrongAddress(KeyRejected):
    def __init__(self, address: str) -> None:
        super().__init__("invalid")
        self.message = f"This key may not be used from {address or 'here'}. Use one of the addresses that it names."


def issue_key(
    name: str,
    scopes: Iterable[str],
    *,
    tenant: Tenant | None = None,
    partner: Partner | None = None,
    expires_at: datetime | None = None,
    issuer: User | None = None,
    seller: Seller | None = None,
    addresses: Iterable[str] = (),
) -> tuple[ApiKey, str]:
    """Returns the key and its token, which can never be read again."""
    scopes = sorted(set(scopes))
    if unknown := set(scopes).difference(Scope.values):
        raise Refusal(f'"{min(unknown)}" is not a scope. Choose from {", ".join(Scope.values)}.', field="scopes")
    if tenant and partner:
        raise Refusal("A key belongs to a tenant or to a partner. Name only one.", field="partner_id")
    if seller:
        _check_resellers_key(seller, scopes, has_other_owner=bool(tenant or partner))
    if (tenant or partner or seller) and (reserved := OPERATOR_ONLY_SCOPES.intersection(scopes)):
        raise Refusal(f"Only an operator's key can carry {min(reserved)}. Leave that scope out.", field="scopes")
    token = f"bp_{secrets.token_hex(24)}"
    key = ApiKey.objects.create(
        name=name,
        scopes=scopes,
        addresses=clean_addresses(addresses),
        tenant=tenant,
        partner=partner,
        seller=seller,
        expires_at=expires_at,
        token_hash=_hash(token),
        token_hint=token[:9],
        issuer=issuer,
        issuer_email=issuer.email if issuer else "",
        is_from_operator=issuer is None or issuer.is_of_operator or issuer.seller_id is not None,
    )
    return key, token


def _check_resellers_key(seller: Seller, scopes: list[str], *, has_other_owner: bool) -> None:
    if has_other_owner:
        raise Refusal("A key belongs to a tenant, a partner or a reseller. Name only one.", field="seller_id")
    if not seller.is_reseller:
        raise Refusal(f"{seller} is your own company. Leave it out for a key of yours.", field="seller_id")
    if Scope.CALLS_WRITE in scopes:
        raise Refusal(f"A reseller cannot send calls. Leave {Scope.CALLS_WRITE} out.", field="scopes")


def scopes_open_to(viewer: Viewer) -> list[Scope]:
    """The scopes that this viewer may put on a new key; none if it may issue no key."""
    if viewer.user is None or not viewer.can(Can.MANAGE_USERS if viewer.is_staff else Can.SELF_SERVICE):
        return []
    if viewer.is_operator:
        return list(Scope)
    closed = OPERATOR_ONLY_SCOPES | ({Scope.CALLS_WRITE} if viewer.seller else WRITING_SCOPES)
    return [scope for scope in Scope if scope not in closed]


def issue_key_as(
    viewer: Viewer,
    name: str,
    scopes: Iterable[str],
    *,
    tenant: Tenant | None = None,
    partner: Partner | None = None,
    expires_at: datetime | None = None,
    seller: Seller | None = None,
    addresses: Iterable[str] = (),
) -> tuple[ApiKey, str]:
    """An operator admin issues any key, a reseller its own and its customers', and others read-only keys."""
    scopes = set(scopes)
    if not (viewer.is_operator and scopes_open_to(viewer)):
        if not scopes or not scopes.issubset(scopes_open_to(viewer)):
            raise PermissionDenied("Your role cannot issue a key with these scopes. Ask an operator admin.")
        is_for_customer = tenant is not None and viewer.seller is not None and tenant.seller_id == viewer.seller.pk
        is_others = partner not in (None, viewer.partner) or seller not in (None, viewer.seller)
        if is_others or (tenant not in (None, viewer.tenant) and not is_for_customer):
            raise PermissionDenied("You can issue keys only for yourself.")
        if not is_for_customer:
            tenant, partner, seller = viewer.tenant, viewer.partner, viewer.seller
    if expires_at and expires_at <= timezone.now():
        raise Refusal("That time has passed. Give a later one, or none.", field="expires_at")
    return issue_key(
        name,
        scopes,
        tenant=tenant,
        partner=partner,
        seller=seller,
        expires_at=expires_at,
        issuer=viewer.user,
        addresses=addresses,
    )


def scopes_warning(key: ApiKey) -> str:
    """Empty unless it has a scope for what its owner may not do."""
    limit = Viewer.for_key(key).key_limit
    if not (idle := ", ".join(scope for scope in key.scopes if limit.isdisjoint(OF_SCOPE[scope]))):
        return ""
    return say(
        "A key can do no more than its owner, {name}, so it gains nothing by {scopes}.",
        name=key.tenant or key.partner,
        scopes=idle,
    )


def keys_visible_to(viewer: Viewer) -> QuerySet[ApiKey]:
    return viewer.rows(ApiKey).select_related("tenant", "partner", "seller")


def issuer_name(viewer: Viewer, key: ApiKey) -> str:
    """Empty if no user issued it. Customers are not told the addresses of a seller's staff."""
    if viewer.is_operator or not key.is_from_operator:
        return key.issuer_email
    if viewer.seller and viewer.rows(User).filter(pk=key.issuer_id or 0).exists():
        return key.issuer_email
    return "The operator" if viewer.seller or viewer.seller_id == OPERATOR_SELLER_ID else "Your provider"


def working_keys_from(issuer: User) -> QuerySet[ApiKey]:
    unexpired = Q(expires_at=None) | Q(expires_at__gt=timezone.now())
    return ApiKey.objects.filter(unexpired, issuer=issuer, revoked_at=None).order_by("name", "pk")


def may_revoke(viewer: Viewer, key: ApiKey) -> bool:
    # A customer or a reseller who could revoke the key that sends its calls could stop its own billing.
    return bool(scopes_open_to(viewer)) and (viewer.is_operator or Scope.CALLS_WRITE not in key.scopes)


def revoke_key_as(viewer: Viewer, key: ApiKey) -> None:
    if not may_revoke(viewer, key):
        raise PermissionDenied("Your role cannot revoke this key. Ask an operator admin.")
    revoke_key(key)


def key_for_token(token: str, address: str = "") -> ApiKey:
    """`address` is the client's. Without it, a key that is limited to addresses is rejected."""
    now = timezone.now()
    with public_context():
        key = key_with_hash(_hash(token))
        if key is None:
            raise KeyRejected("invalid")
        if key.revoked_at:
            raise KeyRejected("revoked")
        if key.expires_at and key.expires_at <= now:
            raise KeyRejected("expired")
        if key.addresses and not is_among(address, key.addresses):
            raise WrongAddress(address)
        if key.seller_id:
            key.seller = Seller.objects.get(pk=key.seller_id)
        if key.last_used_at is None or now - key.last_used_at > _LAST_USE_PRECISION:
            ApiKey.objects.filter(pk=key.pk).update(last_used_at=now)
    return key


def revoke_key(key: ApiKey) -> None:
    ApiKey.objects.filter(pk=key.pk, revoked_at=None).update(revoked_at=timezone.now())


def _hash(token: str) -> str:
    # The token is long and random, so a fast hash is enough.
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()
