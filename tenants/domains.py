"""Tenants' and sellers' own host names."""

from collections.abc import Iterable

from django.core.exceptions import DisallowedHost
from django.db import transaction
from django.http import HttpRequest
from django.http.request import split_domain_port

from billing_portal.errors import Refusal
from tenants.isolation.contexts import public_context
from tenants.models import OPERATOR_SELLER_ID, Domain, Seller, Tenant
from tenants.models.domains import canonical_host, clean_domain, is_main_host
from tenants.viewer import Viewer


def _host_of(request: HttpRequest) -> str:
    return canonical_host(split_domain_port(request.get_host())[0])


@public_context()
def seller_at(request: HttpRequest) -> int:
    """The seller whose domain, or whose tenant's, the request came to. Any other host is the operator's."""
    try:
        host = _host_of(request)
    except DisallowedHost:  # Its error page has a brand too.
        return OPERATOR_SELLER_ID
    if is_main_host(host):
        return OPERATOR_SELLER_ID
    own = Seller.objects.filter(domain=host).values_list("pk", flat=True)
    return next(iter(own.union(Domain.objects.filter(domain=host).values("tenant__seller_id"))), OPERATOR_SELLER_ID)


def tenant_at(request: HttpRequest) -> int | None:
    """The tenant whose own domain the request came to. Call it in the public context."""
    try:
        host = _host_of(request)
    except DisallowedHost:
        return None
    return None if is_main_host(host) else Domain.objects.filter(domain=host).values_list("tenant", flat=True).first()


def host_admits(request: HttpRequest, viewer: Viewer) -> bool:
    if viewer.is_viewing_as or viewer.is_operator or not viewer.is_authenticated:
        return True
    host = _host_of(request)
    if is_main_host(host):
        return True
    with public_context():
        owner = Domain.objects.filter(domain=host).values_list("tenant_id", flat=True).first()
        if owner is None:
            return not Seller.objects.filter(domain=host).exclude(pk=viewer.seller_id).exists()
        return owner == viewer.tenant.pk if viewer.tenant else viewer.tenants().filter(pk=owner).exists()


@transaction.atomic
def set_domains(tenant: Tenant, names: Iterable[str], *, field: str = "domains") -> None:
    """Makes these the tenant's domains. The first is its primary one."""
    hosts = list(dict.fromkeys(map(clean_domain, names)))
    if taken := Domain.objects.filter(domain__in=hosts).exclude(tenant=tenant).first():
        raise Refusal(f"{taken} belongs to another tenant. Remove it there first.", field=field)
    with public_context():
        if of_a_seller := Seller.objects.filter(domain__in=hosts).values_list("domain", flat=True).first():
            raise Refusal(f"Many customers sign in at {of_a_seller}. Use a name of its own.", field=field)
    Domain.objects.filter(tenant=tenant).exclude(domain__in=hosts).delete()
    for host in hosts:
        Domain.objects.update_or_create(tenant=tenant, domain=host, defaults={"is_primary": host == hosts[0]})


def set_primary_domain(tenant: Tenant, name: str | None) -> None:
    """Replaces the primary domain and keeps any others."""
    others = Domain.objects.filter(tenant=tenant, is_primary=False).order_by("pk").values_list("domain", flat=True)
    set_domains(tenant, [name, *others] if name else others, field="domain")
