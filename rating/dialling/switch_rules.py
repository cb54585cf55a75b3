"""Lets a quote read a number as one of the switches writes it. `cdrs` has their settings."""

from rating.hooks import NUMBER_TO_RATE
from tenants.models import Tenant


def as_dialled_on(source_name: str, tenant: Tenant, dialled: str, direction: str) -> str:
    """The number to rate. Only the operator has sources: to anyone else, every name is unknown."""
    return NUMBER_TO_RATE.get()(source_name, tenant, dialled, direction) if source_name else dialled
