from django.apps import AppConfig

from tenants.contributions import CONCERNS, DEMO_STEPS, LISTS, ConcernSource, DemoStep, ExportableList
from tenants.hooks import ANNOUNCERS, Announcer


class RatingConfig(AppConfig):
    name = "rating"

    def ready(self) -> None:
        ANNOUNCERS.register(_announcers)
        LISTS.register(_lists)
        CONCERNS.register(_concerns)
        DEMO_STEPS.register(_demo_steps)


def _announcers() -> dict[str, Announcer]:
    from rating import announcing

    return announcing.ANNOUNCERS


def _lists() -> dict[str, ExportableList]:
    from rating.exports import area_codes, rates

    return rates.LISTS | area_codes.LISTS


def _concerns() -> dict[str, ConcernSource]:
    from rating.builds.concerns import concerns

    return {"prices": ConcernSource(concerns, rank=60)}


def _demo_steps() -> dict[str, DemoStep]:
    from rating.demo.steps import STEPS

    return STEPS
