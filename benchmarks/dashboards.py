"""Do pages stay as quick with ten times the calls, over the same tenants and days?

A real server runs on each of the small and the deep database (see large_databases.py). The pages take turns, and each
time is the best of the rounds. The number search is for the last eight digits of the oldest answered call. Last comes
the rollups' own cost, on a day of new calls that is rolled back.
"""

import sys

from django.db import transaction
from django.urls import reverse

from benchmarks.generated_calls import add_calls, without_rollup_trigger
from benchmarks.harness import Ratio, Tasks, best_milliseconds, print_ratios, seconds_taken, throwaway_database
from benchmarks.large_databases import large_databases, size_options, tenant_ids, use
from benchmarks.side_by_side import page_opener, served

NEAR_EMPTY = "Near-empty page"
WITH_TARGETS = ("Overview", "Explorer's first page", "Number search", "A call's page")
ROUNDS = 15
MOST_SAMPLE_CALLS = 20_000


def pages(url: str) -> Tasks:
    from cdrs.models import Cdr

    call = Cdr.objects.answered().earliest("id")
    operator, customer = page_opener(url, "admin"), page_opener(url, "tenant", tenant_ids()[0])
    return {
        NEAR_EMPTY: operator(reverse("console:search")),
        "Overview": operator("/"),
        "Explorer's first page": operator(reverse("explorer:list")),
        "Number search": operator(reverse("explorer:list", query={"q": call.number[-8:]})),
        "A call's page": operator(reverse("explorer:call", args=[call.pk])),
        "The largest tenant's overview": customer("/"),
        "Margin by route": operator(reverse("reports:margin")),
    }


def upkeep_ratios(count: int) -> list[Ratio]:
    from reports.rollups.upkeep import catch_up

    def insert() -> None:
        add_calls(count, tenant_ids(), days=1)

    bare = queued = folded = float("inf")
    with transaction.atomic():
        for _ in range(3):
            with without_rollup_trigger():
                bare = min(bare, seconds_taken(insert))
            queued = min(queued, seconds_taken(insert))
            folded = min(folded, seconds_taken(catch_up))
        transaction.set_rollback(True)
    return [
        Ratio(f"Inserting {count:,} calls, with the rollups' trigger against without", queued, bare, "s"),
        Ratio("Folding them into the rollups, against inserting them", folded, queued, "s"),
    ]


def main() -> bool:
    options = size_options(__doc__)
    with throwaway_database() as scratch, large_databases(options, scratch) as databases:
        with served([databases.small(), databases.deep()], pages) as sides:
            small, deep = best_milliseconds(sides, ROUNDS)
        use(databases.small())
        upkeep = upkeep_ratios(min(MOST_SAMPLE_CALLS, options.calls // 10))
    ratios = []
    for name, taken in deep.items():
        has_target = name in WITH_TARGETS
        sizes = f"{options.calls:,} calls against {options.calls // 10:,}"
        ratios.append(Ratio(f"{name}, {sizes}", taken, small[name], "ms", at_most=2 if has_target else None))
        if has_target:
            ratios.append(Ratio(f"{name}, against a near-empty page", taken, deep[NEAR_EMPTY], "ms", at_most=25))
    return print_ratios([*ratios, *upkeep])


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
