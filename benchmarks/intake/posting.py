"""`POST /api/cdrs` from parallel clients, beside the bare view on the same server."""

import time
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from django.db import connection

from benchmarks import bare_insert
from benchmarks.harness import Ratio
from benchmarks.intake.traffic import Call
from benchmarks.processes import server_on_this_database
from benchmarks.web_client import WebClient

CLIENTS = 8
ROUNDS = 6  # the first only warms the server up
_OURS, _BARE = "/api/cdrs", bare_insert.PATH


def posting_ratio(calls: Sequence[Call]) -> Ratio:
    from tenants.keys import issue_key

    with connection.cursor() as cursor:
        cursor.execute(bare_insert.CREATE_TABLE)
    headers = {"Authorization": f"Bearer {issue_key('benchmark', ['calls:write'])[1]}"}
    seconds: dict[str, float] = Counter()
    with (
        server_on_this_database("--no-worker", DJANGO_SETTINGS_MODULE=bare_insert.SETTINGS) as server,
        ThreadPoolExecutor(CLIENTS) as pool,
    ):
        client = WebClient(server.url)
        # They take turns, so a busy moment slows both alike.
        for turn in range(ROUNDS):
            for path in (_OURS, _BARE):
                started = time.perf_counter()
                list(pool.map(partial(_post, client, path, headers), calls[turn::ROUNDS]))
                seconds[path] += time.perf_counter() - started if turn else 0
    timed = len(calls) - len(calls[::ROUNDS])
    name = f"POST /api/cdrs from {CLIENTS} clients, beside a bare view"
    return Ratio(name, timed / seconds[_OURS], timed / seconds[_BARE], "calls/s", at_least=0.5)


def _post(client: WebClient, path: str, headers: dict[str, str], call: Call) -> None:
    body = {
        "tenant_id": call.tenant_id,
        "uuid": f"posted-{call.number}",
        "caller_number": str(call.extension),
        "destination_number": f"+{call.destination}",
        "direction": "outbound",
        "disposition": "ANSWERED" if call.talk_seconds else "NO_ANSWER",
        "duration_seconds": call.talk_seconds,
        "started_at": call.start.isoformat(),
    }
    answer = client.send("POST", path, body, headers)
    if answer.status != 201:
        raise RuntimeError(f"{path} answered {answer.status}: {answer.text}")
