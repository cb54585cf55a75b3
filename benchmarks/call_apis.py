"""Do the call APIs keep up with bare SQL on a large table? Run as `python -m benchmarks.call_apis [--calls N]`.

It generates 90 days of calls in SQL, 30% of them one tenant's, and asks the real server over HTTP. It compares the last
cursor page of /v1/calls with the first, and a customer's last full month on the Vobiz API with the two plain queries
for its page and sums. A small customer's month is shown too, with no target: there a request's fixed cost outweighs
the SQL. Each time is the best of 15.
"""

import argparse
import sys
from collections.abc import Callable
from datetime import UTC, datetime, timedelta

from django.db import connection

from benchmarks.generated_calls import add_calls, create_tenants, without_indexes, without_rollup_trigger
from benchmarks.harness import Ratio, best_milliseconds, print_ratios, throwaway_database
from testbed.processes import server_on_this_database
from testbed.web_client import Answer, WebClient

ROUNDS = 15
PAGE_SIZE = 50

_MONTH = "FROM cdrs_cdr WHERE tenant_id = %s AND started_at >= %s AND started_at < %s AND voided_at IS NULL"
_BARE_SUMMARY = f"""
    SELECT count(*), count(*) FILTER (WHERE disposition = 'ANSWERED'), sum(duration_seconds), sum(ring_seconds),
           sum(net_cost), max(started_at) {_MONTH}
"""
_BARE_PAGE = f"SELECT * {_MONTH} ORDER BY started_at DESC, id DESC LIMIT 20"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--calls", type=int, default=1_000_000)
    parser.add_argument("--tenants", type=int, default=100)
    options = parser.parse_args()

    with throwaway_database():
        tenant_ids = create_tenants(options.tenants)
        with without_rollup_trigger(), without_indexes("cdrs_cdr"):
            add_calls(options.calls, tenant_ids)
        with connection.cursor() as cursor:
            cursor.execute("VACUUM ANALYZE")
        with server_on_this_database("--no-worker") as server:
            client = WebClient(server.url)
            ratios = [
                _last_page_against_first(client),
                _month_against_sql(client, tenant_ids[0], "the largest customer", at_most=3),
                _month_against_sql(client, tenant_ids[1], "a small customer", at_most=None),
            ]
    sys.exit(0 if print_ratios(ratios) else 1)


def _best_milliseconds(*works: Callable[[], object]) -> list[float]:
    return [times["work"] for times in best_milliseconds([{"work": work} for work in works], ROUNDS)]


def _get(client: WebClient, path: str, headers: dict[str, str]) -> Answer:
    answer = client.get(path, headers)
    if answer.status != 200:
        raise RuntimeError(f"{path} answered {answer.status}: {answer.text}")
    return answer


def _last_page_against_first(client: WebClient) -> Ratio:
    from cdrs.explorer.finding import LATEST_FIRST
    from cdrs.models import Cdr
    from compat.zpbx.calls import Calls
    from tenants.keys import issue_key

    headers = {"Authorization": f"Bearer {issue_key('benchmark', ['calls:read'])[1]}"}
    # The cursor that a walk from the top would end with, without the 20,000 requests that lead there.
    cursor = Calls.cursor_after(Cdr.objects.order_by("started_at", "id")[PAGE_SIZE], LATEST_FIRST, {})
    first, last = f"/v1/calls?pageSize={PAGE_SIZE}", f"/v1/calls?pageSize={PAGE_SIZE}&cursor={cursor}"
    page = _get(client, last, headers).json
    if len(page["calls"]) != PAGE_SIZE or page["nextPageUrl"]:
        raise RuntimeError("That was not the last page.")
    taken = _best_milliseconds(lambda: _get(client, last, headers), lambda: _get(client, first, headers))
    return Ratio("/v1/calls: the last page against the first", taken[0], taken[1], "ms", at_most=2)


def _month_against_sql(client: WebClient, tenant_id: int, who: str, at_most: float | None) -> Ratio:
    from tenants.keys import issue_key
    from tenants.models import Partner, Tenant

    partner = Partner.objects.create(name="Partner")
    Tenant.objects.filter(pk=tenant_id).update(partner=partner)
    headers = {"X-Auth-ID": partner.auth_id, "X-Auth-Token": issue_key("benchmark", ["calls:read"], partner=partner)[1]}
    end = datetime.now(UTC).replace(day=1, hour=0, minute=0, second=0, microsecond=0)
    last_day = end - timedelta(days=1)
    start = last_day.replace(day=1)
    auth_id = Tenant.objects.get(pk=tenant_id).auth_id
    path = f"/api/v1/partner/accounts/{auth_id}/cdrs?start_date={start:%F}&end_date={last_day:%F}"

    def bare() -> int:
        with connection.cursor() as cursor:
            cursor.execute(_BARE_PAGE, [tenant_id, start, end])
            cursor.fetchall()
            cursor.execute(_BARE_SUMMARY, [tenant_id, start, end])
            return cursor.fetchone()[0]

    calls = bare()
    if _get(client, path, headers).json["summary"]["totalCalls"] != calls:
        raise RuntimeError("The API and the bare SQL count different calls.")
    ours, baseline = _best_milliseconds(lambda: _get(client, path, headers), bare)
    return Ratio(f"A month of {who} ({calls:,} calls) against bare SQL", ours, baseline, "ms", at_most=at_most)


if __name__ == "__main__":
    main()
