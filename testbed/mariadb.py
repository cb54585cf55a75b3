"""A throw-away MariaDB on loopback. It needs only Debian's mariadb-server-core."""

import os
import signal
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, Self

import pymysql

from testbed.processes import Background, free_port

USER, PASSWORD, DATABASE = "billing", "p@ss/wörd#1", "pbx"

_SMALL = ("--innodb-buffer-pool-size=64M", "--innodb-log-file-size=16M", "--innodb-flush-log-at-trx-commit=2")
_BERLIN = {"TZ": "CET-1CEST,M3.5.0,M10.5.0/3"}


class MariaDb:
    """`USER` may only read `DATABASE`, and `run` may do anything. Its clock is Berlin's."""

    def __init__(self, program: str, folder: Path) -> None:
        self.port, self._socket = free_port(), str(folder / "socket")
        account = ["--user=root"] if os.geteuid() == 0 else []
        self._command = [program, "--no-defaults", f"--datadir={folder}", *account, *_SMALL]
        # What mariadb-install-db does, without the client programs that it asks for.
        scripts = next(Path(program).resolve().parent.parent.glob("share/m*/m*_system_tables.sql")).parent
        tables = [next(scripts.glob(f"m*_system_{name}.sql")).read_text() for name in ("tables", "tables_data")]
        setup = "\n".join(["CREATE DATABASE mysql;", "USE mysql;", "SET @auth_root_socket = NULL;", *tables])
        subprocess.run([*self._command, "--bootstrap"], input=setup, text=True, check=True, capture_output=True)

    @property
    def url(self) -> str:
        return f"mysql://{USER}:{PASSWORD}@127.0.0.1:{self.port}/{DATABASE}"

    def start(self, *options: str) -> None:
        listening = ["--bind-address=127.0.0.1", f"--port={self.port}", f"--socket={self._socket}"]
        self.server = Background(
            [*self._command, *listening, "--skip-name-resolve", "--character-set-server=utf8mb4", *options], _BERLIN
        )
        self.server.wait_for_output("ready for connections")
        self._root = pymysql.connect(unix_socket=self._socket, user="root", autocommit=True, ssl_disabled=True)
        self.run(f"CREATE DATABASE IF NOT EXISTS {DATABASE}")
        self.run(f"GRANT SELECT ON {DATABASE}.* TO {USER}@'127.0.0.1' IDENTIFIED BY '{PASSWORD}'")
        self.run(f"USE {DATABASE}")
        self.run("SET sql_mode = ''")

    def kill(self) -> None:
        self._root.close()
        self.server.signal_all(signal.SIGKILL)

    def run(self, statement: str) -> Any:
        with self._root.cursor() as cursor:
            cursor.execute(statement)
            return cursor.fetchall()

    def insert(self, table: str, columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        with self._root.cursor() as cursor:
            places = ", ".join(["%s"] * len(columns))
            cursor.executemany(f"INSERT INTO {table} ({', '.join(columns)}) VALUES ({places})", list(rows))

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self.kill()
