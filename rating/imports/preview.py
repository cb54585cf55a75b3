"""The report on an import: what changes, the largest moves first, and what to look at twice."""

import heapq
from collections import Counter
from collections.abc import Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from functools import partial
from typing import Any

from billing_portal.languages import say, style
from billing_portal.money import amount_text
from billing_portal.ui.formats import day, moment
from rating.deckfiles import DeckRow
from rating.deckfiles.answers import listed
from rating.decks.call_costs import TYPICAL_SECONDS, typical_cost
from rating.decks.rows import first_price, scope_of
from rating.engine.tables import prefixes_of
from rating.hooks import CALLS_BY_PREFIX
from rating.imports.amending import lost_terms
from rating.imports.losses import Routing, loss_warnings
from rating.imports.notice_period import notice_zone
from rating.imports.planning import ADDED, ALTERED, CHEAPER, DEARER, REMOVED, Change, Plan
from rating.imports.reading import Reading, zone_of
from rating.models import Owner, Rate, RateImport

KINDS = (DEARER, CHEAPER, ADDED, REMOVED, ALTERED)
MOVES_SHOWN = 100
REFUSED_SHOWN = 1000
# A price in cents where dollars were meant is a hundred times off, give or take that week's real change.
SUSPICIOUS_FACTOR = 50
TRAFFIC_DAYS = 30
_TYPICAL_MINUTES = Decimal(TYPICAL_SECONDS) / 60


def make_report(run: RateImport, reading: Reading, plan: Plan, now: datetime) -> dict[str, Any]:
    by_kind: dict[str, list[Change]] = {kind: [] for kind in KINDS}
    for change in plan.changes:
        by_kind[change.kind].append(change)
    return {
        "added": len(by_kind[ADDED]),
        "changed": sum(len(by_kind[kind]) for kind in (DEARER, CHEAPER, ALTERED)),
        "removed": len(by_kind[REMOVED]),
        "unchanged": plan.unchanged,
        "refused": [row._asdict() for row in reading.parsed.refused[:REFUSED_SHOWN]],
        "refused_count": len(reading.parsed.refused),
        "dearer": len(by_kind[DEARER]),
        "cheaper": len(by_kind[CHEAPER]),
        "altered": len(by_kind[ALTERED]),
        "held_back": plan.held_back,
        "held_until": plan.held_until.isoformat() if plan.held_back and plan.held_until else None,
        "pinned": len(plan.pinned),
        "call_seconds": TYPICAL_SECONDS,
        "mode": run.mode,
        "currency": run.owner.currency,
        "increment": reading.increment,
        "effective_from": plan.undated_from.isoformat() if plan.undated_from else None,
        "reading": [*reading.parsed.reading, *_choices(run, reading, plan), *_timing(run, reading, plan)],
        "warnings": [
            *_hundredfold(by_kind[DEARER] + by_kind[CHEAPER]),
            *_removed_with_traffic(run, by_kind[REMOVED], now),
            *loss_warnings(
                run.owner, plan.rows_after(), now, plan.held_until, _routing(run, reading, now), _touched(run, reading)
            ),
            *_surprises(run, reading, plan),
            *_lost_safeguards(run, reading, plan),
            *reading.parsed.warnings,
        ],
        "moves": {
            kind: [_move(change) for change in heapq.nlargest(MOVES_SHOWN, changes, key=_size)]
            for kind, changes in by_kind.items()
        },
    }


def price_of(row: DeckRow | None) -> Decimal | None:
    return row.cost_per_minute if row and row.status == Rate.ACTIVE else None


def conditions_of(row: DeckRow) -> str:
    parts = [
        say("inbound") if row.direction == "inbound" else "",
        say("short code") if row.is_short_code else "",
        say("from callers {prefixes}", prefixes=listed(row.origin_prefixes)) if row.origin_prefixes else "",
        row.time_band,
    ]
    return ", ".join(filter(None, parts))


def _call_cost(row: DeckRow | None) -> Decimal | None:
    return typical_cost(row) if row and row.status == Rate.ACTIVE else None


def _size(change: Change) -> Decimal:
    if change.before is None:  # A first import has many of these, and no move to measure.
        return (price_of(change.after) or Decimal(0)) * _TYPICAL_MINUTES
    return abs((_call_cost(change.after) or 0) - (_call_cost(change.before) or Decimal(0)))


def _percent(before: Decimal | None, after: Decimal | None) -> str | None:
    return f"{(after / before - 1) * 100:.1f}" if before and after is not None else None


def _move(change: Change) -> dict[str, Any]:
    return {
        "prefix": change.row.prefix,
        "destination": change.row.destination,
        "conditions": conditions_of(change.row),
        "before": _side(change.before),
        "after": _side(change.after),
        "percent": _percent(price_of(change.before), price_of(change.after)),
        "call_percent": _percent(_call_cost(change.before), _call_cost(change.after)),
        "starts": change.starts.isoformat() if change.starts else None,
    }


def _side(row: DeckRow | None) -> dict[str, Any] | None:
    if row is None:
        return None
    return {
        "prefix": row.prefix,
        "status": row.status,
        "cost_per_minute": amount_text(row.cost_per_minute),
        "connect_fee": amount_text(row.connect_fee) if row.connect_fee else None,
        "increments": increments_of(row),
        "call_cost": None if (cost := _call_cost(row)) is None else amount_text(round(cost, 6)),
        "other_terms": other_terms_of(row),
    }


def other_terms_of(row: DeckRow) -> str:
    amounts = {
        say("first increment at"): None if first_price(row) == row.cost_per_minute else row.first_cost_per_minute,
        say("intrastate"): row.intrastate_cost_per_minute,
        say("indeterminate"): row.indeterminate_cost_per_minute,
        say("at least"): row.minimum_charge,
        say("at most"): row.maximum_charge,
    }
    parts = [f"{name} {style().number(amount_text(amount))}" for name, amount in amounts.items() if amount is not None]
    return ", ".join([*parts, say("free up to {seconds} s", seconds=row.grace_seconds)] if row.grace_seconds else parts)


def increments_of(row: DeckRow) -> str:
    return "per call" if row.per_call else f"{row.first_increment or row.billing_increment}/{row.billing_increment}"


def _choices(run: RateImport, reading: Reading, plan: Plan) -> Iterator[str]:
    if run.is_build:
        if plan.pinned:
            yield f"Pinned rates stay as they are: {listed(plan.pinned)}."
        if closed := [change.row.prefix for change in plan.changes if _falls_to_a_pinned_block(change)]:
            yield f"Pinned blocks close their longer prefixes: {listed(closed)}. To keep one open, pin it too."
        if run.mode == RateImport.Mode.UPDATE:
            yield "Prefixes that no supplier has stay this time. Later builds end those that are not pinned."
    elif run.mode == RateImport.Mode.REPLACE:
        directions = " and ".join(sorted({row.direction for row in reading.rows}))
        yield f"The file replaces every {directions} rate: prefixes that are not in it end."
    else:
        yield "The file updates its own prefixes: the others stay as they are."
    if plan.kept_terms:
        kept = ", ".join(f"{term} ({count:,})" for term, count in plan.kept_terms.items())
        yield f"Rows keep what the file does not give from the rate that they replace: {kept}."
    if reading.increment and plan.kept_terms["increments"] < len(reading.rows):
        rows = "New prefixes" if plan.kept_terms["increments"] else "Rows"
        yield f"{rows} without increments are billed {reading.increment}."


def _falls_to_a_pinned_block(change: Change) -> bool:
    after = change.after
    return change.kind == REMOVED and after is not None and after.pinned and after.status == Rate.BLOCKED


def _timing(run: RateImport, reading: Reading, plan: Plan) -> Iterator[str]:
    if any(row.effective_from is None for row in reading.rows):
        rows = "Today's prices" if run.is_build else "Rows without a date"
        if plan.undated_from is None:
            yield f"{rows} apply to all time, as there were no rates before."
        elif run.effective_from:
            yield f"{rows} apply from {moment(plan.undated_from, zone_of(run.owner))}."
        else:
            yield f"{rows} apply from the moment that the import is applied."
    if plan.held_back:
        until = f"the start of {day(plan.held_until, notice_zone(run))} in {notice_zone(run)}"
        yield f"Increases held back for the notice period, until {until}: {plan.held_back:,}."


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
