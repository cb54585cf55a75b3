from django.apps import AppConfig

from tenants.contributions import (
    CHECKS,
    CONCERNS,
    DEMO_STEPS,
    LISTS,
    ConcernSource,
    DemoStep,
    ExportableList,
    FindFaults,
)
from tenants.hooks import ANNOUNCERS, Announcer


class EventsConfig(AppConfig):
    name = "events"

    def ready(self) -> None:
        ANNOUNCERS.register(_announcers)
        LISTS.register(_lists)
        CHECKS.register(_checks)
        CONCERNS.register(_concerns)
        DEMO_STEPS.register(_demo_steps)


def _announcers() -> dict[str, Announcer]:
    from events import announcing

    return announcing.ANNOUNCERS


def _lists() -> dict[str, ExportableList]:
    from events import exports

    return exports.LISTS


def _checks() -> dict[str, FindFaults]:
    from events.verify import find_faults

    return {"Events can be read, and went only to those who may read them": find_faults}


def _concerns() -> dict[str, ConcernSource]:
    from events.concerns import concerns

    return {"webhooks": ConcernSource(concerns, rank=78)}


def _demo_steps() -> dict[str, DemoStep]:
    from events.demo import STEPS

    return STEPS
