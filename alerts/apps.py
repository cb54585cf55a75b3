from django.apps import AppConfig

from tenants.contributions import CONCERNS, DEMO_STEPS, LISTS, ConcernSource, DemoStep, ExportableList


class AlertsConfig(AppConfig):
    name = "alerts"

    def ready(self) -> None:
        LISTS.register(_lists)
        CONCERNS.register(_concerns)
        DEMO_STEPS.register(_demo_steps)


def _lists() -> dict[str, ExportableList]:
    from alerts import exports

    return exports.LISTS


def _concerns() -> dict[str, ConcernSource]:
    from alerts.concerns import concerns, spent_accounts

    return {"alerts": ConcernSource(concerns, rank=20), "low balances": ConcernSource(spent_accounts, rank=90)}


def _demo_steps() -> dict[str, DemoStep]:
    from alerts.demo import STEPS

    return STEPS
