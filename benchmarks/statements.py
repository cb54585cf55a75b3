"""Ten times a statement's lines, in at most 12 times as long: `python -m benchmarks.statements [--lines N]`.

Each size has a seller of its own, with one tenant and invoice for every ten lines. Eight lines in ten pay part of an
invoice, one waits and one goes out. All are of one amount on one day, the hardest case for telling repeats.
"""

import argparse
import io
import sys
from datetime import timedelta
from decimal import Decimal

from benchmarks.harness import Ratio, print_ratios, seconds_taken, throwaway_database


def measure(count: int) -> dict[str, float]:
    from django.db import connection
    from django.db.models import Sum

    from invoices.documents.periods import Period, last_month, today
    from invoices.documents.runs import run_billing
    from invoices.models import Invoice
    from ledger.posting.booking import charge_once
    from payments.statements.importing import import_statement
    from tenants.models import Seller, Tenant

    seller = Seller.objects.create(name=f"Seller {Seller.objects.count() + 1}")
    for index in range(count // 10):
        tenant = Tenant.objects.create(name=f"Tenant {seller.pk} {index}", seller=seller)
        charge_once(tenant.pk, Decimal(100), description="Set-up", idempotency_key="set-up", charged_on=last_month())
    run_billing(Period.month(last_month()), issue=True, seller_id=seller.pk)
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")
    day = f"{today() - timedelta(days=1):%y%m%d}"
    fields = [":20:BENCHMARK", f":25:{seller.pk:08}", f":60F:C{day}USD0,00"]
    for index in range(count):
        text = f"inv {index // 10 + 1:05}" if index % 10 < 8 else f"Other {index}"
        fields += [f":61:{day}{'D' if index % 10 == 9 else 'C'}10,00NTRFNONREF", f":86:{text}"]
    content = "\n".join([*fields, f":62F:C{day}USD{count * 8},00"]).encode()

    def run(state: str, expected: int, dry_run: bool = False) -> None:
        counts = import_statement(seller, io.BytesIO(content), "bank.sta", {}, dry_run=dry_run).counts
        assert counts[state] == expected, counts

    seconds = {
        "Dry run": seconds_taken(lambda: run("matched", count * 8 // 10, dry_run=True), best_of=5),
        "Import": seconds_taken(lambda: run("matched", count * 8 // 10)),
        "The same file again": seconds_taken(lambda: run("duplicates", count), best_of=3),
    }
    assert Invoice.objects.filter(issuer=seller).aggregate(due=Sum("amount_due"))["due"] == count * 2
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lines", type=int, default=2000, help="of the larger statement; a multiple of 100")
    lines = parser.parse_args().lines
    with throwaway_database():
        measure(10)  # so that neither size pays for loading the code
        # The tables grow, and the machine's speed drifts, so the smaller one is timed on both sides of the larger.
        before, large, after = measure(lines // 10), measure(lines), measure(lines // 10)
        small = {name: (before[name] + after[name]) / 2 for name in large}
    ratios = [Ratio(f"{name}, {lines:,} lines", large[name], small[name], "s", at_most=12) for name in large]
    sys.exit(not print_ratios(ratios))


if __name__ == "__main__":
    main()
