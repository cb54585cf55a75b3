from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from django.apps import AppConfig

from invoices.online_payment import COSTS, NOT_TO_CHASE, PAY_LINK, Cost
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

if TYPE_CHECKING:
    from django.db.models import QuerySet

    from invoices.documents.periods import Period
    from invoices.models import Invoice


class PaymentsConfig(AppConfig):
    name = "payments"

    def ready(self) -> None:
        LISTS.register(_lists)
        CHECKS.register(_checks)
        CONCERNS.register(_concerns)
        DEMO_STEPS.register(_demo_steps)
        PAY_LINK.register(_pay_link)
        NOT_TO_CHASE.register(_not_to_chase)
        COSTS.register(_costs)


def _lists() -> dict[str, ExportableList]:
    from payments.collecting import exports

    return {**exports.LISTS}


def _checks() -> dict[str, FindFaults]:
    from payments.collecting import verify

    return {"Online payments agree with the gateway": verify.find_faults}


def _concerns() -> dict[str, ConcernSource]:
    from payments.collecting.concerns import concerns

    return {"online payments": ConcernSource(concerns, rank=72)}


def _demo_steps() -> dict[str, DemoStep]:
    from payments.collecting import demo

    return {**demo.STEPS}


def _pay_link() -> Callable[[Invoice], str]:
    from payments.collecting.links import pay_link

    return pay_link


def _not_to_chase() -> Callable[[], QuerySet[Invoice]]:
    from payments.collecting.in_progress import invoices_not_to_chase

    return invoices_not_to_chase


def _costs() -> Callable[[Period, int], Iterator[Cost]]:
    from payments.collecting.costs import costs_in

    return costs_in
