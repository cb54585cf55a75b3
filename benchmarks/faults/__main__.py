"""python -m benchmarks.faults [--rounds N] [--patroni], on Linux.

Clients call, pay, import and bill against two web nodes and two workers, and note what is acknowledged. Others pay
at a stand-in for Stripe. Each round kills a node, a worker and PostgreSQL, and fills the upload disk. Exits 1 if
anything is lost, doubled or answered 500, or if a node or a worker does not come back.

With --patroni the database is three servers under Patroni, each round kills the primary, and the time to recover is
printed. That needs Debian's patroni, python3-etcd and etcd-server.
"""

import argparse
import random
import statistics
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING

from django.db import connections

from benchmarks.faults.clients import DISK_REFUSAL, Clients
from benchmarks.faults.failovers import Failovers
from benchmarks.faults.patroni import patroni_cluster
from benchmarks.faults.site import Site
from benchmarks.harness import throwaway_database
from payments.stand_in.server import StandIn
from testbed.processes import wait_until
from testbed.web_client import WebClient

if TYPE_CHECKING:
    from benchmarks.faults.payers import Payers

TENANTS = 5
SLOWEST_503_SECONDS = 10  # Well over the 3 s that a connection may take, for a busy machine.
FIRST_MONTH = datetime(2005, 1, 10, tzinfo=UTC)  # Each billing run closes a month, so there must be many to come.


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=10, help="how often each fault strikes (default: %(default)s)")
    parser.add_argument("--patroni", action="store_true", help="kill the primary of three servers, and nothing else")
    options = parser.parse_args()
    with ExitStack() as running:
        cluster = running.enter_context(patroni_cluster()) if options.patroni else None
        database = {"DATABASE_URL": cluster.url} if cluster else {}
        stand_in = running.enter_context(StandIn())
        variables = {"BILLING_LOG_LEVEL": "warning", "BILLING_STRIPE_STAND_IN_URL": stand_in.url, **database}
        folder = running.enter_context(throwaway_database(**variables))
        from benchmarks.faults import audit
        from benchmarks.faults.payers import Payers

        site = Site(folder, running)
        if not (site.upload_disk or cluster):
            print("The upload disk is not filled in this run, as only root may mount one.")
        clients = set_up(site, audit.CENTS_A_MINUTE)
        payers = Payers(stand_in, clients, audit.CENTS_A_MINUTE)
        if cluster:
            failovers = Failovers(cluster, clients)
            work_through_faults({"primaries killed": failovers.kill_primary}, clients, payers, folder, options.rounds)
            failovers.print_times()
        else:
            work_through_faults(faults_of(site, clients), clients, payers, folder, options.rounds)
        connections.close_all()
        audit.wait_for_workers(len(site.workers), clients.acknowledged)
        payers.finish()
        differences = [*audit.find_differences(clients.acknowledged), *audit.findings_of_verify()]

    for event, count in sorted(clients.tally.items()):
        print(f"{count:8,} {event}")
    waits = clients.refusal_seconds or [0]
    print(f"The median 503 took {statistics.median(waits):.2f} s, and the slowest {(slowest := max(waits)):.2f} s.")
    if slowest > SLOWEST_503_SECONDS:
        differences.append(f"A 503 must come within {SLOWEST_503_SECONDS} s.")
    if differences:
        sys.exit("\n".join(differences[:50]))
    told = clients.acknowledged
    print(f"All {len(told.calls):,} calls and {len(told.payments):,} payments are there once, and verify is clean.")
    print(f"The stand-in's {len(told.charges):,} charges equal our online payments.")


def set_up(site: Site, cents_a_minute: int) -> Clients:
    web = WebClient(site.urls[0])
    assert web.sign_in().status == 200
    tenant_ids = [web.send("POST", "/api/tenants", {"name": f"Tenant {n}"}).json["data"]["id"] for n in range(TENANTS)]
    rate = {"prefix": "44", "destination": "United Kingdom", "billing_increment": 60, "status": "active"}
    for tenant_id in tenant_ids:
        answer = web.send(
            "POST", "/api/rates", rate | {"tenant_id": tenant_id, "cost_per_minute": f"0.{cents_a_minute:02}"}
        )
        assert answer.status == 201, answer.text
    return Clients(site.urls, web.cookies, tenant_ids, FIRST_MONTH)


def faults_of(site: Site, clients: Clients) -> dict[str, Callable[[], None]]:
    def fill_disk() -> None:
        before = clients.tally[DISK_REFUSAL]
        site.fill_disk(until=lambda: clients.tally[DISK_REFUSAL] > before)

    faults = {"web nodes killed": site.kill_node, "workers killed": site.kill_worker}
    return faults | {"PostgreSQL kills": site.kill_database} | ({"full disks": fill_disk} if site.upload_disk else {})


def work_through_faults(
    faults: dict[str, Callable[[], None]], clients: Clients, payers: "Payers", folder: Path, rounds: int
) -> None:
    def keep_doing(task: Callable[[], None]) -> None:
        while not clients.should_stop.wait(0.02):
            task()

    tasks = [clients.make_call, clients.make_call, clients.pay, clients.upload_file, clients.run_billing]
    tasks += [lambda: clients.import_file(folder), payers.pay_by_link, payers.ask_for_jobs, payers.deliver_events]
    with ThreadPoolExecutor(len(tasks)) as threads:
        busy = [threads.submit(keep_doing, task) for task in tasks]

        def wait_for_service() -> None:
            before = list(clients.successes_by_node)

            # Each node by itself, since the clients would get by with one.
            def all_serve() -> bool:
                return all(now > then + 15 for now, then in zip(clients.successes_by_node, before, strict=True))

            wait_until(lambda: all_serve() or any(each.done() for each in busy), what="every node to serve again")
            for each in busy:
                if each.done():
                    each.result()

        try:
            for name, strike in list(faults.items()) * rounds:
                wait_for_service()
                time.sleep(random.uniform(0, 2))
                strike()
                clients.events.append(name)
            wait_for_service()
            wait_until(lambda: payers.has_paid_each_way() or any(each.done() for each in busy), what="online payments")
        finally:
            clients.should_stop.set()
            for each in busy:
                each.result()  # A client that failed is the cause of any wait that ran out.


if __name__ == "__main__":
    main()
