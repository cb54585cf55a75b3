"""Joins an import's rows: first within their batch, and then, under the locks, with those that are stored."""

from collections.abc import Collection, Iterable, Sequence
from datetime import timedelta
from itertools import compress
from operator import attrgetter, itemgetter
from typing import NamedTuple

from cdrs.intake.batch import Batch
from cdrs.intake.pricing import Call, Origin
from cdrs.legs.joining import Findings, join
from cdrs.legs.leg import Leg, names_in
from cdrs.legs.linking import LONGEST_GAP_SECONDS, groups_of
from cdrs.legs.ordinary import MOST_ROWS_OF_A_CHANNEL, OrdinaryRows
from cdrs.legs.rejoining import Rejoining, groups_around
from cdrs.legs.stored import Period, Scope, StoredLegs, ids_of_rows_naming, span_of_rows_near
from cdrs.legs.switch import Switch
from cdrs.legs.unbilled_forwards import unbilled_forwards
from cdrs.legs.written import as_written
from cdrs.record import CallRecord

_GAP = timedelta(seconds=LONGEST_GAP_SECONDS)
_channels, _started_at, _record = attrgetter("channels"), attrgetter("started_at"), itemgetter(1)


class Ahead(NamedTuple):
    """A batch's billable rows as calls, on the assumption that all are new and none has a stored fellow."""

    calls: list[Call]  # one for each row, in their order, and then the second calls of forwards
    rows_of_seconds: list[int]  # the places of those forwards
    findings: dict[int, Findings]  # by the place of one row of each group that has any


class Settled(NamedTuple):
    """What is really to be stored."""

    keep: list[bool]  # of `Ahead.calls`
    instead: list[Call]  # for the new rows that were joined again
    stored: Rejoining
    places: list[int]  # of the row behind each of those calls; empty where the calls are simply the rows


class BatchJoiner:
    def __init__(self, origin: Origin, switch: Switch) -> None:
        self.origin, self.switch, self.findings = origin, switch, Findings()
        self._ordinary = OrdinaryRows(switch, self.findings)

    def ahead(self, rows: list[Call]) -> Ahead:
        """Makes no query."""
        places = {self._leg(rows[place]): place for place in self._ordinary.others_among(list(map(_record, rows)))}
        ahead = Ahead(list(rows) if places else rows, [], {})
        for group in groups_of(places):
            findings = Findings(self.findings.trunks)
            for leg, record in join(group, findings):
                if record.uuid == leg.row.uuid:
                    ahead.calls[places[leg]] = leg.tenant, record
                else:
                    ahead.calls.append((leg.tenant, record))
                    ahead.rows_of_seconds.append(places[leg])
            if findings.warnings:
                ahead.findings[places[group.legs[0]]] = findings
        return ahead

    def settle(self, batch: Batch, ahead: Ahead) -> Settled:
        """After `batch.sort`."""
        self.findings.warnings |= unbilled_forwards(batch, ahead.rows_of_seconds)
        keep, rejoining = list(batch.is_new), Rejoining()
        instead: list[Call] = []
        places_instead: list[int] = []
        if any(map(_channels, map(_record, batch.new))):
            scope = Scope(self.origin.source_id, batch.tenant_ids, self.origin.is_history)
            stored = StoredLegs()
            fellows = stored.read(self._ids_near(batch, scope))
            places = self._rows_to_join_again(batch, fellows)
            final = self._final_rows(batch) if places else []
            for group in groups_around(places.keys(), stored, scope, [*fellows, *final]):
                joined = join(group, self.findings)
                instead += [(leg.tenant, record) for leg, record in joined if leg in places]
                places_instead += [places[leg] for leg, _ in joined if leg in places]
                rejoining.compare(joined, {leg: stored.calls[leg] for leg in group.legs if leg in stored.calls})
            for place in places.values():
                keep[place] = False
        for place, findings in ahead.findings.items():
            if keep[place]:
                self.findings.warnings |= findings.warnings
        if not (instead or ahead.rows_of_seconds):
            return Settled(keep, instead, rejoining, [])
        rows = [*range(len(keep)), *ahead.rows_of_seconds]
        keep = [keep[place] for place in rows]
        return Settled(keep, instead, rejoining, [*compress(rows, keep), *places_instead])

    def _leg(self, row: Call, *, is_final: bool = False) -> Leg:
        return Leg(row[0], as_written(row[1]), self.switch, is_final=is_final)

    def _ids_near(self, batch: Batch, scope: Scope) -> set[int]:
        """In a file that is in order, only the first few rows of a batch are near any that are stored."""
        records: list[CallRecord] = list(map(_record, batch.new))
        starts = list(map(_started_at, records))
        longest = max(map(attrgetter("duration_seconds"), records))
        longest_ring = max(filter(None, map(attrgetter("ring_seconds"), records)), default=0)
        before, after = timedelta(seconds=longest_ring), timedelta(seconds=longest + longest_ring)
        period = Period(min(starts) - before, max(starts) + after)
        if not (span := span_of_rows_near(scope, period)):
            return set()
        since, until = span.since - _GAP - after, span.until + _GAP + before
        return ids_of_rows_naming(scope, period, compress(records, [since <= start <= until for start in starts]))

    def _rows_to_join_again(self, batch: Batch, fellows: Sequence[Leg]) -> dict[Leg, int]:
        """The new rows that share a channel with one that is not new, directly or through others, with their places."""
        not_new = (
            [record for (_, record), is_new in zip(batch.billable, batch.is_new, strict=True) if not is_new]
            if len(batch.new) < len(batch.billable)
            else []
        )
        names = _names([*not_new, *(leg.row for leg in fellows)])
        if not names:
            return {}
        by_name: dict[str, list[int]] = {}
        for place, (_, record) in compress(enumerate(batch.billable), batch.is_new):
            for name in names_in(record.channels or ""):
                by_name.setdefault(name, []).append(place)
        found: set[int] = set()
        while names:
            sharing = (places for name in names if len(places := by_name.pop(name, [])) <= MOST_ROWS_OF_A_CHANNEL)
            more = {place for places in sharing for place in places} - found
            found |= more
            names = _names(batch.billable[place][1] for place in more)
        return {self._leg(batch.billable[place]): place for place in found}

    def _final_rows(self, batch: Batch) -> list[Leg]:
        """Rows that were stored without their channels, as release 0.1.0 did. Only their file can show these."""
        rows = {
            record.uuid: (tenant, record)
            for tenant, record, first in batch.duplicates
            if tenant and record.channels and not first.has_channels
        }
        return [self._leg(row, is_final=True) for row in rows.values()]


def _names(records: Iterable[CallRecord]) -> Collection[str]:
    return {name for record in records if record.channels for name in names_in(record.channels)}
