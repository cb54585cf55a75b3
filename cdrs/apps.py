from django.apps import AppConfig

from rating.hooks import NUMBER_TO_RATE, NumberToRate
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


class CdrsConfig(AppConfig):
    name = "cdrs"
    verbose_name = "Call records"

    def ready(self) -> None:
        # The models must be loaded first.
        from ledger.authorisation.hold_rows import register_stored_call_check

        register_stored_call_check("cdrs_call_is_stored")

        NUMBER_TO_RATE.register(_number_to_rate)
        LISTS.register(_lists)
        CHECKS.register(_checks)
        CONCERNS.register(_concerns)
        DEMO_STEPS.register(_demo_steps)


def _number_to_rate() -> NumberToRate:
    from cdrs.intake.sources.preparation import number_to_rate

    return number_to_rate


def _lists() -> dict[str, ExportableList]:
    from cdrs.exports import calls, intake

    return calls.LISTS | intake.LISTS


def _checks() -> dict[str, FindFaults]:
    from cdrs import verify
    from cdrs.intake.inbox import tally

    return {
        "Each answered, priced call has its one entry": verify.find_faults,
        "The inbox's counts agree with its rows": tally.find_faults,
    }


def _concerns() -> dict[str, ConcernSource]:
    from cdrs.intake.concerns import concerns

    return {"intake": ConcernSource(concerns, rank=50)}


def _demo_steps() -> dict[str, DemoStep]:
    from cdrs.demo.steps import STEPS

    return STEPS
