from django.apps import AppConfig

from tenants.contributions import CONCERNS, LISTS, ConcernSource, ExportableList


class TenantsConfig(AppConfig):
    name = "tenants"

    def ready(self) -> None:
        LISTS.register(_lists)
        CONCERNS.register(_concerns)


def _lists() -> dict[str, ExportableList]:
    from tenants.exports import people

    return people.LISTS


def _concerns() -> dict[str, ConcernSource]:
    from tenants.concerns import concerns

    return {"people": ConcernSource(concerns, rank=80)}
