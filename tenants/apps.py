from collections.abc import Callable
from contextlib import AbstractContextManager

from django.apps import AppConfig

from billing_portal.api.hooks import NEW_TRY, SCOPES_NEEDED, Try
from billing_portal.reach import OPERATING
from tenants.contributions import CONCERNS, LISTS, ConcernSource, ExportableList


class TenantsConfig(AppConfig):
    name = "tenants"

    def ready(self) -> None:
        OPERATING.register(_operating)
        NEW_TRY.register(_new_try)
        SCOPES_NEEDED.register(_scopes_needed)
        LISTS.register(_lists)
        CONCERNS.register(_concerns)


def _operating() -> Callable[[], AbstractContextManager[object]]:
    from tenants.isolation.contexts import beyond_reseller

    return beyond_reseller


def _new_try() -> Callable[..., Try]:
    from tenants.idempotency.keeping import Once

    return Once


def _scopes_needed() -> Callable[..., list[str]]:
    from tenants.api.scopes import scopes_needed

    return scopes_needed


def _lists() -> dict[str, ExportableList]:
    from tenants.exports import people

    return people.LISTS


def _concerns() -> dict[str, ConcernSource]:
    from tenants.concerns import concerns

    return {"people": ConcernSource(concerns, rank=80)}
