"""Reconciles a bill with planted differences, and one a tenth of its size. `python -m benchmarks.reconciliation`"""

import argparse
import sys
from decimal import Decimal
from io import BytesIO

from benchmarks.harness import Ratio, print_ratios, seconds_taken, throwaway_database
from testbed.planted_bill import OFFSET_SECONDS, PRICE_A_MINUTE, TRUNK, plant


def measure(calls: int) -> Ratio:
    from django.db import connection

    from cdrs.intake.bulk import store_calls
    from rating.models import Deck, Rate, Supplier
    from reports.models import Reconciliation
    from reports.reconciliation.checking import check_bill
    from tenants.models import Tenant

    deck = Deck.objects.create(name="Carrier", kind=Deck.Kind.BUY)
    Rate.objects.create(deck=deck, prefix="44", destination="UK", cost_per_minute=PRICE_A_MINUTE, billing_increment=1)
    supplier = Supplier.objects.create(name="Carrier", deck=deck, trunks=[TRUNK])
    tenant = Tenant.objects.create(name="Customer")

    def seconds_to_check(count: int, day: int) -> float:
        bill = plant(count, day)
        store_calls(tenant, bill.ours)
        connection.cursor().execute("ANALYZE")
        text, calls, at_stake = "".join(bill.lines).encode(), bill.calls, bill.at_stake
        del bill
        check = Reconciliation(supplier=supplier, name="bill.csv", options={"columns": "proposed"})
        seconds = seconds_taken(lambda: check_bill(check, BytesIO(text)), best_of=3)
        found = {name: (total["calls"], Decimal(total["at_stake"])) for name, total in check.report["verdicts"].items()}
        planted = {name: (calls[name], Decimal(at_stake[name]).scaleb(-4)) for name in calls}
        if found != planted or check.report["offset_seconds"] != OFFSET_SECONDS:
            sys.exit(f"Planted {planted}, but found {found} at {check.report['offset_seconds']} s.")
        print(f"{count:,} calls: found exactly the {calls.total() - calls['agrees']:,} planted differences")
        return seconds

    small, large = seconds_to_check(calls // 10, day=0), seconds_to_check(calls, day=30)
    return Ratio(f"Reconcile {calls:,} calls, beside {calls // 10:,}", large, small, "s", at_most=12)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--calls", type=int, default=100_000)
    arguments = parser.parse_args()
    with throwaway_database():
        sys.exit(not print_ratios([measure(arguments.calls)]))
