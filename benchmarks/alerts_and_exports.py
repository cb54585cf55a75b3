"""Do alert checks stay cheap, and exports flat in memory? Run as `python -m benchmarks.alerts_and_exports`.

It fills a tenth of the calls and tenants, measures, fills the rest and measures again. A check's time is the best of
five, each after the same number of new calls. An export is of the largest tenant's last 30 days, in a process of its
own, whose peak resident memory is read.
"""

import argparse
import sys
from datetime import timedelta
from uuid import uuid4

from django.db import connection
from django.utils import timezone

from benchmarks.generated_calls import add_calls, create_tenants, without_indexes, without_rollup_trigger
from benchmarks.harness import Ratio, measure_command, print_ratios, seconds_taken, throwaway_database
from testbed.processes import COMMAND

BUSY_TENANTS = 20
NEW_CALLS_EACH = 10
ROUNDS = 5
MOST_GROWTH = {"MB": 1.5}  # the checks read every account and a tenant's last hour, so they have no such bound


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--calls", type=int, default=10_000_000, help="the larger size; the smaller is a tenth of it")
    parser.add_argument("--tenants", type=int, default=10_000, help="likewise")
    options = parser.parse_args()
    with throwaway_database():
        tenant_ids = create_tenants(options.tenants // 10)
        small = _measure(options.calls // 10, tenant_ids)
        tenant_ids += create_tenants(options.tenants - len(tenant_ids), existing=len(tenant_ids))
        large = _measure(options.calls - options.calls // 10, tenant_ids)
    print(f"{options.calls:,} calls and {options.tenants:,} tenants, against a tenth of each")
    ratios = [
        Ratio(name, large[name, unit], small[name, unit], unit, at_most=MOST_GROWTH.get(unit)) for name, unit in large
    ]
    sys.exit(0 if print_ratios(ratios) else 1)


def _measure(more_calls: int, tenant_ids: list[int]) -> dict[tuple[str, str], float]:
    from alerts.episodes import check_new_calls, check_states

    with without_rollup_trigger(), without_indexes("cdrs_cdr"):
        add_calls(more_calls, tenant_ids)
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")
    print(f"Checking two days of calls at once: {seconds_taken(check_new_calls):.2f} s", file=sys.stderr)
    check_new_calls()
    busy = []
    for _ in range(ROUNDS):
        _bring_new_calls(tenant_ids[:BUSY_TENANTS])
        busy.append(seconds_taken(check_new_calls))
    return {
        (f"Checking {BUSY_TENANTS * NEW_CALLS_EACH} new calls", "ms"): min(busy) * 1000,
        ("Checking balances, unrated calls and sources", "ms"): seconds_taken(check_states, best_of=ROUNDS) * 1000,
        **{(f"Peak memory of an export as {kind}", "MB"): _export(kind, tenant_ids[0]) for kind in ("csv", "xlsx")},
    }


def _bring_new_calls(tenant_ids: list[int]) -> None:
    from cdrs.intake.bulk import store_calls
    from cdrs.record import ANSWERED, CallRecord
    from tenants.models import Tenant

    at = timezone.now() - timedelta(minutes=2)
    for tenant in Tenant.objects.filter(pk__in=tenant_ids):
        calls = (CallRecord(uuid4().hex, "201", "+442079460000", at, 30, ANSWERED) for _ in range(NEW_CALLS_EACH))
        store_calls(tenant, calls)


def _export(file_format: str, tenant_id: int) -> float:
    from reports.exports.files import queue_export
    from tenants.models import Role, User
    from tenants.viewer import Viewer

    user = User.objects.create_user(f"{uuid4().hex}@example.com", None, role=Role.OPERATOR_VIEWER)
    query = {"tenant": str(tenant_id), "from": str(timezone.localdate() - timedelta(days=30))}
    export = queue_export(Viewer.for_user(user), "calls", query, file_format)
    job = f"from reports.exports.files import write_export; write_export({export.pk})"
    usage = measure_command([*COMMAND, "shell", "--no-imports", "-c", job])
    export.refresh_from_db()
    if not export.file:
        raise RuntimeError(export.error)
    print(f"{export.rows_written:,} calls as {file_format}: {usage.seconds:.0f} s", file=sys.stderr)
    return usage.peak_megabytes


if __name__ == "__main__":
    main()
