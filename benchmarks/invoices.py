"""Drafting and issuing a month, beside the import of its calls: `python -m benchmarks.invoices [--calls N]`.

`import_cdrs` loads a file that mixes one tenant for every 1,000 calls, on a shared deck of 600 destinations. Then
`run_billing --issue` bills them, with tax and without PDFs. Each is timed as a whole command. The same is first done at
a tenth of the size, for the memory, and the invoices must pass the books check at the end.

With `--subscriptions`, every tenant also has seats and a plan that both change in mid-month, volume tiers, a discount
and a minimum spend, which that run settles. The plans have no allowance, which would slow the import: the baseline.
"""

import argparse
import csv
import json
import sys
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from pathlib import Path
from random import Random
from unittest.mock import patch

from benchmarks.generated_calls import COUNTRY_CODES, DESTINATIONS, ZONES
from benchmarks.harness import Ratio, Usage, measure_command, print_ratios, throwaway_database
from testbed.processes import COMMAND

CALLS_FOR_EACH_TENANT = 1000
PREFIXES = [f"{COUNTRY_CODES[route % len(COUNTRY_CODES)]}{200 + route}" for route in range(DESTINATIONS)]


def prepare() -> None:
    from cdrs.models import Source
    from invoices.models import TaxRate
    from rating.models import Deck, Rate

    deck = Deck.objects.create(name="Retail")
    for route, prefix in enumerate(PREFIXES):
        price = Decimal(80 + route % 50 * 20).scaleb(-4)
        Rate.objects.create(
            deck=deck, prefix=prefix, destination=f"Destination {route}", cost_per_minute=price, billing_increment=6
        )
    Source.objects.create(name="switch", account_code_is_tenant=True)
    TaxRate.objects.create(name="VAT", percent=20)


def add_tenants(count: int) -> list[int]:
    from rating.models import Deck, TenantDeck
    from tenants.models import Tenant

    deck = Deck.objects.get()
    tenants = [Tenant.objects.create(name=f"Tenant {index}", timezone=ZONES[index % 4]) for index in range(count)]
    for tenant in tenants:
        TenantDeck.objects.create(tenant=tenant, deck=deck)
    return [tenant.pk for tenant in tenants]


def sell_subscriptions(tenant_ids: list[int], month: date) -> None:
    """The agreements are stored bare, so that the run that is timed is the first to read the month's calls."""
    from ledger.catalogue.plans import subscribe, unsubscribe
    from ledger.catalogue.recurring import add_recurring_item, change_recurring_item
    from ledger.models import Discount, MinimumSpend, Plan, Product, Tally
    from ledger.months import last_day_of_month
    from tenants.models import Tenant

    seat = Product.objects.get_or_create(name="Seat", unit_price=12)[0]
    small, large = (Plan.objects.get_or_create(name=f"Office {fee}", monthly_fee=fee)[0] for fee in (10, 30))
    days = {"starts_on": month, "ends_on": last_day_of_month(month)}
    for tenant in Tenant.objects.filter(pk__in=tenant_ids):
        item = add_recurring_item(tenant, product=seat, quantity=25, starts_on=month, ends_on=days["ends_on"])
        change_recurring_item(item, starts_on=month.replace(day=16), quantity=30)
        # Sold within the month, or every month since would be charged and then given back.
        with patch("django.utils.timezone.now", lambda: datetime(month.year, month.month, 16, 12, tzinfo=UTC)):
            subscribe(tenant, small, starts_on=month)
            subscribe(tenant, large, starts_on=month.replace(day=16))
            unsubscribe(tenant, days["ends_on"])
        tiers = [{"from_amount": "10", "percent": "5"}]
        Discount.objects.create(tenant=tenant, description="Volume", applies_to="calls", tiers=tiers, **days)
        Discount.objects.create(tenant=tenant, description="Loyalty", percent=10, **days)
        MinimumSpend.objects.create(tenant=tenant, amount=500, **days)
        Tally.objects.create(tenant=tenant, open_from=month)


def write_calls(path: Path, count: int, tenant_ids: list[int], month: date) -> None:
    """Asterisk's Master.csv, with the tenants mixed and every call answered, so that each has an entry to bill."""
    random, start = Random(count), datetime(month.year, month.month, 2, tzinfo=UTC)
    with path.open("w", newline="") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_ALL)
        for index in range(count):
            at, talk = start + timedelta(days=25) * index / count, 1 + int(random.expovariate(1 / 150))
            number = f"+{PREFIXES[int(random.random() ** 4 * DESTINATIONS)]}{random.randrange(10**7):07}"
            began, ended = (f"{moment:%Y-%m-%d %H:%M:%S}" for moment in (at, at + timedelta(seconds=talk)))
            writer.writerow([
                random.choice(tenant_ids), "201", number, "from-internal", "201", f"PJSIP/201-{index:08x}",
                f"PJSIP/trunk-{index:08x}", "Dial", "", began, began, ended, talk, talk, "ANSWERED", "DOCUMENTATION",
                f"{int(at.timestamp())}.{index}", "",
            ])  # fmt: skip


def import_and_bill(folder: Path, calls: int, month: date, has_subscriptions: bool = False) -> tuple[Usage, Usage]:
    from cdrs.models import Cdr

    tenant_ids = add_tenants(max(1, calls // CALLS_FOR_EACH_TENANT))
    if has_subscriptions:
        sell_subscriptions(tenant_ids, month)
    write_calls(folder / "Master.csv", calls, tenant_ids, month)
    imported = measure_command([*COMMAND, "import_cdrs", folder / "Master.csv", "--source", "switch"])
    billed = measure_command([*COMMAND, "run_billing", "--month", f"{month:%Y-%m}", "--issue", "--json"])
    result = json.loads(billed.output)
    priced = Cdr.objects.filter(tenant_id__in=tenant_ids, cost__gt=0).count()
    if (priced, result["issued"]) != (calls, len(tenant_ids)):
        sys.exit(f"Only {priced:,} calls were priced and {result['issued']:,} invoices issued.")
    return imported, billed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--calls", type=int, default=1_000_000, help="a tenant is made for every 1,000")
    parser.add_argument("--subscriptions", action="store_true", help="give every tenant seats, plans and discounts")
    options = parser.parse_args()
    calls = options.calls
    with throwaway_database() as folder:
        from invoices.verify.documents import find_faults

        prepare()
        _, tenth = import_and_bill(folder, calls // 10, date(2025, 2, 1), options.subscriptions)
        imported, billed = import_and_bill(folder, calls, date(2025, 3, 1), options.subscriptions)
        if fault := next(find_faults(), None):
            sys.exit(fault)
    ratios = [
        Ratio(f"Draft and issue, to importing the {calls:,} calls", billed.seconds, imported.seconds, "s", at_most=1),
        Ratio("Its memory, to that for a tenth", billed.peak_megabytes, tenth.peak_megabytes, "MB", at_most=1.5),
    ]
    sys.exit(0 if print_ratios(ratios) else 1)


if __name__ == "__main__":
    main()
