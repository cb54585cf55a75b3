"""The report on an import: what changes, the largest moves first, and what to look at twice."""

import heapq
from collections import Counter
from collections.abc import Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

from django.utils.module_loading import import_string

from billing_portal.money import amount_text
from billing_portal.ui.formats import moment
from rating.deckfiles import DeckRow
from rating.deckfiles.answers import listed
from rating.imports.losses import loss_warnings
from rating.imports.planning import ADDED, ALTERED, CHEAPER, DEARER, REMOVED, Change, Plan
from rating.imports.reading import Reading, zone_of
from rating.models import Rate, RateImport
from rating.rows import scope_of

KINDS = (DEARER, CHEAPER, ADDED, REMOVED, ALTERED)
MOVES_SHOWN = 100
REFUSED_SHOWN = 1000
# A price in cents where dollars were meant is a hundred times off, give or take that week's real change.
SUSPICIOUS_FACTOR = 50
TRAFFIC_DAYS = 30
CALLS_BY_PREFIX = "reports.replay.traffic.calls_by_prefix"


def make_report(run: RateImport, reading: Reading, plan: Plan, now: datetime) -> dict[str, Any]:
    by_kind: dict[str, list[Change]] = {kind: [] for kind in KINDS}
    for change in plan.changes:
        by_kind[change.kind].append(change)
    settled = max((change.starts for change in plan.changes if change.starts and change.starts > now), default=now)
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
        "mode": run.mode,
        "currency": run.owner.currency,
        "increment": reading.increment,
        "effective_from": plan.undated_from.isoformat() if plan.undated_from else None,
        "reading": [*reading.parsed.reading, *_choices(run, reading, plan, now)],
        "warnings": [
            *_hundredfold(by_kind[DEARER] + by_kind[CHEAPER]),
            *_removed_with_traffic(run, by_kind[REMOVED], now),
            *loss_warnings(run.owner, plan.outcome.values(), settled),
            *_surprises(run, reading, plan),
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
        "inbound" if row.direction == "inbound" else "",
        "short code" if row.is_short_code else "",
        f"from callers {listed(row.origin_prefixes)}" if row.origin_prefixes else "",
        row.time_band,
    ]
    return ", ".join(filter(None, parts))


def _size(change: Change) -> Decimal:
    return abs((price_of(change.after) or 0) - (price_of(change.before) or Decimal(0)))


def _move(change: Change) -> dict[str, Any]:
    before, after = price_of(change.before), price_of(change.after)
    return {
        "prefix": change.row.prefix,
        "destination": change.row.destination,
        "conditions": conditions_of(change.row),
        "before": _side(change.before),
        "after": _side(change.after),
        "percent": f"{(after / before - 1) * 100:.1f}" if before and after is not None else None,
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
        "increments": _increments(row),
    }


def _choices(run: RateImport, reading: Reading, plan: Plan, now: datetime) -> Iterator[str]:
    zone = zone_of(run.owner)
    if run.mode == RateImport.Mode.REPLACE:
        directions = " and ".join(sorted({row.direction for row in reading.rows}))
        yield f"The file replaces every {directions} rate: prefixes that are not in it end."
    else:
        yield "The file updates its own prefixes: the others stay as they are."
    if reading.increment:
        yield f"Rows without increments are billed {reading.increment}."
    if any(row.effective_from is None for row in reading.rows):
        if plan.undated_from is None:
            yield "Rows without a date apply to all time, as there were no rates before."
        elif run.effective_from:
            yield f"Rows without a date apply from {moment(plan.undated_from, zone)}."
        else:
            yield "Rows without a date apply from the moment that the import is applied."
    if plan.held_back:
        until = moment(now + timedelta(days=run.notice_days), zone)
        yield f"Increases held back for the notice period, until {until}: {plan.held_back:,}."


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
    calls: Counter[str] = import_string(CALLS_BY_PREFIX)(run.owner, now - timedelta(days=TRAFFIC_DAYS))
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
    return bool(change.kind in (DEARER, CHEAPER) and before and after and _increments(before) != _increments(after))


def _increments(row: DeckRow) -> str:
    return f"{row.first_increment or row.billing_increment}/{row.billing_increment}"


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
    if special := {scope for scope in plan.outcome if scope[1] or scope[2]}:
        in_file = set(map(scope_of, reading.rows))
        kept = sorted({scope[0] for scope in special - in_file if (scope[0], (), "", *scope[3:]) in in_file})
        if kept:
            yield f"Stored prices by origin or time band stay, and win over this file's, for {listed(kept)}."
