"""A table of calls in another database, read by its time column as the CSV file that an export would give.

A *mark* is a value of that column, to the second. It is tagged as UTC even where the column holds local time.
"""

from collections.abc import Iterator, Mapping
from datetime import UTC, datetime, timedelta
from typing import Any

from billing_portal.errors import Refusal
from billing_portal.tables import normalise_header, shown
from cdrs.fetching.databases.connection import ColumnType, Connection
from cdrs.fetching.databases.layouts import layout_of
from cdrs.readers.options import zone_named
from cdrs.readers.timestamps import FIRST_YEAR

EARLIEST = datetime(FIRST_YEAR, 1, 1, tzinfo=UTC)
LATEST = datetime(2200, 1, 1, tzinfo=UTC)
SECOND = timedelta(seconds=1)

_FELLOWS_WITHIN = timedelta(days=3)
_MOST_EPOCH_SECONDS = 10**11  # a greater number counts milliseconds


class CallTable:
    def __init__(self, connection: Connection, table: str, options: Mapping[str, Any]) -> None:
        self.name, self._connection = f"The table {table}", connection
        self._table = ".".join(map(connection.quoted, table.split(".", 1)))
        self._types = connection.columns(self._table)
        self._names = {normalise_header(name): name for name in reversed(self._types)}
        self.layout = layout_of(self.name, list(self._types), _header(list(self._types)), options)
        read = [name for name in self._types if normalise_header(name) not in self.layout.left_out]
        self.header, self._row = _header(read), connection.as_text(list(map(connection.quoted, read)))
        self._zone = zone_named(options.get("timezone") or self.layout.usual_zone or options["default_timezone"])
        self._choose_time_column()
        self._order = ", ".join([self._time, *map(self._column, filter(self._names.__contains__, self.layout.order))])
        self._fellows = next((pair for pair in self.layout.fellows if self._names.keys() >= set(pair)), None)

    @property
    def has_fellows(self) -> bool:
        return self._fellows is not None

    def mark_at(self, moment: datetime) -> datetime:
        return moment.astimezone(self._zone if self._type is ColumnType.OTHER else UTC).replace(tzinfo=UTC)

    def moment_of(self, mark: datetime) -> datetime:
        return mark.replace(tzinfo=self._zone if self._type is ColumnType.OTHER else UTC).astimezone(UTC)

    def clear_of_repeats(self, mark: datetime, direction: int) -> datetime:
        """The nearest mark on that side which is not in the hour that autumn repeats.

        MySQL orders a TIMESTAMP by its instant and may compare it by the clock, so a cut there could lose rows.
        """
        while self.moment_of(mark.replace(fold=0)) != self.moment_of(mark.replace(fold=1)):
            mark += direction * timedelta(minutes=1)
        return mark

    def mark(self, since: datetime, before: datetime, *, skipping: int = 0, newest: bool = False) -> datetime | None:
        """Of the oldest row in this time, or the newest, or the one that so many rows come before."""
        text = self._connection.first(
            f"SELECT {self._connection.as_text([self._time])} FROM {self._table} WHERE {self._within(since, before)} "
            f"ORDER BY {self._time} {'DESC' if newest else 'ASC'} LIMIT 1 OFFSET {skipping}"
        )
        return None if text is None else self._mark_in(text)

    def has_rows_without_a_time(self) -> bool:
        timeless = f"{self._time} IS NULL OR {self._time} < {self._literal(EARLIEST)}"
        return self._connection.first(f"SELECT 'x' FROM {self._table} WHERE {timeless} LIMIT 1") is not None

    def lines(self, since: datetime, before: datetime, *, most: int | None = None) -> Iterator[list[bytes]]:
        """The rows of this time, and then their fellows from before and after it. Each is one line of CSV."""
        within, limit = self._within(since, before), f" LIMIT {most}" if most else ""
        conditions = [within]
        if self._fellows:
            own, naming = map(self._column, self._fellows)
            if own != naming:  # Their types may differ.
                own, naming = self._connection.as_text([own]), self._connection.as_text([naming])
            named = f"SELECT {naming} FROM {self._table} WHERE {within}"
            around = self._within(since - _FELLOWS_WITHIN, since), self._within(before, before + _FELLOWS_WITHIN)
            conditions.append(f"({' OR '.join(around)}) AND {own} IN ({named})")
        for condition in conditions:
            statement = f"SELECT {self._row} FROM {self._table} WHERE {condition} ORDER BY {self._order}{limit}"
            for block in self._connection.blocks(statement):
                yield _as_csv(block, self._connection.separator.encode())

    def _choose_time_column(self) -> None:
        """Asterisk's table may have both `start` and `calldate`, and fill only one."""
        indexed = self._connection.indexed_columns(self._table)
        names = [self._names[key] for key in self.layout.times if key in self._names]
        for name in sorted(names, key=lambda name: name not in indexed):
            self.time_column, self.is_indexed = name, name in indexed
            self._time, self._type, self._per_second = self._connection.quoted(name), self._types[name], 1
            text = self._connection.first(
                f"SELECT {self._connection.as_text([self._time])} FROM {self._table} "
                f"WHERE {self._time} >= {self._literal(EARLIEST)} LIMIT 1"
            )
            if text is not None:
                if self._type is ColumnType.NUMBER and float(text) > _MOST_EPOCH_SECONDS:
                    self._per_second = 1000
                self._mark_in(text)
                return

    def _mark_in(self, text: str) -> datetime:
        try:
            if self._type is ColumnType.NUMBER:
                mark = datetime.fromtimestamp(float(text) // self._per_second, UTC)
            else:
                mark = datetime.fromisoformat(text)
                mark = mark.astimezone(UTC) if self._type is ColumnType.INSTANT else mark.replace(tzinfo=UTC)
        except (ValueError, OverflowError):
            mark = LATEST
        if mark >= LATEST or (self._type is ColumnType.OTHER and not str(mark).startswith(text[:19])):
            raise Refusal(
                f"{self.name} is read by its column {self.time_column}, where {shown(text)} is not a time like "
                "2025-09-30 14:05:00 or in seconds since 1970. Fetch from a view that converts it."
            )
        return mark.replace(microsecond=0)

    def _column(self, key: str) -> str:
        return self._connection.quoted(self._names[key])

    def _within(self, since: datetime, before: datetime) -> str:
        return f"{self._time} >= {self._literal(since)} AND {self._time} < {self._literal(before)}"

    def _literal(self, mark: datetime) -> str:
        if self._type is ColumnType.NUMBER:
            return str(int(mark.timestamp()) * self._per_second)
        return f"'{mark:%Y-%m-%d %H:%M:%S}{'+00' if self._type is ColumnType.INSTANT else ''}'"


def _header(names: list[str]) -> bytes:
    return _as_csv([b"\0".join(name.encode() for name in names)], b"\0")[0] + b"\n"


def _as_csv(rows: list[bytes], separator: bytes) -> list[bytes]:
    """A line break in a cell becomes a space. Ids leave both out."""
    text = b"\n".join(rows)
    if text.count(b"\n") >= len(rows):
        text = b"\n".join(row.replace(b"\n", b" ") for row in rows)
    text = text.replace(b"\r", b" ").replace(b'"', b'""').replace(separator, b'","').replace(b"\n", b'"\n"')
    return (b'"' + text + b'"').split(b"\n")
