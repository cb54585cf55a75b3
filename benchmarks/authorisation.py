"""Authorisations a second through the real server, beside a bare DRF view that inserts one row.

Eight clients send new calls for prepaid tenants on a shared deck of 30,000 prefixes. The bare view checks the same key.
No hold is settled, so they pile up as the run goes on. Each rate is the median of the rounds.
"""

import argparse
import os
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from functools import partial
from statistics import median
from uuid import uuid4

from benchmarks import bare_insert
from benchmarks.harness import Ratio, print_ratios, seconds_taken, throwaway_database
from benchmarks.processes import Server
from benchmarks.web_client import WebClient

AUTHORIZE = "/api/calls/authorize"
PREFIXES = range(100_000, 130_000)
CLIENTS = 8


def prepaid_tenants(count: int, *, with_plan: bool) -> list[int]:
    from ledger.limits import set_limits
    from ledger.models import Plan
    from ledger.plans import save_plan, subscribe
    from ledger.posting import top_up
    from rating.models import Deck, TenantDeck
    from tenants.models import Tenant

    plan = save_plan(Plan(name=str(uuid4()), monthly_tokens=500), [{"cost_type": "call_pstn_outgoing"}])
    tenants = [Tenant.objects.create(name=f"Tenant {uuid4()}") for _ in range(count)]
    for tenant in tenants:
        TenantDeck.objects.create(tenant=tenant, deck=Deck.objects.get(), markup_percent=Decimal(20))
        set_limits(tenant, billing_mode="prepaid")
        top_up(tenant.pk, Decimal(1_000_000), idempotency_key="first")
        if with_plan:
            subscribe(tenant, plan)
    return [tenant.pk for tenant in tenants]


def set_up() -> tuple[str, dict[str, list[int]]]:
    """An operator's key, and the tenants of each case."""
    from django.db import connection

    from rating.models import Deck, Rate
    from tenants.keys import issue_key

    deck = Deck.objects.create(name="Shared")
    Rate.objects.bulk_create(
        Rate(deck=deck, prefix=str(prefix), destination="Somewhere", cost_per_minute=Decimal("0.0125"))
        for prefix in PREFIXES
    )
    cases = {
        "Authorise, 50 prepaid tenants": prepaid_tenants(50, with_plan=False),
        "The same, each on a plan": prepaid_tenants(50, with_plan=True),
        "All for one prepaid tenant": prepaid_tenants(1, with_plan=False),
    }
    with connection.cursor() as cursor:
        cursor.execute(f"{bare_insert.CREATE_TABLE}; ANALYZE")
    return issue_key("switch", ["calls:write"])[1], cases


def requests_a_second(url: str, token: str, path: str, tenant_ids: list[int], requests: int) -> float:
    def send(index: int) -> None:
        call = {
            "tenant_id": tenant_ids[index % len(tenant_ids)],
            "uuid": str(uuid4()),
            "destination_number": f"+{PREFIXES[index * 7919 % len(PREFIXES)]}55501",
        }
        answer = WebClient(url).send("POST", path, call, {"Authorization": f"Bearer {token}"})
        if answer.status >= 300 or (path == AUTHORIZE and not answer.json["data"]["allowed"]):
            raise RuntimeError(f"{path} answered {answer.status}: {answer.text}")

    with ThreadPoolExecutor(CLIENTS) as clients:
        return requests / seconds_taken(lambda: list(clients.map(send, range(requests))))


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--requests", type=int, default=300, help="for each case in each round")
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    with throwaway_database():
        token, cases = set_up()
        environment = {**os.environ, "DJANGO_SETTINGS_MODULE": bare_insert.SETTINGS}
        rates: dict[str, list[float]] = defaultdict(list)
        with Server("--no-worker", environment=environment) as server:
            rate = partial(requests_a_second, server.url, token)
            for tenant_ids in cases.values():
                rate(AUTHORIZE, tenant_ids, 50)
            # The cases take turns, so that whatever else the machine does falls on all of them.
            for _ in range(options.rounds):
                rates["bare"].append(rate(bare_insert.PATH, [0], options.requests))
                for name, tenant_ids in cases.items():
                    rates[name].append(rate(AUTHORIZE, tenant_ids, options.requests))
    return print_ratios([Ratio(name, median(rates[name]), median(rates["bare"]), "/s", at_least=0.5) for name in cases])


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
