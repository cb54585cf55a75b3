from django.apps import AppConfig

from tenants.contributions import CONCERNS, ConcernSource


class ConsoleConfig(AppConfig):
    name = "console"

    def ready(self) -> None:
        CONCERNS.register(_concerns)


def _concerns() -> dict[str, ConcernSource]:
    from console.verify.concerns import concerns

    return {"books check": ConcernSource(concerns, rank=10)}
