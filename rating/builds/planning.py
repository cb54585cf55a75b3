"""Works out what a build does to a deck, around its pins and within its notice period. It touches no database.

Each scope has three timelines: what the recipe wants, what is stored and so has been promised, and the result.
"""

from collections.abc import Callable, Collection, Iterable, Iterator
from datetime import datetime, timedelta
from itertools import zip_longest

from rating.deckfiles import DeckRow
from rating.deckfiles.results import BLOCKED, INACTIVE
from rating.decks.rows import ALWAYS, Version, by_scope, end_of, has_same_terms, in_force, scope_of, start_of
from rating.decks.timelines import Steps, moments_of, value_at
from rating.imports.changes import ADDED, REMOVED, Change, Plan, is_increase, kind_of
from rating.scopes import OUTBOUND, Scope, covering_scopes

Timeline = Steps[DeckRow | None]


class BuildPlanner:
    def __init__(
        self,
        stored: Iterable[Version],
        now: datetime,
        *,
        picked: datetime | None = None,
        increases_from: datetime | None = None,
        midnight_before: Callable[[datetime], datetime] | None = None,
        to_pin: Collection[int] = (),
        replaces: bool = True,
        builds_inbound: bool = False,
    ) -> None:
        """With `midnight_before`, an increase is brought forward to the midnight before the supplier's."""
        self.plan = Plan(picked, stored=list(stored), held_until=increases_from, to_pin=set(to_pin))
        self.plan.undated_from = picked or (now if self.plan.stored else None)
        self.since, self.now = picked or now, now
        self.midnight_before, self.replaces = midnight_before, replaces
        self.builds_inbound = builds_inbound
        live = (version for version in self.plan.stored if end_of(version.row) > self.since)
        self.stored = by_scope(Version(v.id, v.row._replace(pinned=True)) if v.id in to_pin else v for v in live)
        self.promised = {scope: self._timeline(versions) for scope, versions in self.stored.items()}
        self.has_pins = any(version.row.pinned for versions in self.stored.values() for version in versions)
        self.wanted: dict[Scope, Timeline] = {}
        self.result: dict[Scope, Timeline] = {}

    def make(self, rows: list[DeckRow]) -> Plan:
        scopes = by_scope(map(Version._make, enumerate(rows)))
        bought = {scope: self._timeline(versions) for scope, versions in scopes.items()}
        self.wanted = {scope: self._brought_forward(bought, scope) for scope in bought}
        # A scope comes after those that cover it, whose result it falls back on.
        for scope in sorted(self.wanted.keys() | self.stored.keys()):
            if scope in self.wanted or (self.replaces and (self.builds_inbound or scope[3] == OUTBOUND)):
                self.result[scope] = self._settle(scope)
                self._write(scope)
                self._describe(scope)
            else:
                self.result[scope] = self.promised[scope]
            if last := self.result[scope][-1][1]:
                self.plan.outcome[scope] = last
        return self.plan

    def _timeline(self, versions: list[Version]) -> Timeline:
        if len(versions) == 1 and versions[0].row.effective_to is None and start_of(versions[0].row) <= self.since:
            return [(self.since, versions[0].row)]
        moments = sorted(moments_of((version.row for version in versions), self.since))
        return [(at, version.row if (version := in_force(versions, at)) else None) for at in moments]

    def _brought_forward(self, bought: dict[Scope, Timeline], scope: Scope) -> Timeline:
        """A prefix that comes or goes is an increase too, if the shorter one beside it makes it so."""
        if not self.midnight_before:
            return bought[scope]
        steps = bought[scope][:1]
        for at, row in bought[scope][1:]:
            before = steps[-1][1] or _covering(bought, scope, at - timedelta.resolution)
            if is_increase(before, row or _covering(bought, scope, at)):
                at = max(self.midnight_before(at), steps[-1][0])
            steps = [*(step for step in steps if step[0] < at), (at, row)]
        return steps

    def _settle(self, scope: Scope) -> Timeline:
        wanted = self.wanted.get(scope) or [(self.since, None)]
        if not self.has_pins and not self.plan.held_until:
            return wanted
        moments = {self.since, max(self.plan.held_until or self.since, self.since)}
        for other in (scope, *covering_scopes(scope)):
            for timelines in (self.wanted, self.promised, self.result):
                moments.update(at for at, _ in timelines.get(other, ()))
        pins = [version for version in self.stored.get(scope, ()) if version.row.pinned]
        moments |= moments_of((pin.row for pin in pins), self.since)
        steps: Timeline = []
        is_held = False
        for at in sorted(moments):
            row = value_at(wanted, at)
            if pin := in_force(pins, at):
                row = pin.row
            else:
                free = None if row and self._is_under_a_pin(scope, row, at) else row
                row = self._within_notice(scope, free, at)
                is_held |= row is not free
            if not steps or not _is_one_version(steps[-1][1], row):
                steps.append((at, row))
        self.plan.held_back += is_held
        return steps

    def _is_under_a_pin(self, scope: Scope, row: DeckRow, at: datetime) -> bool:
        """No longer prefix may open a pinned block, and no new one undo a pinned price that costs us no more."""
        pin = _covering(self.result, scope, at) if self.has_pins else None
        if pin is None or not pin.pinned:
            return False
        if pin.status == BLOCKED:
            return row.status != BLOCKED
        if _own(self.promised, scope, self.since):
            return False
        unpinned = _own(self.wanted, scope_of(pin), at) or _covering(self.wanted, scope_of(pin), at)
        return unpinned is not None and _costs_the_same(unpinned, row)

    def _within_notice(self, scope: Scope, row: DeckRow | None, at: datetime) -> DeckRow | None:
        """Until the notice period ends, no call costs more than was promised, which includes earlier notices."""
        if self.plan.held_until is None or at >= self.plan.held_until:
            return row
        own, parent = _own(self.promised, scope, at), _covering(self.result, scope, at)
        promised = own or _covering(self.promised, scope, at)
        if promised is None or not is_increase(promised, row or parent):
            return row
        if own:
            return own
        if row is None or (parent and _costs_the_same(parent, promised)):
            return None
        return promised._replace(prefix=row.prefix, destination=row.destination, pinned=False)

    def _write(self, scope: Scope) -> None:
        plan, steps = self.plan, self.result[scope]
        spare = [version for version in self.stored.get(scope, ()) if not version.row.pinned]
        for (starts, row), following in zip_longest(steps, steps[1:]):
            if row is None or row.pinned:
                continue
            ends = following[0] if following else None
            fitting = (v for v in spare if max(start_of(v.row), self.since) == starts and has_same_terms(v.row, row))
            if same := next(fitting, None):
                spare.remove(same)
                if same.row.effective_to != ends:
                    plan.new_ends[same.id] = ends
            else:
                begins = plan.undated_from if starts == self.since else starts
                plan.new_rows.append(row._replace(effective_from=begins, effective_to=ends))
                plan.backdated += bool(plan.stored) and starts < self.now
        for version in spare:
            if start_of(version.row) < self.since:
                plan.new_ends[version.id] = self.since
            else:
                plan.superseded.add(version.id)

    def _describe(self, scope: Scope) -> None:
        changes = list(self._changes(scope))
        self.plan.changes += changes
        if any(row and row.pinned for _, row in self.result[scope]):
            self.plan.pinned.append(scope[0])
        if not changes and any(row for _, row in self.result[scope]):
            self.plan.unchanged += 1

    def _changes(self, scope: Scope) -> Iterator[Change]:
        promised, result = self.promised.get(scope) or [(ALWAYS, None)], self.result[scope]
        has_parted, last = False, None
        for at in sorted({max(at, self.since) for at, _ in (*promised, *result)}):
            old, new = value_at(promised, at), value_at(result, at)
            # Once the two have parted, a step is news against the one before it.
            before = last if has_parted else old
            if not _are_alike(before, new) and (row := new or before):
                starts = self.plan.undated_from if at == self.since else at
                kind = REMOVED if new is None else ADDED if before is None else kind_of(before, new)
                was = before or _covering(self.promised, scope, at)
                yield Change(kind, row, was, new or _covering(self.result, scope, at), starts)
            has_parted, last = not _are_alike(old, new), new


def _own(timelines: dict[Scope, Timeline], scope: Scope, at: datetime) -> DeckRow | None:
    row = value_at(timelines[scope], at) if scope in timelines else None
    return row if row and row.status != INACTIVE else None


def _covering(timelines: dict[Scope, Timeline], scope: Scope, at: datetime) -> DeckRow | None:
    others = (other for other in (covering_scopes(scope) if timelines else ()) if other != scope)
    return next(filter(None, (_own(timelines, other, at) for other in others)), None)


def _are_alike(one: DeckRow | None, other: DeckRow | None) -> bool:
    return one is other or (one is not None and other is not None and has_same_terms(one, other))


def _is_one_version(one: DeckRow | None, other: DeckRow | None) -> bool:
    return _are_alike(one, other) and bool(one and one.pinned) == bool(other and other.pinned)


def _costs_the_same(one: DeckRow, other: DeckRow) -> bool:
    return has_same_terms(one._replace(destination=other.destination), other)
