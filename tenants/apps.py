from collections.abc import Callable
from contextlib import AbstractContextManager

from django.apps import AppConfig

from billing_portal.reach import OPERATING
from tenants.contributions import CONCERNS, LISTS, ConcernSource, ExportableList


class TenantsConfig(AppConfig):
    name = "tenants"

    def ready(self) -> None:
        OPERATING.register(_operating)
        LISTS.register(_lists)
        CONCERNS.register(_concerns)


def _operating() -> Callable[[], AbstractContextManager[object]]:
    from tenants.isolation.contexts import beyond_reseller

    return beyond_reseller


def _lists() -> dict[str, ExportableList]:
    from tenants.exports import people

    return people.LISTS


def _concerns() -> dict[str, ConcernSource]:
    from tenants.concerns import concerns

    return {"people": ConcernSource(concerns, rank=80)}
