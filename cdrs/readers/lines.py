"""Splits lines of text into cells, so that a damaged line never takes its neighbours with it."""

import csv
import re
from collections import deque
from collections.abc import Iterator
from itertools import count, islice

Line = tuple[int, list[str], str]  # number, cells (none if the line is not valid CSV), raw text with its line ending

_BATCH_LINES = 100
_MAX_LINES_IN_A_ROW = 20


def split_lines(lines: Iterator[str], separator: str, first_number: int) -> Iterator[Line]:
    """Blank lines are counted but not yielded."""
    number, blank = first_number, f'{separator}" \t\r\n'
    while batch := list(islice(lines, _BATCH_LINES)):
        if not batch[0].strip(blank) and not "".join(batch).strip(blank):
            # A spreadsheet may save a million of these, and an import can be holding an account while it reads.
            number += len(batch)
            continue
        try:
            rows = list(csv.reader(batch, delimiter=separator, strict=True, skipinitialspace=True))
        except csv.Error:
            rows = []
        if len(rows) == len(batch) and min(map(len, rows)) > 1 and all(map(any, rows)):
            yield from zip(count(number), rows, batch)
            number += len(batch)
            continue
        waiting = deque(batch)
        while waiting:
            cells, taken = _next_row(waiting, lines, separator)
            raw = "".join(taken)
            if raw.strip(blank):
                yield number, cells, raw
            number += len(taken)


def split_unescaped(raw: str) -> list[str]:
    """For writers that quote every cell and escape nothing, as FreeSWITCH does."""
    line = raw.strip()
    if len(line) < 2 or line[0] != '"' or line[-1] != '"':
        return []
    return line[1:-1].replace('", "', '","').split('","')


def _next_row(waiting: deque[str], rest: Iterator[str], separator: str) -> tuple[list[str], list[str]]:
    first = waiting.popleft()
    if cells := _split(first, separator):
        return cells, [first]
    if (mended := _with_caller_ids_quoted(first, separator)) != first and (cells := _split(mended, separator)):
        return cells, [first]
    if first.count('"') % 2:
        waiting.extend(islice(rest, max(0, _MAX_LINES_IN_A_ROW - len(waiting))))
        taken = [first]
        for line in islice(waiting, _MAX_LINES_IN_A_ROW):
            taken.append(line)
            if line.count('"') % 2:
                if cells := _split("".join(taken), separator):
                    for _ in taken[1:]:
                        waiting.popleft()
                    return cells, taken
                break
        return [], [first]
    return split_unescaped(first), [first]


def _with_caller_ids_quoted(line: str, separator: str) -> str:
    """Older FreePBX exports and database tools write `"Name" <100>` without doubling its quotes."""
    edge = re.escape(separator)
    caller_id = rf'(?:^|(?<={edge}))("?)\\?"([^"\\]{{0,200}})\\?"( ?<[^"<>]{{0,100}}>)\1(?={edge}|\s*$)'
    return re.sub(caller_id, r'"""\2""\3"', line)


def _split(line: str, separator: str) -> list[str]:
    try:
        return next(csv.reader([line.rstrip(" \r\n")], delimiter=separator, strict=True, skipinitialspace=True), [])
    except csv.Error:
        return []
