"""Works out what a file does to the rates that are there. It touches no database."""

from collections.abc import Iterable
from datetime import datetime
from itertools import pairwise, zip_longest

from rating.deckfiles import DeckRow
from rating.deckfiles.results import DELETED
from rating.decks.rows import (
    FOREVER,
    Version,
    by_scope,
    end_of,
    fallback,
    has_same_terms,
    in_force,
    scope_of,
    start_of,
)
from rating.imports.changes import ADDED, ALTERED, REMOVED, Change, Plan, is_increase, kind_of
from rating.imports.postponing import find_scheduled
from rating.scopes import Scope


class Planner:
    def __init__(
        self,
        stored: Iterable[Version],
        now: datetime,
        *,
        replaces: bool,
        postpones: bool = False,
        picked: datetime | None = None,
        increases_from: datetime | None = None,
    ) -> None:
        """`picked` is the operator's date for rows without one. No increase starts before `increases_from`."""
        stored = list(stored)
        self.stored = by_scope(stored)
        self.now = now
        self.replaces = replaces
        self.postpones = postpones
        self.picked = picked
        self.increases_from = increases_from
        self.current = {scope: v.row for scope, versions in self.stored.items() if (v := in_force(versions, now))}
        self.plan = Plan(picked or (now if self.stored else None), outcome=dict(self.current))
        self.plan.stored, self.plan.held_until = stored, increases_from
        self._pinned = {scope_of(row) for _, row in stored if row.pinned and end_of(row) > now}
        self._removals: dict[Scope, datetime] = {}
        self._running_on: dict[int, datetime | None] = {}  # new ends of the rates ahead of postponed ones

    def make(self, rows: list[DeckRow]) -> Plan:
        wanted: dict[Scope, list[DeckRow]] = {}
        for row in rows:
            wanted.setdefault(scope_of(row), []).append(row)
        for scope, scope_rows in wanted.items():
            if scope in self._pinned:
                self._leave_pinned(scope, scope_rows)
            else:
                self._take(scope, scope_rows)
        if self.replaces and (missing := self._left_out(rows, wanted)):
            # A list that starts next week leaves today's prefixes alone until then.
            earliest = min((row.effective_from or self.now for row in rows), default=self.now)
            self._removals |= dict.fromkeys(sorted(missing), self.picked or max(earliest, self.now))
        for scope in self._removals:
            self.plan.outcome.pop(scope, None)
        for scope, at in self._removals.items():
            self._remove(scope, at)
        for pk, ends in self._running_on.items():
            if pk not in self.plan.superseded:
                self.plan.new_ends.setdefault(pk, ends)
        return self.plan

    def _left_out(self, rows: list[DeckRow], wanted: Iterable[Scope]) -> list[Scope]:
        """Inbound and outbound prices come in separate lists, and neither replaces the other."""
        directions = {row.direction for row in rows}
        missing = {scope for scope in self.stored.keys() - wanted if self.stored[scope][0].row.direction in directions}
        self.plan.pinned += sorted(scope[0] for scope in missing & self._pinned)
        return list(missing - self._pinned)

    def _leave_pinned(self, scope: Scope, rows: list[DeckRow]) -> None:
        self.plan.unchanged += len(rows)
        if not all(any(has_same_terms(version.row, row) for version in self.stored[scope]) for row in rows):
            self.plan.pinned.append(scope[0])

    def _take(self, scope: Scope, rows: list[DeckRow]) -> None:
        before = self.current.get(scope) or fallback(self.current, scope)
        if len(rows) > 1:
            rows = _one_after_another(rows)
        if scope in self.stored and (self.picked or start_of(rows[-1]) > self.now):
            self._withdraw_postponed(scope, rows)
        versions = self.stored.get(scope, [])
        if self.increases_from:
            rows = _held_back(rows, before, self.increases_from, self.plan.undated_from or self.now)
        kept: set[int] = set()
        for row, following in zip_longest(rows, rows[1:]):
            is_last = following is None
            if row.status == DELETED:
                at = row.effective_from or self.picked or self.now
                if is_last:
                    self._removals[scope] = at
                elif start_of(following) > self.now:
                    self._remove(scope, at, until=start_of(following))
                continue
            if not row.destination:
                row = row._replace(destination=versions[-1].row.destination if versions else f"+{row.prefix}")
            self._take_row(row, before, versions, kept, is_last=is_last)
            if row.effective_to is None or row.effective_to > self.now:
                self.plan.outcome[scope] = row

    def _withdraw_postponed(self, scope: Scope, rows: list[DeckRow]) -> None:
        """Goes on as if a postponed price had never been scheduled, so that its row is a change like any other."""
        rows = [row._replace(effective_from=row.effective_from or self.picked) for row in rows]
        for row in rows:
            scheduled = find_scheduled(row, rows, self.stored[scope], self.now, replaces=self.replaces)
            if scheduled:
                self.plan.dated_later.append(row.prefix)
            if not scheduled or not self.postpones:
                continue
            self.plan.superseded.update(version.id for version in scheduled.versions)
            versions = [version for version in self.stored[scope] if version not in scheduled.versions]
            if ahead := scheduled.predecessor:
                ends = self._running_on[ahead.id] = scheduled.versions[-1].row.effective_to
                versions[versions.index(ahead)] = Version(ahead.id, ahead.row._replace(effective_to=ends))
            self.stored[scope] = versions

    def _take_row(
        self, row: DeckRow, before: DeckRow | None, versions: list[Version], kept: set[int], *, is_last: bool
    ) -> None:
        plan = self.plan
        has_own_date = row.effective_from is not None
        if plan.undated_from and not has_own_date:
            if plan.undated_from >= end_of(row):
                # Over before it could start: the stored rates have their own account of that time.
                plan.unchanged += 1
                return
            row = row._replace(effective_from=plan.undated_from)
        old = None
        if versions:
            untouched = [v for v in versions if v.id not in plan.new_ends and v.id not in plan.superseded]
            if same := self._stored_already(row, untouched, exactly=self.picked is not None and not has_own_date):
                self._keep(same, row, versions, kept, is_last=is_last)
                return
            row = self._make_room(row, [v for v in untouched if v.id not in kept], has_own_date)
            old = in_force(versions, start_of(row)) or in_force(versions, max(start_of(row), self.now))
        if self.stored:
            plan.held_back += self.increases_from is not None and row.effective_from == self.increases_from
            plan.backdated += start_of(row) < self.now
        plan.new_rows.append(row)
        kind = kind_of(old.row, row) if old else ADDED
        plan.changes.append(Change(kind, row, old.row if old else before, row, row.effective_from))

    def _stored_already(self, row: DeckRow, versions: list[Version], *, exactly: bool) -> Version | None:
        """A full list repeats old prices with their old dates. They are the same if they hold today."""
        starts = start_of(row)
        moments = [starts] if exactly or end_of(row) <= self.now else [max(starts, self.now)]
        if not self.replaces:
            moments.append(starts)
        return next((v for at in moments if (v := in_force(versions, at)) and has_same_terms(v.row, row)), None)

    def _keep(self, same: Version, row: DeckRow, versions: list[Version], kept: set[int], *, is_last: bool) -> None:
        kept.add(same.id)
        others = [version for version in versions if version.id not in kept]
        ends, stored_end = end_of(row), end_of(same.row)
        pending = [v for v in others if max(start_of(row), self.now) < start_of(v.row) < ends]
        has_successor = any(start_of(v.row) == stored_end for v in others)
        if self.replaces:
            self.plan.superseded.update(version.id for version in pending)
        extends = ends > stored_end and (self.replaces or not has_successor)
        if extends or ends < stored_end:
            self.plan.new_ends[same.id] = row.effective_to
        # Ending where the file's next price starts is a part of that change.
        if extends or (self.replaces and pending) or (ends < stored_end and is_last):
            self.plan.changes.append(Change(ALTERED, row, same.row, row, row.effective_to or self.now))
        else:
            self.plan.unchanged += 1

    def _make_room(self, row: DeckRow, versions: list[Version], has_own_date: bool) -> DeckRow:
        later = sorted(start_of(v.row) for v in versions if start_of(row) < start_of(v.row) < end_of(row))
        if later and not self.replaces:
            self.plan.overtaken.append(row.prefix)
            row = row._replace(effective_to=later[0])
        elif later and has_own_date and later[0] <= self.now < end_of(row):
            # Prices that have applied since the file's date are history, and stay.
            row = row._replace(effective_from=self.now)
        self._clear(versions, start_of(row), end_of(row))
        return row

    def _clear(self, versions: list[Version], starts: datetime, ends: datetime) -> None:
        for version in versions:
            if starts <= start_of(version.row) < ends:
                self.plan.superseded.add(version.id)
            elif (
                start_of(version.row) < starts < min(end_of(version.row), self.plan.new_ends.get(version.id) or FOREVER)
            ):
                self.plan.new_ends[version.id] = starts

    def _remove(self, scope: Scope, at: datetime, until: datetime = FOREVER) -> None:
        """`until` is when the same file brings the prefix back."""
        versions = self.stored.get(scope, [])
        if any(at <= start_of(version.row) <= self.now for version in versions):
            at = self.now
        live = [version for version in versions if end_of(version.row) > at and start_of(version.row) < until]
        if not live or at >= until:
            return
        old, after = (in_force(live, at) or live[0]).row, fallback(self.plan.outcome, scope)
        if self.increases_from and at < self.increases_from and is_increase(old, after):
            at = self.increases_from
            if at >= until or all(end_of(version.row) <= at for version in live):
                return
            self.plan.held_back += 1
        self._clear(live, at, until)
        self.plan.changes.append(Change(REMOVED, old, old, after, at))


def _one_after_another(rows: list[DeckRow]) -> list[DeckRow]:
    """A scope's rows by date, each ending where the next takes over for good."""
    rows = sorted(rows, key=start_of)
    rows = rows[:1] + [row for earlier, row in pairwise(rows) if not earlier.status == row.status == DELETED]
    ended = [
        row._replace(effective_to=following.effective_from)
        if following.effective_from and following.effective_from <= end_of(row) <= end_of(following)
        else row
        for row, following in pairwise(rows)
    ]
    return [*ended, rows[-1]]


def _held_back(rows: list[DeckRow], before: DeckRow | None, until: datetime, undated_from: datetime) -> list[DeckRow]:
    """A scope's rows with no increase on `before` until a moment. The row ahead of one runs on in its place."""
    held: list[DeckRow] = []
    for row in rows:
        if is_increase(before, row) and (row.effective_from or undated_from) < until:
            if held and held[-1].effective_to == row.effective_from:
                held[-1] = held[-1]._replace(effective_to=min(until, end_of(row)))
            if end_of(row) <= until:
                continue
            row = row._replace(effective_from=until)
        held.append(row)
    return held
