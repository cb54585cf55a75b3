from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from django.apps import AppConfig

from invoices.online_payment import COSTS, NOT_TO_CHASE, PAY_LINK, STAYS_SUSPENDED, Cost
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
    from tenants.models import Tenant


class PaymentsConfig(AppConfig):
    name = "payments"

    def ready(self) -> None:
        LISTS.register(_lists)
        CHECKS.register(_checks)
        CONCERNS.register(_concerns)
        DEMO_STEPS.register(_demo_steps)
        PAY_LINK.register(_pay_link)
        NOT_TO_CHASE.register(_not_to_chase)
        STAYS_SUSPENDED.register(_stays_suspended)
        COSTS.register(_costs)


def _lists() -> dict[str, ExportableList]:
    from payments.collecting import exports
    from payments.dunning.exports import LISTS as DUNNING_LISTS
    from payments.statements.exports import LISTS as BANK_LISTS

    return {**exports.LISTS, **BANK_LISTS, **DUNNING_LISTS}


def _checks() -> dict[str, FindFaults]:
    from payments.collecting import verify
    from payments.dunning import verify as dunning
    from payments.statements.verify import find_faults

    return {
        "Online payments agree with the gateway": verify.find_faults,
        "Bank lines agree with their payments": find_faults,
        "Late fees and suspensions agree with their notices": dunning.find_faults,
    }


def _concerns() -> dict[str, ConcernSource]:
    from payments.collecting.concerns import concerns
    from payments.dunning.concerns import concerns as dunning
    from payments.statements.concerns import concerns as bank_lines

    return {
        "online payments": ConcernSource(concerns, rank=72),
        "bank lines": ConcernSource(bank_lines, rank=73),
        "dunning": ConcernSource(dunning, rank=74),
    }


def _demo_steps() -> dict[str, DemoStep]:
    from payments.collecting import demo
    from payments.dunning.demo import STEPS as DUNNING_STEPS
    from payments.statements.demo import STEPS as BANK_STEPS

    return {**demo.STEPS, **BANK_STEPS, **DUNNING_STEPS}


def _pay_link() -> Callable[[Invoice], str]:
    from payments.collecting.links import pay_link

    return pay_link


def _not_to_chase() -> Callable[[], QuerySet[Invoice]]:
    from payments.dunning.holds import invoices_without_plain_reminders

    return invoices_without_plain_reminders


def _stays_suspended() -> Callable[[Tenant], bool]:
    from payments.dunning.holds import owes_enough_to_stay_suspended

    return owes_enough_to_stay_suspended


def _costs() -> Callable[[Period, int, Sequence[Any]], Iterator[Cost]]:
    from payments.collecting.costs import costs_in

    return costs_in
