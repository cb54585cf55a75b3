"""Reads billing increments, from one column ("30/6") or two."""

import re
from functools import partial

from billing_portal.tables import BadCell, shown
from rating.deckfiles.grid import Column, Grid
from rating.deckfiles.shapes import looks_like_date

LONGEST_SECONDS = 86_400
_SECONDS = r"([0-9]{1,9})(?:[.,]0+)?\s*(?:s|secs?|seconds?|sek)?\.?"
# Some switches write three parts, of which the first is free seconds.
_INCREMENTS = re.compile(rf"(?:0[-/](?=[0-9]+[-/]))?{_SECONDS}(?:\s*[-/+\\x_,;|*–]\s*{_SECONDS})?")
_IN_WORDS = {"per second": "1", "second": "1", "per minute": "60", "minute": "60", "1 min": "60"}
_IN_MINUTES = re.compile(r"\((?:in )?min(?:ute)?s?\)|in minutes", re.IGNORECASE)

Pair = tuple[int | None, int | None]
_PER_CALL: Pair = (60, 0)
_NO_STEP: Pair = (None, 0)
_ZERO_STEP = "has a step of zero seconds; write a price for each call as 60/0"


def read_increments(
    grid: Grid, first: Column | None, step: Column | None, excused: list[bool] | None, *, as_written: bool
) -> tuple[list[int | None], list[int | None]]:
    """Each row's first and next increment. A lone number is both, except in a column of minimum durations.

    A next increment of 0, which only 60/0 may have, marks a price for each call.
    """
    nothing: Pair = (None, None)
    steps = firsts = [nothing] * len(grid.lines)
    if step:
        steps = grid.read(
            step.cells, partial(_parse, step, may_be_zero=bool(first)), nothing, subject="increment", excused=excused
        )
    if first:
        parse = partial(_parse, first, may_be_zero=True)
        firsts = grid.read(first.cells, parse, nothing, subject="first increment", excused=excused)
    starts = [
        minimum or (None if as_written else start) for (minimum, _), (start, _) in zip(firsts, steps, strict=True)
    ]
    nexts = [then or start or paired or None for (_, paired), (start, then) in zip(firsts, steps, strict=True)]
    if _NO_STEP in steps or _PER_CALL in steps or _PER_CALL in firsts:
        for index, (pair, step_pair) in enumerate(zip(firsts, steps, strict=True)):
            if _PER_CALL in (pair, step_pair, (pair[0], step_pair[1])):
                starts[index], nexts[index] = _PER_CALL
            elif step_pair == _NO_STEP and not (excused and excused[index]):
                grid.refuse(index, f'increment "0" {_ZERO_STEP}')
    return starts, nexts


def _parse(column: Column, cell: str, *, may_be_zero: bool = False) -> Pair:
    text = cell.strip().lstrip("'").lower()
    if text in ("", "-"):
        return None, None
    match = _INCREMENTS.fullmatch(_IN_WORDS.get(text, text))
    if match is None:
        if looks_like_date(cell) or re.fullmatch(r"[0-9]{1,2}[-. ]+[a-z]{3}|[a-z]{3}[-. ]+[0-9]{1,2}", text):
            raise BadCell(f"{shown(cell)} was turned into a date by a spreadsheet; use the original file")
        raise BadCell(f"{shown(cell)} is not a number of seconds, or two such as 30/6")
    unit = 60 if _IN_MINUTES.search(column.title) else 1
    first, then = int(match[1]) * unit, int(match[2]) * unit if match[2] else None
    if (first, then) == _PER_CALL:
        return _PER_CALL
    if then == 0 or (first == 0 and then is None and not may_be_zero):
        raise BadCell(f"{shown(cell)} {_ZERO_STEP}")
    if first == 0 and then is None:
        return _NO_STEP
    if max(first, then or 0) > LONGEST_SECONDS:
        raise BadCell(f"{shown(cell)} is longer than the limit of {LONGEST_SECONDS:,} seconds")
    return first or then, then
