import argparse
import os
import sys
import time

from benchmarks import isolation
from benchmarks.harness import Ratio, print_ratios, throwaway_database
from benchmarks.isolation.switch import Switch, Waits
from testbed.processes import Server, run_command

MOST_TIMES_IDLE = 100


def measure(scale: float, seconds: float) -> tuple[Waits, dict[str, Waits]]:
    with throwaway_database() as folder:
        from benchmarks.isolation.books import NUMBER, set_up
        from benchmarks.isolation.loads import loads_on
        from tenants.keys import issue_key

        books, token = set_up(folder, scale), issue_key("switch", ["calls:write"])[1]
        with Server(environment=os.environ) as server:
            switch, loads = Switch(server.url, token, NUMBER), loads_on(books, server.url, seconds)
            everyone = [books.bystander.pk, *{load.tenant_id for load in loads}]
            switch.ask_during(lambda: time.sleep(3), everyone)  # while the server's processes warm up
            idle = switch.ask_during(lambda: time.sleep(seconds / 2), [books.invoice.tenant_id, books.bystander.pk])
            busy = {load.name: switch.ask_during(load.work, [load.tenant_id, books.bystander.pk]) for load in loads}
        if (verified := run_command("verify", environment=os.environ)).returncode:
            raise RuntimeError(f"The books are wrong:\n{verified.stdout}{verified.stderr}")
    return idle, busy


def main() -> bool:
    parser = argparse.ArgumentParser(description=isolation.__doc__)
    parser.add_argument("--scale", type=float, default=1, help="of the calls, rates and tenants; 0.05 for a quick try")
    parser.add_argument("--seconds", type=float, default=10, help="for each load that has no end of its own")
    idle, busy = measure(**vars(parser.parse_args()))
    print("\n| Meanwhile | Authorisations late or lost | Longest wait |\n|---|---|---|")
    for name, waits in {"Nothing": idle, **busy}.items():
        print(f"| {name} | {waits.late_or_lost} of {len(waits.each)} | {1000 * waits.percentile(100):.0f} ms |")
    print("\nThe 99th percentile under each load, beside the idle median:")
    usual = 1000 * idle.percentile(50)
    ratios = [Ratio(name, 1000 * w.percentile(99), usual, "ms", at_most=MOST_TIMES_IDLE) for name, w in busy.items()]
    return print_ratios(ratios) and not any(waits.late_or_lost for waits in busy.values())


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
