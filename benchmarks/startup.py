"""Start-up and memory beside another copy of the project: `python -m benchmarks.startup --against FOLDER`.

Each copy runs with this Python, on a private database that it has migrated itself and that is already running. They
take turns. A round runs `run_billing` on empty books, and then `serve` until its first page. After a few pages and
calls it reads each process's resident memory, so it needs Linux. Each figure is the median of the rounds, less the
first, which compiles.
"""

import argparse
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from uuid import uuid4

from benchmarks.harness import Ratio, measure_command, print_ratios
from billing_portal.database.private import private_database
from testbed.processes import Background, environment_for, free_port
from testbed.web_client import Answer, WebClient

MOST = 1.2
PAGES = ("/", "/calls/", "/tenants/", "/rates/", "/invoices/", "/reports/")
VISITS = 4
CALLS = 40
FILL = """
from rating.models import Rate
from tenants.keys import issue_key
from tenants.models import Scope, Tenant
tenant = Tenant.objects.create(name="Acme", country="GB")
Rate.objects.create(tenant=tenant, prefix="44", destination="United Kingdom", cost_per_minute=1)
print(tenant.pk, issue_key("Switch", Scope.values)[1])
"""

Figures = dict[tuple[str, str], float]  # by name and unit


@dataclass(frozen=True)
class Copy:
    program: list[str]
    tenant_id: int
    token: str


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--against", type=Path, required=True, metavar="FOLDER", help="such as release 0.1.0")
    parser.add_argument("--rounds", type=int, default=7)
    options = parser.parse_args()
    with ExitStack() as held:
        copies = [held.enter_context(_installed(each)) for each in (Path(__file__).parents[1], options.against)]
        rounds = [[_command(copy) | _serving(copy) for copy in copies] for _ in range(options.rounds + 1)][1:]
    ratios = []
    for name, unit in rounds[0][0]:
        ours, other = (median(each[side][name, unit] for each in rounds) for side in (0, 1))
        ratios.append(Ratio(name, ours, other, unit, at_most=None if name.startswith("All") else MOST))
    sys.exit(not print_ratios(ratios))


@contextmanager
def _installed(project: Path) -> Iterator[Copy]:
    with tempfile.TemporaryDirectory(prefix="billing-benchmark-") as name:
        folder, project = Path(name).resolve(), project.resolve()
        environment = environment_for(folder, PYTHONPATH=str(project))
        environment.pop("PYTHONDONTWRITEBYTECODE", None)
        variables = [f"{name}={value}" for name, value in environment.items()]
        program = ["env", "-i", *variables, sys.executable, str(project / "manage.py")]
        with private_database(folder):
            subprocess.run([*program, "migrate"], stdout=subprocess.DEVNULL, check=True)
            tenant_id, token = subprocess.check_output([*program, "shell", "--command", FILL], text=True).split()[-2:]
            yield Copy(program, int(tenant_id), token)


def _command(copy: Copy) -> Figures:
    before = _seconds_of_children()
    usage = measure_command([*copy.program, "run_billing", "--month", "2020-01"])
    return {
        ("A command", "s"): usage.seconds,
        ("A command's processor time", "s"): _seconds_of_children() - before,
        ("A command's memory", "MB"): usage.peak_megabytes,
    }


def _seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _serving(copy: Copy) -> Figures:
    port, started = free_port(), time.perf_counter()
    with Background([*copy.program, "serve", "--port", str(port)]) as server:
        client = WebClient(f"http://127.0.0.1:{port}")
        _first_page(client, server)
        seconds, processor = time.perf_counter() - started, sum(map(_processor_seconds, _family(server.process.pid)))
        _use(client, copy)
        supervisor = server.process.pid
        master, worker = _children(supervisor)
        return {
            ("`serve`, until its first page", "s"): seconds,
            ("Its processor time", "s"): processor,
            ("The supervisor's memory", "MB"): _megabytes(supervisor),
            ("gunicorn's master", "MB"): _megabytes(master),
            ("The largest web process", "MB"): max(map(_megabytes, _children(master))),
            ("The job worker", "MB"): _megabytes(worker),
            ("All processes, counting shared memory once", "MB"): sum(
                _megabytes(each, "Pss") for each in _family(supervisor)
            ),
        }


def _first_page(client: WebClient, server: Background) -> None:
    while server.process.poll() is None:
        try:
            _succeeded(client.get("/admin/login/"))
            return
        except ConnectionError:
            time.sleep(0.01)
    raise RuntimeError(f"`serve` ended:\n{server.output}")


def _use(client: WebClient, copy: Copy) -> None:
    _succeeded(client.sign_in())
    for path in PAGES * VISITS:
        _succeeded(client.get(path))
    switch, key = WebClient(f"http://{client.address}"), {"Authorization": f"Bearer {copy.token}"}
    for _ in range(CALLS):
        call = {"tenant_id": copy.tenant_id, "uuid": str(uuid4()), "destination_number": "+447700900123"}
        _succeeded(switch.send("POST", "/api/calls/authorize", call, key))
        ended = {"caller_number": "201", "direction": "outbound", "disposition": "ANSWERED", "duration_seconds": 95}
        _succeeded(switch.send("POST", "/api/cdrs", call | ended, key))


def _succeeded(answer: Answer) -> None:
    if answer.status >= 400:
        raise RuntimeError(f"The server answered {answer.status}: {answer.text[:500]}")


def _children(pid: int) -> list[int]:
    """In the order in which they were started."""
    return [int(each) for each in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]


def _family(pid: int) -> list[int]:
    return [pid, *(each for child in _children(pid) for each in _family(child))]


def _processor_seconds(pid: int) -> float:
    return sum(int(each.read_text().split()[0]) for each in Path(f"/proc/{pid}/task").glob("*/schedstat")) / 1e9


def _megabytes(pid: int, measure: str = "Rss") -> float:
    return int(Path(f"/proc/{pid}/smaps_rollup").read_text().partition(f"\n{measure}:")[2].split()[0]) / 1024


if __name__ == "__main__":
    main()
