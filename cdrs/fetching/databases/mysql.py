"""MariaDB and MySQL."""

import ssl
import struct
from collections.abc import Iterator, Sequence
from typing import Any

import pymysql
from pymysql.constants import ER, FIELD_TYPE
from pymysql.cursors import SSCursor

from billing_portal import outbound
from cdrs.fetching.databases.connection import BLOCK_ROWS, ColumnType, Connection
from cdrs.fetching.interface import CONNECT_SECONDS

_NUMBERS = (FIELD_TYPE.LONG, FIELD_TYPE.LONGLONG, FIELD_TYPE.NEWDECIMAL, FIELD_TYPE.DOUBLE)


class MySql(Connection):
    # The library raises the others when what answers is not MySQL.
    errors = (pymysql.Error, struct.error, IndexError, ValueError, RuntimeError)
    usual_port = 3306

    def _open(self, password: str, *, public_only: bool) -> None:
        # The session keeps the server's time zone, in which an export would show a TIMESTAMP too.
        self._server: Any = pymysql.Connection(
            host=self.address.host,
            user=self.address.user,
            password=password.encode(),
            database=self.database,
            charset="utf8mb4",
            use_unicode=False,
            autocommit=True,
            defer_connect=True,
            **self._tls(),
        )
        socket = outbound.connect(self.address.host, self.port, public_only=public_only, timeout=CONNECT_SECONDS)
        self._watch(socket.fileno())
        self._server.connect(socket)
        try:
            self._server.query("SET SESSION TRANSACTION READ ONLY")
        except pymysql.ProgrammingError as error:
            # FreePBX has long come with MariaDB 5.5, which lacks the statement.
            if error.args[0] != ER.PARSE_ERROR:
                raise

    def _tls(self) -> dict[str, Any]:
        if self.ssl_mode in ("disable", "prefer"):
            return {"ssl_disabled": self.ssl_mode == "disable"}
        context = ssl.create_default_context()
        if self.ssl_mode == "require":
            context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
        return {"ssl": context}

    def _close(self) -> None:
        self._server.close()

    def _columns(self, statement: str) -> dict[str, ColumnType]:
        with self._server.cursor() as cursor:
            cursor.execute(statement)
            return {
                name: ColumnType.NUMBER if kind in _NUMBERS else ColumnType.OTHER
                for name, kind, *_ in cursor.description
            }

    def _blocks(self, statement: str) -> Iterator[list[bytes]]:
        cursor = self._server.cursor(SSCursor)
        try:
            cursor.execute(statement)
            while rows := cursor.fetchmany(BLOCK_ROWS):
                yield [text for (text,) in rows]
        finally:
            # Left to itself, the library would try to read the rest from a connection that has gone.
            if cursor._result:
                cursor._result.unbuffered_active = False
            cursor.connection = None

    def _indexed_columns(self, table: str) -> set[str]:
        with self._server.cursor() as cursor:
            cursor.execute(f"SHOW INDEX FROM {table}")
            return {name.decode() for _, _, _, place, name, *_ in cursor.fetchall() if name and place == 1}

    def _cause(self, error: Exception) -> str:
        if isinstance(error, pymysql.Error) and len(error.args) == 2 and error.args[1]:
            return str(error.args[1])
        return "it does not answer as MariaDB or MySQL would. Check the port"

    def quoted(self, name: str) -> str:
        return "`" + name.replace("`", "``") + "`"

    def as_text(self, columns: Sequence[str]) -> str:
        # One text for each row is also several times quicker for the library to take than many.
        cells = ", ".join(f"IFNULL(CONVERT({column} USING utf8mb4), '')" for column in columns)
        return f"CONCAT_WS('{self.separator}', {cells})"
