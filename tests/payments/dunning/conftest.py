from datetime import date, timedelta
from decimal import Decimal

import pytest

from payments.dunning.chasing import chase_debtors
from payments.dunning.policy import save_step, start_ladder, turn_ladder
from payments.models import DunningAction, DunningStep
from tests.invoices.billing import bill, call


@pytest.fixture
def invoice(payer, set_clock, settings):
    """For 100.00 EUR, due on 16 April."""
    settings.EMAIL_IS_CONFIGURED = True
    call(payer, 1000)
    return bill(payer)


@pytest.fixture
def ladder(invoice):
    """Reminders on days 1 and 8, final notice on 15, 5.00 plus 1.5% on 18, and suspension above 20.00 on 22."""
    start_ladder(1)
    save_step(DunningStep.objects.get(kind="suspend"), amounts={"EUR": "20"})
    save_step(DunningStep(), kind="late_fee", days_overdue=18, amounts={"EUR": "5"}, percent=Decimal("1.5"))
    turn_ladder(1, on=True)


@pytest.fixture
def chase(set_clock):
    """Runs the job on each day from one "MM-DD" of 2026 to another, and gives the steps that it took."""

    def run(first, last=None):
        known = list(DunningAction.objects.values_list("pk", flat=True))
        day = date.fromisoformat(f"2026-{first}")
        while day <= date.fromisoformat(f"2026-{last or first}"):
            set_clock(f"{day}T12:00")
            chase_debtors()
            day += timedelta(days=1)
        return [
            f"{each.taken_on:%m-%d} {each.kind}" for each in DunningAction.objects.exclude(pk__in=known).order_by("pk")
        ]

    return run
