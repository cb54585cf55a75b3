import argparse
import os
import sys
from collections import defaultdict
from functools import partial
from statistics import median
from typing import NamedTuple

from django.db import connection

from benchmarks.harness import Ratio, print_ratios, throwaway_database
from benchmarks.live_calls.books import create_deck, prepaid_tenants, release_holds
from benchmarks.live_calls.load import (
    ACCOUNTS,
    Kind,
    create_bare_tables,
    requests_a_second,
    require_wrk,
    transactions_a_second,
)
from testbed.processes import Server

TARGET = 0.10


class Case(NamedTuple):
    name: str
    kind: Kind
    tenant_ids: list[int]
    at_least: float | None = None
    settles_holds: bool = False  # those of the case before it


def create_cases() -> list[Case]:
    create_deck()
    plain, on_plans = prepaid_tenants(ACCOUNTS), prepaid_tenants(ACCOUNTS, with_plan=True)
    return [
        Case(f"Authorising, {ACCOUNTS} prepaid tenants", "authorise", plain, TARGET),
        Case("Posting those calls, which settles their holds", "post", plain, TARGET, settles_holds=True),
        Case("Posting calls that were not authorised", "post", plain, TARGET),
        Case("Authorising, each tenant on a plan", "authorise", on_plans),
        Case("Authorising, all for one tenant", "authorise", plain[:1]),
    ]


def main() -> bool:
    parser = argparse.ArgumentParser(description="Measure authorising and posting calls beside pgbench.")
    parser.add_argument("--seconds", type=int, default=3, help="for each case in each round")
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    require_wrk()

    baselines: list[float] = []
    rates: dict[str, list[float]] = defaultdict(list)
    with throwaway_database(BILLING_API_REQUESTS_PER_MINUTE="100000"):
        from tenants.keys import issue_key

        cases = create_cases()
        create_bare_tables()
        connection.cursor().execute("VACUUM ANALYZE")
        with Server(environment=os.environ) as server:
            send = partial(requests_a_second, server.url, issue_key("switch", ["calls:write"])[1])
            for case in cases:
                send(case.kind, case.tenant_ids, 1, f"warm-{case.name}")
            for number in range(options.rounds):
                baselines.append(transactions_a_second(options.seconds))
                for place, case in enumerate(cases):
                    if not case.settles_holds:
                        release_holds()
                    run = f"{number}-{place - case.settles_holds}"
                    rates[case.name].append(send(case.kind, case.tenant_ids, options.seconds, run))
                print(f"pgbench {baselines[-1]:.0f}/s, then", *(f"{each[-1]:.0f}" for each in rates.values()))
    baseline = median(baselines)
    return print_ratios([Ratio(case.name, median(rates[case.name]), baseline, "/s", case.at_least) for case in cases])


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
