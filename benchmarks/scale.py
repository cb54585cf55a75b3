"""Is anything that concerns one tenant slower with ten times the tenants and ten times the calls?

The same work takes turns on the small and the wide database (see large_databases.py), and each time is the best of the
rounds. Requests go to a real server. The tenant is the one with 30% of the calls, which is prepaid, on a shared deck of
30,000 prefixes. Start-up and migration concern all tenants, so they have no target. Bytes a call are measured apart,
on calls that went through the real import into an empty database, every one answered and so with its entry.
"""

import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from decimal import Decimal
from functools import partial
from uuid import uuid4

from django.db import connection
from django.urls import reverse
from django.utils import timezone

from benchmarks.generated_calls import create_tenants
from benchmarks.harness import Ratio, Tasks, best_milliseconds, print_ratios, throwaway_database
from benchmarks.large_databases import large_databases, put_tenants_on_shared_deck, size_options, tenant_ids, use
from benchmarks.live_calls.books import PREFIXES
from benchmarks.live_calls.load import CLIENTS
from benchmarks.side_by_side import page_opener, served
from billing_portal.database.schema import migrate_quietly
from cdrs.record import ANSWERED, CallRecord
from testbed.processes import server_on_this_database
from testbed.web_client import WebClient

PARALLEL_AUTHORISATIONS = 40
MOST_IMPORTED_CALLS = 20_000


def new_calls(count: int) -> Iterator[CallRecord]:
    now = timezone.now()
    for index in range(count):
        started_at, seconds = now - timedelta(hours=1, seconds=count - index), 1 + index % 300
        yield CallRecord(
            str(uuid4()),
            str(200 + index % 17),
            f"+{PREFIXES[index * 7919 % len(PREFIXES)]}{index % 100_000:05}",
            started_at,
            seconds,
            ANSWERED,
            ended_at=started_at + timedelta(seconds=seconds),
            hangup_cause="NORMAL_CLEARING",
            pdd=Decimal("1.2"),
        )


def import_calls(count: int) -> None:
    from cdrs.intake.bulk import store_calls
    from tenants.models import Tenant

    report = store_calls(Tenant.objects.earliest("pk"), new_calls(count))
    if report.stored != count or report.unrated:
        raise RuntimeError(f"Of {count} calls, {report.stored} were stored and {report.unrated} left unrated.")


def bytes_in(*tables: str) -> int:
    with connection.cursor() as cursor:
        cursor.execute("SELECT sum(pg_total_relation_size(name)) FROM unnest(%s::regclass[]) AS name", [list(tables)])
        return int(cursor.fetchone()[0])


def bytes_a_call(count: int) -> dict[str, int]:
    create_tenants(1)
    put_tenants_on_shared_deck()
    before = {table: bytes_in(table) for table in ("cdrs_cdr", "ledger_entry")}
    import_calls(count)
    return {table: (bytes_in(table) - size) // count for table, size in before.items()}


def post_call(url: str, token: str, tenant_id: int) -> None:
    call = next(new_calls(1))
    fields = ("uuid", "caller_number", "destination_number", "duration_seconds", "disposition")
    body = {name: getattr(call, name) for name in fields}
    body |= {"tenant_id": tenant_id, "direction": "outbound", "started_at": call.started_at.isoformat()}
    answer = WebClient(url).send("POST", "/api/cdrs", body, {"Authorization": f"Bearer {token}"})
    if answer.status != 201:
        raise RuntimeError(f"/api/cdrs answered {answer.status}: {answer.text}")


def authorise_calls(url: str, token: str, tenant_id: int, count: int) -> None:
    def send(record: CallRecord) -> None:
        call = {"tenant_id": tenant_id, "uuid": record.uuid, "destination_number": record.destination_number}
        answer = WebClient(url).send("POST", "/api/calls/authorize", call, {"Authorization": f"Bearer {token}"})
        if answer.status != 200 or not answer.json["data"]["allowed"]:
            raise RuntimeError(f"/api/calls/authorize answered {answer.status}: {answer.text}")

    with ThreadPoolExecutor(CLIENTS) as clients:
        list(clients.map(send, new_calls(count)))


def one_tenants_requests(url: str) -> Tasks:
    from cdrs.models import Cdr
    from tenants.keys import issue_key

    largest, ordinary = tenant_ids()[:2]
    call = Cdr.objects.answered().filter(tenant_id=largest).earliest("started_at")
    token = issue_key("switch", ["calls:write"])[1]
    operator, customer = page_opener(url, "admin"), page_opener(url, "tenant", largest)
    authorise = partial(authorise_calls, url, token, largest)
    return {
        "Its overview": customer("/"),
        "Its calls": customer(reverse("explorer:list")),
        "Its number search": customer(reverse("explorer:list", query={"q": call.number[-8:]})),
        "One of its calls": customer(reverse("explorer:call", args=[call.pk])),
        "Its usage report": customer(reverse("reports:index")),
        "Its statement": customer(reverse("ledger:statement", args=[largest])),
        "Its page, for the operator": operator(reverse("console:tenant", args=[largest])),
        "An ordinary tenant's overview": page_opener(url, "tenant", ordinary)("/"),
        "Posting a call": partial(post_call, url, token, largest),
        "Authorising a call": partial(authorise, 1),
        f"Authorising {PARALLEL_AUTHORISATIONS} calls in parallel": partial(authorise, PARALLEL_AUTHORISATIONS),
    }


def start_server() -> None:
    with server_on_this_database("--no-worker") as server:
        WebClient(server.url).get(reverse("tenants:sign-in"))


def on(database: str, work: Callable[[], object]) -> None:
    use(database)
    work()


def main() -> bool:
    options = size_options(__doc__)
    imported = min(MOST_IMPORTED_CALLS, options.calls // 10)
    with throwaway_database() as scratch:
        from reports.rollups.upkeep import catch_up
        from tenants.isolation import schema

        sizes = bytes_a_call(imported * 5)
        whole_system: Tasks = {
            "Starting the server, serving a page and stopping": start_server,
            "Migrating, with nothing to do": migrate_quietly,
            "Rebuilding the views and triggers": schema.rebuild,
        }
        direct: Tasks = {f"Importing {imported:,} calls": partial(import_calls, imported), **whole_system}
        with large_databases(options, scratch) as databases:
            names = [databases.small(), databases.wide()]
            rollups = bytes_in("reports_tenantrollup", "reports_operatorrollup") // options.calls
            with served(names, one_tenants_requests) as sides:
                small, wide = best_milliseconds(sides, rounds=10)
            sides = [{name: partial(on, database, work) for name, work in direct.items()} for database in names]
            for times, more in zip((small, wide), best_milliseconds(sides, rounds=3), strict=True):
                times.update(more)
            for database in names:
                on(database, catch_up)  # so that the next run's pages have no backlog to fold
    print(
        f"{options.tenants * 10:,} tenants and {options.calls:,} calls,",
        f"against {options.tenants:,} and {options.calls // 10:,}.",
    )
    print(
        f"Bytes an answered call, with indexes: {sizes['cdrs_cdr']} for the call, {sizes['ledger_entry']} for its",
        f"entry, and {rollups} of rollups in the larger database.",
    )
    return print_ratios(
        [Ratio(name, wide[name], small[name], "ms", at_most=None if name in whole_system else 2) for name in wide]
    )


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
