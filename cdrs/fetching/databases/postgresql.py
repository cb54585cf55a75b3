"""PostgreSQL."""

import os
from collections.abc import Iterator, Sequence

import psycopg
from psycopg import sql

from billing_portal import outbound
from cdrs.fetching.databases.connection import BLOCK_ROWS, ColumnType, Connection
from cdrs.fetching.interface import CONNECT_SECONDS

_TYPES = {
    psycopg.postgres.types["timestamptz"].oid: ColumnType.INSTANT,
    **{psycopg.postgres.types[name].oid: ColumnType.NUMBER for name in ("int4", "int8", "numeric", "float8")},
}
_INDEXED = """
    SELECT attname::text FROM pg_index JOIN pg_attribute ON attrelid = indrelid AND attnum = indkey[0]
    WHERE indrelid = {}::regclass
"""
_NO_FILE = f"{os.devnull}/none"


class PostgreSql(Connection):
    errors = (psycopg.Error,)
    usual_port = 5432

    def _open(self, password: str, *, public_only: bool) -> None:
        addresses = outbound.addresses_of(self.address.host, self.port, public_only=public_only)
        try:
            self._server = psycopg.connect(
                host=",".join([self.address.host] * len(addresses)),
                hostaddr=",".join(addresses),
                port=self.port,
                dbname=self.database,
                user=self.address.user,
                password=password,
                # What lets this installation into its own database must not be offered to another.
                passfile=_NO_FILE,
                sslcert=_NO_FILE,
                sslmode=self.ssl_mode,
                sslrootcert="system" if self.ssl_mode == "verify-full" else _NO_FILE,
                connect_timeout=max(2, CONNECT_SECONDS // len(addresses)),
                application_name="billing-portal",
                client_encoding="UTF8",
                autocommit=True,
                prepare_threshold=None,
            )
        except psycopg.errors.ConnectionTimeout:
            raise TimeoutError from None
        self._watch(self._server.fileno())
        # The session keeps the server's time zone, as an export would: a mapped row's id has the time as written.
        self._server.execute(
            "SET default_transaction_read_only = on; SET DateStyle = ISO; SET cursor_tuple_fraction = 1; "
            f"SET statement_timeout = {int(self.answer_seconds * 1000)}"
        )
        # Such a database holds any bytes, and would refuse to call them UTF-8.
        if self._server.info.parameter_status("server_encoding") == "SQL_ASCII":
            self._server.execute("SET client_encoding = SQL_ASCII")

    def _close(self) -> None:
        self._server.close()

    def _columns(self, statement: str) -> dict[str, ColumnType]:
        described = self._server.execute(statement.encode()).description or ()
        return {column.name: _TYPES.get(column.type_code, ColumnType.OTHER) for column in described}

    def _blocks(self, statement: str) -> Iterator[list[bytes]]:
        self._server.execute(f"BEGIN READ ONLY; DECLARE piece NO SCROLL CURSOR FOR {statement}".encode())
        while (result := self._server.execute(f"FETCH {BLOCK_ROWS} FROM piece").pgresult) and result.ntuples:
            yield [result.get_value(row, 0) or b"" for row in range(result.ntuples)]
        self._server.execute("COMMIT")

    def _indexed_columns(self, table: str) -> set[str]:
        statement = sql.SQL(_INDEXED).format(table).as_string(self._server)
        return {name.decode(errors="replace") for block in self._blocks(statement) for name in block}

    def _cause(self, error: Exception) -> str:
        line = str(error).partition("\n")[0]
        return " ".join(line.rpartition(" failed: ")[2].removeprefix("FATAL:").split())

    def quoted(self, name: str) -> str:
        return '"' + name.replace('"', '""') + '"'

    def as_text(self, columns: Sequence[str]) -> str:
        cells = ", ".join(f"concat({column})" for column in columns)
        return f"array_to_string(ARRAY[{cells}], '{self.separator}')"
