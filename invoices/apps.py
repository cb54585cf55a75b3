from typing import Any

from django.apps import AppConfig
from django.db.models import QuerySet

from cdrs.hooks import INVOICING, Invoicing
from ledger.hooks import AFTER_MONEY_MOVED, RECEIPT_WARNINGS, AfterMoneyMoved, ReceiptWarnings
from tenants.contributions import (
    CHECKS,
    CHOSEN_LANGUAGES,
    CONCERNS,
    DEMO_STEPS,
    LISTS,
    ConcernSource,
    DemoStep,
    ExportableList,
    FindFaults,
)
from tenants.hooks import ANNOUNCERS, Announcer


class InvoicesConfig(AppConfig):
    name = "invoices"

    def ready(self) -> None:
        AFTER_MONEY_MOVED.register(_after_money_moved)
        RECEIPT_WARNINGS.register(_receipt_warnings)
        INVOICING.register(_moving_in)
        CHOSEN_LANGUAGES.register(_billing_profiles)
        ANNOUNCERS.register(_announcers)
        LISTS.register(_lists)
        CHECKS.register(_checks)
        CONCERNS.register(_concerns)
        DEMO_STEPS.register(_demo_steps)


def _after_money_moved() -> AfterMoneyMoved:
    from invoices.receivables.money_in import after_money_moved

    return after_money_moved


def _receipt_warnings() -> ReceiptWarnings:
    from invoices.tax.review import receipt_warnings

    return receipt_warnings


def _moving_in() -> Invoicing:
    from invoices.moving_in import MovingIn

    return MovingIn()


def _billing_profiles() -> QuerySet[Any]:
    from invoices.models import BillingProfile

    return BillingProfile.objects.all()


def _announcers() -> dict[str, Announcer]:
    from invoices import announcing

    return announcing.ANNOUNCERS


def _lists() -> dict[str, ExportableList]:
    from invoices.exports import lists

    return lists.LISTS


def _checks() -> dict[str, FindFaults]:
    from invoices.closing import verify as closings
    from invoices.einvoice import verify as e_invoices
    from invoices.exports import verify as batches
    from invoices.verify import documents

    return {
        "Invoices agree with the ledger": documents.find_faults,
        "E-invoices agree with their documents": e_invoices.find_faults,
        "Closed tenants rent nothing after their last day": closings.find_faults,
        "Accounting batches agree with their documents": batches.find_faults,
    }


def _concerns() -> dict[str, ConcernSource]:
    from invoices.closing.concerns import concerns as closings
    from invoices.concerns import concerns

    return {"invoices": ConcernSource(concerns, rank=70), "closings": ConcernSource(closings, rank=72)}


def _demo_steps() -> dict[str, DemoStep]:
    from invoices.demo.steps import STEPS

    return STEPS
