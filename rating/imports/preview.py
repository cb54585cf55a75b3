"""The report on an import: what changes, with the largest moves first."""

import heapq
from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from typing import Any

from billing_portal.money import amount_text
from billing_portal.ui.formats import day, moment
from rating.deckfiles import DeckRow
from rating.deckfiles.answers import listed
from rating.decks.call_costs import TYPICAL_SECONDS, typical_cost
from rating.decks.rows import price_of
from rating.decks.wording import conditions_of, increments_of, other_terms_of
from rating.imports.changes import ADDED, ALTERED, CHEAPER, DEARER, REMOVED, Change, Plan
from rating.imports.notice_period import notice_zone
from rating.imports.reading import Reading, zone_of
from rating.imports.warnings import import_warnings
from rating.models import Rate, RateImport

KINDS = (DEARER, CHEAPER, ADDED, REMOVED, ALTERED)
MOVES_SHOWN = 100
REFUSED_SHOWN = 1000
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
        "warnings": import_warnings(run, reading, plan, by_kind, now),
        "moves": {
            kind: [_move(change) for change in heapq.nlargest(MOVES_SHOWN, changes, key=_size)]
            for kind, changes in by_kind.items()
        },
    }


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
