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
from tenants.isolation.contexts import public_context
from tenants.lookup import key_with_hash
from tenants.models import ApiKey, Partner, Scope, Tenant, User
from tenants.models.keys import WRITING_SCOPES
from tenants.viewer import Viewer

OPERATOR_ONLY_SCOPES = frozenset({Scope.CALLS_READ_COST, Scope.METRICS_READ})

# Writing the time of every request would make parallel requests queue on the key's row.
_LAST_USE_PRECISION = timedelta(minutes=1)


class KeyRejected(Exception):
    def __init__(self, cause: Literal["invalid", "expired", "revoked"]) -> None:
        super().__init__(cause)
        self.cause = cause


def issue_key(
    name: str,
    scopes: Iterable[str],
    *,
    tenant: Tenant | None = None,
    partner: Partner | None = None,
    expires_at: datetime | None = None,
    issuer: User | None = None,
) -> tuple[ApiKey, str]:
    """Returns the key and its token, which can never be read again."""
    scopes = sorted(set(scopes))
    if unknown := set(scopes).difference(Scope.values):
        raise Refusal(f'"{min(unknown)}" is not a scope. Choose from {", ".join(Scope.values)}.', field="scopes")
    if tenant and partner:
        raise Refusal("A key belongs to a tenant or to a partner. Name only one.", field="partner_id")
    if (tenant or partner) and (reserved := OPERATOR_ONLY_SCOPES.intersection(scopes)):
        raise Refusal(f"Only an operator's key can carry {min(reserved)}. Leave that scope out.", field="scopes")
    token = f"bp_{secrets.token_hex(24)}"
    key = ApiKey.objects.create(
        name=name,
        scopes=scopes,
        tenant=tenant,
        partner=partner,
        expires_at=expires_at,
        token_hash=_hash(token),
        token_hint=token[:9],
        issuer=issuer,
        issuer_email=issuer.email if issuer else "",
        is_from_operator=issuer is None or issuer.is_staff,
    )
    return key, token


def scopes_open_to(viewer: Viewer) -> list[Scope]:
    """The scopes that this viewer may put on a new key; none if it may issue no key."""
    if viewer.can_write:
        return list(Scope)
    if viewer.user is None or viewer.is_operator or viewer.is_viewing_as:
        return []
    return [scope for scope in Scope if scope not in OPERATOR_ONLY_SCOPES | WRITING_SCOPES]


def issue_key_as(
    viewer: Viewer,
    name: str,
    scopes: Iterable[str],
    *,
    tenant: Tenant | None = None,
    partner: Partner | None = None,
    expires_at: datetime | None = None,
) -> tuple[ApiKey, str]:
    """An operator admin issues any key. A tenant's or a partner's user issues read-only keys of its own."""
    scopes = set(scopes)
    if not viewer.can_write:
        if not scopes or not scopes.issubset(scopes_open_to(viewer)):
            raise PermissionDenied("Your role cannot issue a key with these scopes. Ask an operator admin.")
        if tenant not in (None, viewer.tenant) or partner not in (None, viewer.partner):
            raise PermissionDenied("You can issue keys only for yourself.")
        tenant, partner = viewer.tenant, viewer.partner
    if expires_at and expires_at <= timezone.now():
        raise Refusal("That time has passed. Give a later one, or none.", field="expires_at")
    return issue_key(name, scopes, tenant=tenant, partner=partner, expires_at=expires_at, issuer=viewer.user)


def keys_visible_to(viewer: Viewer) -> QuerySet[ApiKey]:
    keys = ApiKey.objects.select_related("tenant", "partner")
    return keys.filter(partner=viewer.partner) if viewer.partner else viewer.visible(keys)


def issuer_name(viewer: Viewer, key: ApiKey) -> str:
    """Empty if no user issued it. Customers are not told the addresses of the operator's staff."""
    return key.issuer_email if viewer.is_operator or not key.is_from_operator else "The operator"


def working_keys_from(issuer: User) -> QuerySet[ApiKey]:
    unexpired = Q(expires_at=None) | Q(expires_at__gt=timezone.now())
    return ApiKey.objects.filter(unexpired, issuer=issuer, revoked_at=None).order_by("name", "pk")


def may_revoke(viewer: Viewer, key: ApiKey) -> bool:
    # A customer who could revoke the key that sends its calls could stop its own billing.
    return viewer.can_write or (bool(scopes_open_to(viewer)) and not key.can_write)


def revoke_key_as(viewer: Viewer, key: ApiKey) -> None:
    if not may_revoke(viewer, key):
        raise PermissionDenied("Your role cannot revoke this key. Ask an operator admin.")
    revoke_key(key)


def key_for_token(token: str) -> ApiKey:
    now = timezone.now()
    with public_context():
        key = key_with_hash(_hash(token))
        if key is None:
            raise KeyRejected("invalid")
        if key.revoked_at:
            raise KeyRejected("revoked")
        if key.expires_at and key.expires_at <= now:
            raise KeyRejected("expired")
        if key.last_used_at is None or now - key.last_used_at > _LAST_USE_PRECISION:
            ApiKey.objects.filter(pk=key.pk).update(last_used_at=now)
    return key


def revoke_key(key: ApiKey) -> None:
    ApiKey.objects.filter(pk=key.pk, revoked_at=None).update(revoked_at=timezone.now())


def _hash(token: str) -> str:
    # The token is long and random, so a fast hash is enough.
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()
