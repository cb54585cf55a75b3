"""A few wrong bills for the leak check to find."""

from dataclasses import replace
from datetime import datetime, timedelta

from cdrs.intake.bulk import store_calls
from cdrs.record import ANSWERED, OUTBOUND, CallRecord
from rating.demo.destinations import DESTINATIONS
from rating.demo.prices import MAIN_TRUNK
from reports.leaks.checking import find_leaks
from tenants.demo import Customer


def plant_wrong_bills(customer: Customer, now: datetime) -> None:
    """A call that was reported twice, and one whose hang-up was lost. Then the check runs."""
    home = next(each for each in DESTINATIONS if each.country == customer.profile.country)
    call = CallRecord(
        uuid="reported-first",
        caller_number=customer.profile.number,
        destination_number=f"+{home.prefix}".ljust(home.digits + 1, "5"),
        started_at=now - timedelta(days=3),
        duration_seconds=1260,
        disposition=ANSWERED,
        direction=OUTBOUND,
        trunk=MAIN_TRUNK,
    )
    lost = replace(call, uuid="never-hung-up", started_at=now - timedelta(days=4), duration_seconds=33_300)
    store_calls(customer.tenant, [call, replace(call, uuid="reported-again"), lost])
    find_leaks()
