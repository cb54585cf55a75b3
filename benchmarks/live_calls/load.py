"""Runs `pgbench` and `wrk` against the database and the server that the benchmark started."""

import re
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from django.db import connection

from benchmarks.live_calls.books import PREFIXES
from billing_portal.database.programs import programs_folder
from testbed.processes import address_of_this_database

CLIENTS = 8
ACCOUNTS = 50
Kind = Literal["authorise", "post"]

_TABLES = f"""
    CREATE TABLE bare_account AS SELECT generate_series(1, {ACCOUNTS}) AS id, 0::bigint AS balance;
    ALTER TABLE bare_account ADD PRIMARY KEY (id);
    CREATE TABLE bare_row (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, account_id int, amount bigint)
"""
_TRANSACTION = f"""
\\set account random(1, {ACCOUNTS})
BEGIN;
SELECT balance FROM bare_account WHERE id = :account FOR NO KEY UPDATE;
INSERT INTO bare_row (account_id, amount) VALUES (:account, 1);
COMMIT;
"""


def require_wrk() -> None:
    if not shutil.which("wrk"):
        sys.exit("This needs the program wrk. Install it, with `apt-get install wrk` for example.")


def create_bare_tables() -> None:
    with connection.cursor() as cursor:
        cursor.execute(_TABLES)


def transactions_a_second(seconds: int) -> float:
    options = ["--no-vacuum", "--protocol=prepared", f"--client={CLIENTS}", "--jobs=2", f"--time={seconds}", "--file=-"]
    printed = _output([programs_folder() / "pgbench", *options, address_of_this_database()], _TRANSACTION)
    return float(re.findall(r"tps = ([\d.]+)", printed)[0])


def requests_a_second(url: str, token: str, kind: Kind, tenant_ids: Sequence[int], seconds: int, run: str) -> float:
    """Two runs of one name send the same uuids, so calls that are posted can settle those that were authorised."""
    options = ["--threads", 1, "--connections", CLIENTS, "--duration", seconds, "--timeout", 30]
    options += ["--header", f"Authorization: Bearer {token}", "--script", Path(__file__).with_name("requests.lua")]
    printed = _output(["wrk", *options, url, "--", kind, run, PREFIXES.start, len(PREFIXES), *tenant_ids])
    good, microseconds, failed, last_failure = re.findall(r"RESULT (\d+) (\d+) (\d+) (.*)", printed)[0]
    if int(failed):
        raise RuntimeError(f"{failed} requests to {kind} a call failed. {last_failure}")
    return int(good) / int(microseconds) * 10**6


def _output(command: Sequence[object], text: str = "") -> str:
    return subprocess.run(list(map(str, command)), input=text, stdout=subprocess.PIPE, text=True, check=True).stdout
