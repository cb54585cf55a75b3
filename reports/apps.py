from django.apps import AppConfig

from cdrs.hooks import ROLLED_UP_TOTALS, RolledUpTotals
from rating.hooks import CALLS_BY_PREFIX, CallsByPrefix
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
        CALLS_BY_PREFIX.register(_calls_by_prefix)
        ROLLED_UP_TOTALS.register(_rolled_up_totals)
        LISTS.register(_lists)
        CHECKS.register(_checks)
        CONCERNS.register(_concerns)
        DEMO_STEPS.register(_demo_steps)


def _calls_by_prefix() -> CallsByPrefix:
    from reports.replay.traffic import calls_by_prefix

    return calls_by_prefix


def _rolled_up_totals() -> RolledUpTotals:
    from reports.traffic.totals import for_explorer

    return for_explorer


def _lists() -> dict[str, ExportableList]:
    from reports.exports.sheets import leaks, supplier_bills, traffic

    return traffic.LISTS | leaks.LISTS | supplier_bills.LISTS


def _checks() -> dict[str, FindFaults]:
    from reports.rollups import verify

    return {"Reports and revenue agree with the calls and the ledger": verify.find_faults}


def _concerns() -> dict[str, ConcernSource]:
    from reports.concerns import concerns as traffic
    from reports.feeds.waiting import concerns as feeds
    from reports.leaks.concerns import concerns as leaks

    return {
        "leaks": ConcernSource(leaks, rank=30),
        "traffic": ConcernSource(traffic, rank=40),
        "feeds": ConcernSource(feeds, rank=60),
    }


def _demo_steps() -> dict[str, DemoStep]:
    from reports.demo.steps import STEPS

    return STEPS
