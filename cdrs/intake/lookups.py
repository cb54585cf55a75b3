"""Finds what a command's flags name."""

from billing_portal.errors import Refusal
from cdrs.models import Source
from tenants.models import Tenant


def tenant_named(id_or_slug: str) -> Tenant:
    is_id = id_or_slug.isascii() and id_or_slug.isdigit() and len(id_or_slug) < 19
    tenant = Tenant.objects.filter(**{"pk" if is_id else "slug": id_or_slug}).first()
    if tenant is None:
        raise Refusal(f'There is no tenant "{id_or_slug}". The Tenants page lists their ids.', field="tenant")
    return tenant


def source_named(name: str) -> Source:
    source = Source.objects.select_related("tenant").filter(name=name).first()
    if source is None:
        raise Refusal(f'There is no source "{name}". Add it on the Sources page.', field="source")
    return source
