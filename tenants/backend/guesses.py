"""The rows that a few small queries gave last time. They are only ever a guess, which PostgreSQL then confirms."""

from collections.abc import Sequence
from typing import Any

from tenants.backend.statements import Query

MOST_REMEMBERED = 5000

_last_rows: dict[tuple[str, int | str], list[Any]] = {}


class RowsChanged(Exception):
    pass


def learn(statement: str, value: int | str, rows: list[Any]) -> list[Any]:
    if len(_last_rows) >= MOST_REMEMBERED:
        _last_rows.clear()
    if rows:
        _last_rows[statement, value] = rows
    return rows


class Guesses:
    """Those of one request that are not confirmed yet."""

    def __init__(self) -> None:
        self.queries: list[Query] = []
        self._rows: list[list[Any]] = []

    def guess(self, statement: str, value: int | str) -> list[Any] | None:
        if rows := _last_rows.get((statement, value)):
            self.queries.append((statement, [value]))
            self._rows.append(rows)
        return rows

    def confirm(self, rows: Sequence[list[Any]]) -> None:
        if rows != self._rows:
            raise RowsChanged
        self.queries, self._rows = [], []

    def forget(self) -> None:
        for statement, (value,) in self.queries:
            _last_rows.pop((statement, value), None)
