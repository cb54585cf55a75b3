"""Prepared statements on libpq itself. For a live call's small queries, a cursor costs more than the query."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import count
from typing import Any

import psycopg
from psycopg import abc, generators, pq
from psycopg.adapt import AdaptersMap, PyFormat, Transformer
from psycopg.errors import error_from_result
from psycopg.pq.abc import PGconn, PGresult
from psycopg.types.numeric import Int8Dumper

Parameters = Sequence[Any] | Mapping[str, Any]
Query = tuple[str, Parameters]

# A null has no type, so one text is prepared anew for each mix of nulls. Mixes past this many are planned each time.
MOST_FORMS = 32

_PLACEHOLDER = re.compile(r"%(?:\((\w+)\))?s|%%")
_TIMESTAMPTZ = psycopg.adapters.types["timestamptz"].oid
_SUCCEEDED = (pq.ExecStatus.TUPLES_OK, pq.ExecStatus.COMMAND_OK)
_IDLE = pq.TransactionStatus.IDLE


class _Statement:
    def __init__(self, text: str, transformer: abc.Transformer) -> None:
        self.keys: list[Any] = []  # a name or a place for each of $1, $2…
        self.sql = _PLACEHOLDER.sub(self._number, text).encode()
        self.formats = [PyFormat.AUTO] * len(self.keys)
        self.has_names = any(isinstance(key, str) for key in self.keys)
        self.transformer = transformer
        self.names_by_types: dict[Any, bytes] = {}
        self._has_loaders = False

    def rows_of(self, result: PGresult) -> list[Any]:
        if not result.ntuples:
            return []
        # A column that repeats a parameter takes its type, so only a text with one form keeps its loaders.
        self.transformer.set_pgresult(result, set_loaders=not self._has_loaders or len(self.names_by_types) > 1)
        self._has_loaders = True
        return self.transformer.load_rows(0, result.ntuples, tuple)

    def _number(self, placeholder: re.Match[str]) -> str:
        if placeholder[0] == "%%":
            return "%"
        key = placeholder[1] or len(self.keys)
        if key not in self.keys:
            self.keys.append(key)
        return f"${self.keys.index(key) + 1}"


class Statements:
    """Those of one connection. They outlast a rollback, as they do in PostgreSQL."""

    def __init__(self, connection: psycopg.Connection[Any]) -> None:
        self.connection = connection
        self.adapters = AdaptersMap(connection.adapters)
        # Otherwise a number's type follows its size, and each mix of types is prepared apart.
        self.adapters.register_dumper(int, Int8Dumper)
        # Django's own loader is written in Python. The connection is in UTC, so psycopg's gives the same.
        self.adapters.register_loader(_TIMESTAMPTZ, psycopg.adapters.get_loader(_TIMESTAMPTZ, pq.Format.TEXT))  # type: ignore[arg-type]
        self._by_text: dict[str, _Statement] = {}
        self._numbers = count()

    def run(self, queries: Sequence[Query]) -> list[list[Any]]:
        """Each one's rows, for one round trip. They run in order, and each sees what was committed before it began."""
        libpq = self.connection.pgconn
        with self.connection.lock:
            statements = [self._by_text.get(text) or self._parse(text) for text, _ in queries]
            sends = [self._bind(statement, query[1]) for statement, query in zip(statements, queries, strict=True)]
            if libpq.transaction_status == _IDLE and not self.connection.autocommit:
                sends.insert(0, partial(libpq.send_query_params, b"BEGIN", None))
            results = self._exchange(sends)[-len(statements) :]
        return list(map(_Statement.rows_of, statements, results))

    def _parse(self, text: str) -> _Statement:
        statement = self._by_text[text] = _Statement(text, Transformer(self))
        return statement

    def _bind(self, statement: _Statement, parameters: Any) -> Callable[[], None]:
        if statement.has_names:
            parameters = [parameters[key] for key in statement.keys]
        transformer, libpq = statement.transformer, self.connection.pgconn
        values = transformer.dump_sequence(parameters, statement.formats)
        types, formats = transformer.types, transformer.formats
        if not (name := statement.names_by_types.get(types)):
            if len(statement.names_by_types) >= MOST_FORMS:
                return partial(libpq.send_query_params, statement.sql, values, types, formats)
            name = b"live_%d" % next(self._numbers)
            self._exchange([partial(libpq.send_prepare, name, statement.sql, types)])
            statement.names_by_types[types] = name
        return partial(libpq.send_query_prepared, name, values, formats)

    def _exchange(self, sends: Sequence[Callable[[], None]]) -> list[PGresult]:
        # By way of psycopg's own waiting, which cancels a query on Ctrl-C and lends the time to an import.
        libpq = self.connection.pgconn
        if len(sends) == 1:
            sends[0]()
            results = self.connection.wait(generators.execute(libpq))
        else:
            libpq.enter_pipeline_mode()
            try:
                results = self.connection.wait(_pipeline(libpq, sends))
            finally:
                if libpq.pipeline_status:
                    libpq.finish()  # Answers are left unread, and the next query would take them for its own.
        for result in results:
            if result.status not in _SUCCEEDED:
                raise error_from_result(result)
        return results


def _pipeline(libpq: PGconn, sends: Sequence[Callable[[], None]]) -> abc.PQGen[list[PGresult]]:
    for send in sends:
        send()
    libpq.pipeline_sync()
    yield from generators.send(libpq)
    results: list[PGresult] = []
    for _ in sends:
        results += yield from generators.fetch_many(libpq)
    yield from generators.fetch_many(libpq)  # the end of the pipeline
    libpq.exit_pipeline_mode()
    return results
