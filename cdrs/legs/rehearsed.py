"""A dry run stores no rows for a later batch to join, so it remembers the latest."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from cdrs.intake.pricing import Call
from cdrs.legs.channels import SEPARATOR, other_half
from cdrs.legs.joining import Findings, join
from cdrs.legs.leg import Leg, names_in
from cdrs.legs.linking import groups_of
from cdrs.legs.ordinary import MOST_ROWS_OF_A_CHANNEL
from cdrs.legs.switch import Switch
from cdrs.legs.written import as_written
from cdrs.record import CallRecord

# Between this many and twice as many are remembered, so that memory stays flat.
_ROWS_KEPT = 10_000

_ByChannel = dict[str, list[Call]]


class Straddling(NamedTuple):
    """The calls whose rows are in both this batch and earlier ones."""

    apart: list[Call]  # as they have been counted
    together: list[Call]  # as they would be stored


class RehearsedRows:
    def __init__(self, switch: Switch, findings: Findings) -> None:
        self._switch, self._findings = switch, findings
        self._older: _ByChannel = {}
        self._newer: _ByChannel = {}
        self._count = 0

    def add(self, rows: Sequence[Call]) -> Straddling:
        if self._count >= _ROWS_KEPT:
            self._older, self._newer, self._count = self._newer, {}, 0
        batch = _by_channel(rows)
        shared = {name for name in batch if self._earlier(name) or self._earlier(other_half(name) or "")}
        found = self._join(shared, batch, {id(record) for _, record in rows})
        for name, naming in batch.items():
            self._newer.setdefault(name, []).extend(naming)
        self._count += len(rows)
        return found

    def _earlier(self, name: str) -> list[Call]:
        return self._older.get(name, []) + self._newer.get(name, [])

    def _join(self, names: set[str], batch: _ByChannel, new_ids: set[int]) -> Straddling:
        is_new = {
            Leg(tenant, as_written(record), self._switch): id(record) in new_ids
            for tenant, record in self._rows_around(names, batch)
        }
        found = Straddling([], [])
        for group in groups_of(is_new):
            new, old = [leg for leg in group.legs if is_new[leg]], [leg for leg in group.legs if not is_new[leg]]
            if new and old:
                parts = [*groups_of(old), *groups_of(new)]
                found.apart.extend((leg.tenant, call) for part in parts for leg, call in join(part, Findings()))
                found.together.extend((leg.tenant, call) for leg, call in join(group, self._findings))
        return found

    def _rows_around(self, names: set[str], batch: _ByChannel) -> Iterable[Call]:
        """Those that name these channels, directly or through others."""
        rows: dict[int, Call] = {}
        seen: set[str] = set()
        while names:
            seen |= names
            sharing = (self._earlier(name) + batch.get(name, []) for name in names)
            more = {id(row[1]): row for each in sharing if len(each) <= MOST_ROWS_OF_A_CHANNEL for row in each}
            rows |= more
            names = {name for _, record in more.values() for name in names_in(record.channels or "")} - seen
        return rows.values()


def _by_channel(rows: Sequence[Call]) -> _ByChannel:
    by_channel: _ByChannel = {}
    for row in rows:
        for name in _channels_of(row[1]):
            by_channel.setdefault(name, []).append(row)
    return by_channel


def _channels_of(record: CallRecord) -> Iterable[str]:
    return filter(None, map(str.strip, (record.channels or "").split(SEPARATOR, 2)[:2]))
