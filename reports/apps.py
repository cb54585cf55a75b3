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


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        LISTS.register(_lists)
        CHECKS.register(_checks)
        CONCERNS.register(_concerns)
        DEMO_STEPS.register(_demo_steps)


def _lists() -> dict[str, ExportableList]:
    from reports.exports.sheets import leaks, supplier_bills, traffic

    return traffic.LISTS | leaks.LISTS | supplier_bills.LISTS


def _checks() -> dict[str, FindFaults]:
    from reports.rollups import verify

    return {"Reports and revenue agree with the calls and the ledger": verify.find_faults}


def _concerns() -> dict[str, ConcernSource]:
    from reports.concerns import concerns as traffic
    from reports.leaks.concerns import concerns as leaks

    return {"leaks": ConcernSource(leaks, rank=30), "traffic": ConcernSource(traffic, rank=40)}


def _demo_steps() -> dict[str, DemoStep]:
    from reports.demo.steps import STEPS

    return STEPS
