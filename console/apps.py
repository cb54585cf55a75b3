from django.apps import AppConfig

from tenants.contributions import CONCERNS, DEMO_STEPS, ConcernSource, DemoStep


class ConsoleConfig(AppConfig):
    name = "console"

    def ready(self) -> None:
        CONCERNS.register(_concerns)
        DEMO_STEPS.register(_demo_steps)


def _demo_steps() -> dict[str, DemoStep]:
    from console.demo import leaver, reseller, staff

    return reseller.STEPS | staff.STEPS | leaver.STEPS


def _concerns() -> dict[str, ConcernSource]:
    from console.verify.concerns import concerns

    return {"books check": ConcernSource(concerns, rank=10)}
