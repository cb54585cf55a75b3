"""Lets a quote read a number as one of the switches writes it. `cdrs` has their settings, and registers here."""

from typing import Protocol

from tenants.models import Tenant


class NumberRules(Protocol):
    def __call__(self, source_name: str, tenant: Tenant, dialled: str, direction: str) -> str: ...


_registered: list[NumberRules] = []


def register(rules: NumberRules) -> None:
    _registered[:] = [rules]


def as_dialled_on(source_name: str, tenant: Tenant, dialled: str, direction: str) -> str:
    """The number to rate. Only the operator has sources: to anyone else, every name is unknown."""
    return _registered[0](source_name, tenant, dialled, direction) if source_name else dialled
