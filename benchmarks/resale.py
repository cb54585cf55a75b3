"""How much slower is a call that is charged at two levels? Run as `python -m benchmarks.resale`; it needs `wrk`.

The same calls go to 200 direct tenants, and to 200 customers of one reseller. All are prepaid, the reseller too, and
each seller has a deck of 30,000 prefixes. Imports are timed without the command's start. Live calls go over 8
connections to the default `serve`, and their holds pile up on the reseller's account while a case runs. The two sides
take turns, and each figure is the median of the rounds.
"""

import argparse
import os
import sys
from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import partial
from pathlib import Path
from statistics import median

import psycopg
from django.db import connection, transaction

from benchmarks.harness import Ratio, print_ratios, seconds_taken, throwaway_database
from benchmarks.intake.baselines import empty_the_books
from benchmarks.intake.traffic import calls, write_master_csv
from benchmarks.live_calls.books import PREFIXES, create_deck, release_holds
from benchmarks.live_calls.load import requests_a_second, require_wrk
from testbed.processes import Server, address_of_this_database

TARGET = 0.6
DIRECT, RESOLD = "direct", "resold"


def create_tenants(count: int) -> dict[str, list[int]]:
    from ledger.authorisation.limits import set_limits
    from rating.models import Deck, TenantDeck
    from tenants.models import Seller, Tenant

    def tenant_on(deck: Deck, name: str) -> Tenant:
        tenant = Tenant.objects.create(name=name, seller_id=deck.seller_id)
        TenantDeck.objects.create(tenant=tenant, deck=deck, markup_percent=Decimal(20))
        set_limits(tenant, billing_mode="prepaid")
        return tenant

    with transaction.atomic():
        ours = create_deck()
        reseller = Seller.objects.create(name="Reseller", wholesale_tenant=tenant_on(ours, "Wholesale"))
        decks = {DIRECT: ours, RESOLD: create_deck("0.02", seller_id=reseller.pk)}
        return {side: [tenant_on(deck, f"{side} {n}").pk for n in range(count)] for side, deck in decks.items()}


def compare(name: str, rate_of: Callable[[str, int], float], rounds: int, at_least: float | None = TARGET) -> Ratio:
    """`rate_of` takes the side and the round's number."""
    rates = [[rate_of(side, number) for side in (RESOLD, DIRECT)] for number in range(rounds)]
    print(f"{name}:", ", ".join(f"{resold:.0f} beside {direct:.0f}" for resold, direct in rates), flush=True)
    resold, direct = map(median, zip(*rates, strict=True))
    return Ratio(f"{name}, resold beside direct", resold, direct, "calls/s", at_least)


def calls_imported_a_second(files: Mapping[str, Path], count: int, side: str, _round: int) -> float:
    from cdrs.intake.files.importing import import_file, new_import
    from cdrs.models import Cdr, Source

    with psycopg.connect(address_of_this_database(), autocommit=True) as database:
        empty_the_books(database)
    source = Source.objects.get_or_create(name="switch", account_code_is_tenant=True)[0]
    with files[side].open("rb") as file:
        seconds = seconds_taken(partial(import_file, new_import(file.name, source=source), file))
    priced = Cdr.objects.filter(cost__isnull=False, wholesale_cost__isnull=side == DIRECT).count()
    if priced != count:
        raise RuntimeError(f"Only {priced} of {count} {side} calls were priced at each of their levels.")
    return count / seconds


def live_ratios(tenants: Mapping[str, list[int]], seconds: int, rounds: int) -> list[Ratio]:
    from ledger.posting.booking import top_up
    from tenants.keys import issue_key
    from tenants.models import Tenant

    for tenant_id in Tenant.objects.values_list("pk", flat=True):
        top_up(tenant_id, Decimal(1_000_000), idempotency_key="first")
    with Server(environment=os.environ) as server:
        send = partial(requests_a_second, server.url, issue_key("switch", ["calls:write"])[1])

        def authorise(side: str, number: int) -> float:
            release_holds()
            return send("authorise", tenants[side], seconds, f"{side}-{number}")

        for side in tenants:
            send("authorise", tenants[side], 2, f"warm-{side}")
        return [
            compare("Authorising", authorise, rounds),
            compare("Posting", lambda side, n: send("post", tenants[side], seconds, f"{side}-{n}"), rounds, None),
        ]


def main() -> bool:
    parser = argparse.ArgumentParser(description="Measure resold calls beside direct ones.")
    parser.add_argument("--customers", type=int, default=200)
    parser.add_argument("--calls", type=int, default=100_000, help="in each import")
    parser.add_argument("--seconds", type=int, default=3, help="for each side of live calls in each round")
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    require_wrk()
    with throwaway_database(BILLING_API_REQUESTS_PER_MINUTE="100000") as folder:
        tenants, prefixes = create_tenants(options.customers), list(map(str, PREFIXES))
        connection.cursor().execute("VACUUM ANALYZE")
        files = {
            side: write_master_csv(folder / f"{side}.csv", calls(options.calls, prefixes, ids))
            for side, ids in tenants.items()
        }
        importing = partial(calls_imported_a_second, files, options.calls)
        ratios = [compare("Importing", importing, options.rounds)]
        with psycopg.connect(address_of_this_database(), autocommit=True) as database:
            empty_the_books(database)
        ratios += live_ratios(tenants, options.seconds, options.rounds)
        ratios.append(compare("Importing into accounts that take holds", importing, options.rounds))
    return print_ratios(ratios)


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
