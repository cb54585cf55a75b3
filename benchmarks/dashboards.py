"""Do pages stay as quick with ten times the calls? Run as `python -m benchmarks.dashboards [--calls N]`."""

import argparse
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection
from django.test import Client
from django.urls import reverse

from benchmarks.generated_calls import add_calls, create_tenants, without_call_indexes, without_rollup_trigger
from benchmarks.harness import Ratio, print_ratios, seconds_taken, throwaway_database
from benchmarks.processes import server_on_this_database
from benchmarks.web_client import WebClient

NEAR_EMPTY = "Near-empty page"
WITH_TARGETS = ("Overview", "Explorer's first page", "Number search", "A call's page")
ROUNDS = 15
SAMPLE_CALLS = 20_000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--calls", type=int, default=10_000_000, help="the larger size; the smaller is a tenth of it")
    parser.add_argument("--tenants", type=int, default=1000)
    options = parser.parse_args()
    smaller = options.calls // 10

    with throwaway_database():
        tenant_ids = create_tenants(options.tenants)
        _fill(smaller, tenant_ids)
        small = _time_pages(tenant_ids[0])
        _fill(options.calls - smaller, tenant_ids)
        large = _time_pages(tenant_ids[0])
        upkeep = _time_upkeep(tenant_ids)

    ratios = []
    for name, taken in large.items():
        has_target = name in WITH_TARGETS
        sizes = f"{options.calls:,} calls against {smaller:,}"
        ratios.append(Ratio(f"{name}, {sizes}", taken, small[name], "ms", at_most=2 if has_target else None))
        if has_target:
            ratios.append(Ratio(f"{name}, against a near-empty page", taken, large[NEAR_EMPTY], "ms", at_most=25))
    sys.exit(0 if print_ratios([*ratios, *upkeep]) else 1)


@contextmanager
def _step(name: str) -> Iterator[None]:
    started = time.perf_counter()
    yield
    print(f"{name}: {time.perf_counter() - started:.0f} s", file=sys.stderr)


def _fill(count: int, tenant_ids: list[int]) -> None:
    from reports.rollups.upkeep import rebuild

    with _step(f"Adding {count:,} calls"), without_rollup_trigger(), without_call_indexes():
        add_calls(count, tenant_ids)
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE cdrs_cdr, tenants_tenant")
        # Rows left dead by a rebuild would make the second size slower for a reason that is not its size.
        cursor.execute("TRUNCATE reports_tenantrollup, reports_operatorrollup")
        with _step("Rebuilding the rollups"):
            rebuild()
        cursor.execute("VACUUM ANALYZE")


def _signed_in(url: str, role: str, tenant_id: int | None = None) -> WebClient:
    from tenants.models import User

    user, _ = User.objects.get_or_create({"role": role, "tenant_id": tenant_id}, email=f"{role}@benchmark.example")
    session = Client()
    session.force_login(user)
    return WebClient(url, {name: cookie.value for name, cookie in session.cookies.items()})


def _time_pages(largest_tenant_id: int) -> dict[str, float]:
    """Each page's best time, in milliseconds. They take turns, so a busy moment slows them all alike."""
    from cdrs.models import Cdr

    call = Cdr.objects.answered().earliest("id")
    with server_on_this_database("--no-worker") as server:
        operator = _signed_in(server.url, "admin")
        customer = _signed_in(server.url, "tenant", largest_tenant_id)
        pages = {
            NEAR_EMPTY: (operator, reverse("console:search")),
            "Overview": (operator, "/"),
            "Explorer's first page": (operator, reverse("explorer:list")),
            "Number search": (operator, reverse("explorer:list", query={"q": call.number[-8:]})),
            "A call's page": (operator, reverse("explorer:call", args=[call.pk])),
            "The largest tenant's overview": (customer, "/"),
            "Margin by route": (operator, reverse("reports:margin")),
        }
        times: dict[str, list[float]] = {name: [] for name in pages}
        for _ in range(ROUNDS):
            for name, (client, path) in pages.items():
                started = time.perf_counter()
                status = client.get(path).status
                times[name].append((time.perf_counter() - started) * 1000)
                if status != 200:
                    raise RuntimeError(f"{path} answered {status}.")
    return {name: min(taken) for name, taken in times.items()}


def _time_upkeep(tenant_ids: list[int]) -> list[Ratio]:
    from reports.rollups.upkeep import catch_up

    def insert() -> None:
        add_calls(SAMPLE_CALLS, tenant_ids, days=1)

    bare = queued = float("inf")
    for _ in range(3):
        with without_rollup_trigger():
            bare = min(bare, seconds_taken(insert))
        queued = min(queued, seconds_taken(insert))
    folded = seconds_taken(catch_up) / 3
    return [
        Ratio(f"Inserting {SAMPLE_CALLS:,} calls, with the rollups' trigger against without", queued, bare, "s"),
        Ratio("Folding them into the rollups, against inserting them", folded, queued, "s"),
    ]


if __name__ == "__main__":
    main()
