"""What to look at twice before an import is applied."""

from collections import Counter
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import partial

from billing_portal.money import amount_text
from rating.deckfiles.answers import listed
from rating.decks.rows import price_of, scope_of
from rating.decks.wording import increments_of
from rating.engine.tables import prefixes_of
from rating.hooks import CALLS_BY_PREFIX
from rating.imports.amending import lost_terms
from rating.imports.changes import CHEAPER, DEARER, REMOVED, Change, Plan
from rating.imports.losses import Routing, loss_warnings
from rating.imports.reading import Reading
from rating.models import Owner, Rate, RateImport

# A price in cents where dollars were meant is a hundred times off, give or take that week's real change.
SUSPICIOUS_FACTOR = 50
TRAFFIC_DAYS = 30


def import_warnings(
    run: RateImport, reading: Reading, plan: Plan, by_kind: dict[str, list[Change]], now: datetime
) -> list[str]:
    return [
        *_hundredfold(by_kind[DEARER] + by_kind[CHEAPER]),
        *_removed_with_traffic(run, by_kind[REMOVED], now),
        *loss_warnings(
            run.owner, plan.rows_after(), now, plan.held_until, _routing(run, reading, now), _touched(run, reading)
        ),
        *_surprises(run, reading, plan),
        *_lost_safeguards(run, reading, plan),
        *reading.parsed.warnings,
    ]


def _calls_by_prefix(owner: Owner, now: datetime) -> Counter[str]:
    return CALLS_BY_PREFIX.get()(owner, now - timedelta(days=TRAFFIC_DAYS))


def _routing(run: RateImport, reading: Reading, now: datetime) -> Routing | None:
    """That some supplier is dearer than the price was said when the recipe was chosen, and would stop every build."""
    return Routing(reading.costs, partial(_calls_by_prefix, now=now)) if run.is_automatic else None


def _touched(run: RateImport, reading: Reading) -> set[str] | None:
    """The prefixes of an amendment, and the shorter ones that may take over from those that it ends. Else None."""
    if run.is_build or run.mode == RateImport.Mode.REPLACE:
        return None
    ending = (row.prefix for row in reading.rows if row.effective_to or row.status not in (Rate.ACTIVE, Rate.BLOCKED))
    return {*(row.prefix for row in reading.rows), *prefixes_of(ending)}


def _hundredfold(changes: list[Change]) -> Iterator[str]:
    prices = ((change.row.prefix, price_of(change.before), price_of(change.after)) for change in changes)
    moved = [
        f"{prefix} ({amount_text(before)} to {amount_text(after)})"
        for prefix, before, after in prices
        if before and after and max(before, after) >= SUSPICIOUS_FACTOR * min(before, after)
    ]
    if moved:
        yield (
            f"Prices move about a hundredfold or more: {listed(moved)}. "
            "Check whether the file is in cents where the rates are in whole units, or the reverse."
        )


def _removed_with_traffic(run: RateImport, removed: list[Change], now: datetime) -> Iterator[str]:
    if not removed:
        return
    calls = _calls_by_prefix(run.owner, now)
    busy = {change.row.prefix: change.after for change in removed if calls[change.row.prefix]}
    if busy:
        texts = (
            f"{prefix} ({calls[prefix]:,} {'call' if calls[prefix] == 1 else 'calls'}, "
            f"{f'now priced by {after.prefix}' if (after := busy[prefix]) else 'no shorter prefix here'})"
            for prefix in sorted(busy, key=lambda prefix: -calls[prefix])
        )
        yield f"Removed prefixes had traffic in the last {TRAFFIC_DAYS} days: {listed(texts)}."


def _changes_increments(change: Change) -> bool:
    before, after = change.before, change.after
    return bool(change.kind in (DEARER, CHEAPER) and before and after and increments_of(before) != increments_of(after))


def _surprises(run: RateImport, reading: Reading, plan: Plan) -> Iterator[str]:
    if run.mode == RateImport.Mode.REPLACE and reading.parsed.is_amendment:
        yield "The file looks like a list of changes only. Replacing ends every prefix that it leaves out."
    if reading.increment and (moved := [c.row.prefix for c in plan.changes if _changes_increments(c)]):
        yield (
            f"Increments change for {listed(moved)}. Rows that give none are billed {reading.increment}: "
            "choose other increments if that is not meant."
        )
    if plan.backdated:
        yield f"Rates that start in the past: {plan.backdated:,}. Calls already stored keep their price until re-rated."
    if plan.overtaken:
        yield f"A stored price with a later date takes over from this file's for {listed(plan.overtaken)}."
    if not run.is_build and (special := {scope for scope in plan.outcome if scope[1] or scope[2]}):
        in_file = set(map(scope_of, reading.rows))
        kept = sorted({scope[0] for scope in special - in_file if (scope[0], (), "", *scope[3:]) in in_file})
        if kept:
            yield f"Stored prices by origin or time band stay, and win over this file's, for {listed(kept)}."


def _lost_safeguards(run: RateImport, reading: Reading, plan: Plan) -> Iterator[str]:
    if plan.pinned and not run.is_build:
        yield f"Pinned rates stay as they are, whatever the file says: {listed(plan.pinned)}. Release them first."
    opened, lost = [], dict[str, list[str]]()
    for change in plan.changes if plan.stored else ():
        before, after = change.before, change.after
        if before and after and after.status == Rate.ACTIVE:
            if before.status == Rate.BLOCKED:
                opened.append(f"{change.row.prefix} at {amount_text(after.cost_per_minute)}")
            elif reading.parsed.lacks and change.kind != REMOVED:
                for term in lost_terms(before, after, reading.parsed.lacks):
                    lost.setdefault(term, []).append(change.row.prefix)
    if opened:
        yield f"Blocked numbers can be called again: {listed(opened)}."
    for term, prefixes in lost.items():
        yield f"The file has no column for the {term}, so calls to {listed(prefixes)} lose theirs."
