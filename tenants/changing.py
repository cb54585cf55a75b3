"""Creating or changing a tenant: the one operation behind its form and its API route."""

from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

from django.db import transaction

from tenants.domains import set_domains, set_primary_domain
from tenants.models import Seller, Suspender, SuspensionReason, Tenant


class KeptSettings(NamedTuple):
    """Settings that a higher package keeps for a tenant, in rows of its own."""

    names: Collection[str]
    save: Callable[..., object]  # takes the tenant, and by name those that are given
    lock: Callable[[Tenant], object] | None = None  # for a row that every writer locks before the tenant's own


KEPT_SETTINGS: list[KeptSettings] = []


def new_tenant(seller: Seller) -> Tenant:
    """Not yet saved. A reseller's starts with the reseller's currency."""
    return Tenant(seller=seller, currency=currency) if (currency := seller.currency) else Tenant(seller=seller)


@transaction.atomic
def change_tenant(tenant: Tenant, values: Mapping[str, Any], by: str = Suspender.OPERATOR) -> Tenant:
    """Saves the tenant, which may be new, with values that have been validated. What is not named stays as it is.

    They may be its fields, all its `domains` or only the primary `domain`, and any of `KEPT_SETTINGS`.
    """
    own = dict(values)
    domains = {name: own.pop(name) for name in ("domains", "domain") if name in own}
    kept = [(each, given) for each in KEPT_SETTINGS if (given := {n: own.pop(n) for n in each.names if n in own})]
    status = own.pop("status", "").lower()

    if tenant.pk:
        for settings, _ in kept:
            if settings.lock:
                settings.lock(tenant)
        # Read afresh, or saving would undo a suspension or a closing made since the tenant was fetched.
        tenant.refresh_from_db(
            fields=["status", "last_day", "closes_at"], from_queryset=Tenant.objects.select_for_update(no_key=True)
        )
    if status == Tenant.CLOSED and tenant.is_closed:
        status = ""  # It is what the API showed, sent back.
    is_new = not tenant.pk
    if status and (is_new or _make_way_for(status, tenant, by)):
        tenant.status = status
    for name, value in own.items():
        setattr(tenant, name, value)
    tenant.save()
    if is_new and tenant.is_suspended:
        tenant.suspensions.update(made_by=by)

    for settings, given in kept:
        settings.save(tenant, **given)
    if "domains" in domains:
        set_domains(tenant, domains["domains"])
    if "domain" in domains:
        set_primary_domain(tenant, domains["domain"])
    return tenant


def _make_way_for(status: str, tenant: Tenant, by: str) -> bool:
    """Adds or removes reasons for a suspension, and says whether the tenant can then take this status."""
    if status == Tenant.SUSPENDED:
        tenant.add_suspension(SuspensionReason.BY_HAND, by)
        return True
    return not tenant.is_suspended or tenant.remove_suspensions(by)
