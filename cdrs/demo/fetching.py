"""A PBX whose table is fetched. It is fetched only by hand, and its address is one that can never exist."""

from cdrs.models import Source
from tenants.demo import Demo


def add_a_fetched_pbx(demo: Demo) -> None:
    tenant = demo.customer_in("DE").tenant
    Source.objects.create(
        name="office-pbx",
        tenant=tenant,
        timezone=tenant.timezone,
        fetch_url="mysql://billing@pbx.invalid/asteriskcdrdb",
        fetch_table="cdr",
        fetch_since=demo.now,
        fetch_every_minutes=0,
    )
