"""Kills the primary in two ways by turns, and times the way back."""

import statistics
import time
from collections import defaultdict

from benchmarks.faults.clients import Clients
from benchmarks.faults.patroni import PatroniCluster


class Failovers:
    def __init__(self, cluster: PatroniCluster, clients: Clients) -> None:
        self.cluster, self.clients = cluster, clients
        self.seconds: dict[str, list[float]] = defaultdict(list)

    def kill_primary(self) -> None:
        """Service is back once every node has stored a payment that was first sent after the kill."""
        ways = {"its whole machine": self.cluster.losing_machine, "PostgreSQL alone": self.cluster.crashing_postgres}
        way = min(ways, key=lambda name: len(self.seconds[name]))
        primary = self.cluster.wait_until_whole()
        killed_at = time.monotonic()
        with ways[way](primary):
            for node in range(len(self.clients.nodes)):
                self.clients.pay(node)
            self.seconds[way].append(seconds := time.monotonic() - killed_at)
        successor = self.cluster.wait_until_whole()
        print(f"Killed {primary.name}, {way}: {successor.name} served after {seconds:.1f} s.", flush=True)

    def print_times(self) -> None:
        for way, seconds in self.seconds.items():
            if seconds:
                spread = f"{min(seconds):.1f} to {max(seconds):.1f} s in {len(seconds)} kills"
                print(f"Time to recover from losing {way}: a median of {statistics.median(seconds):.1f} s, {spread}.")
