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
    from payments.statements.exports import LISTS as BANK_LISTS

    return {**exports.LISTS, **BANK_LISTS}


def _checks() -> dict[str, FindFaults]:
    from payments.collecting import verify
    from payments.statements.verify import find_faults

    return {
        "Online payments agree with the gateway": verify.find_faults,
        "Bank lines agree with their payments": find_faults,
    }


def _concerns() -> dict[str, ConcernSource]:
    from payments.collecting.concerns import concerns
    from payments.statements.concerns import concerns as bank_lines

    return {"online payments": ConcernSource(concerns, rank=72), "bank lines": ConcernSource(bank_lines, rank=73)}


def _demo_steps() -> dict[str, DemoStep]:
    from payments.collecting import demo
    from payments.statements.demo import STEPS as BANK_STEPS

    return {**demo.STEPS, **BANK_STEPS}


def _pay_link() -> Callable[[Invoice], str]:
    from payments.collecting.links import pay_link

    return pay_link


def _not_to_chase() -> Callable[[], QuerySet[Invoice]]:
    from payments.collecting.in_progress import invoices_not_to_chase

    return invoices_not_to_chase


def _costs() -> Callable[[Period, int], Iterator[Cost]]:
    from payments.collecting.costs import costs_in

    return costs_in
