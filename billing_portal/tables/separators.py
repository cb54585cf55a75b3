"""Finds the character that separates a text file's cells."""

import csv
import re
from collections import Counter
from collections.abc import Sequence

# In a tie the comma loses, because it is also a decimal mark.
SEPARATOR_NAMES = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}

_DECLARATION = re.compile(r'"?sep=([^\w"\r\n])"?[,;\t]*\s*', re.IGNORECASE)
_NUMBERS = re.compile(r"[-+$€£ ]*[0-9][-+0-9.,; $€£]*")
_LEFT_UNSPLIT = re.compile(r'[\t;|"]|,(?! )|(?:, [^,]*){8}')  # prose has a few commas, each before a space
_WEIGHT_OF_A_ROW_WITH_NUMBERS = 20  # so that a few rows of data outvote a long letter above them


def declared_separator(first_line: str) -> str | None:
    """The separator that Excel's `sep=;` line names."""
    match = _DECLARATION.fullmatch(first_line)
    return match[1] if match else None


def detect_separator(lines: Sequence[str]) -> str:
    """Each line votes for the separator that splits it most cleanly."""
    if separator := _separator_of_a_tidy_table(lines):
        return separator
    votes: Counter[str] = Counter()
    for line in lines:
        splits = {separator: _split(line[:4000], separator) for separator in SEPARATOR_NAMES if separator in line}
        splits = {separator: cells for separator, cells in splits.items() if len(cells) > 1}
        if splits:
            best = max(splits, key=lambda separator: _clean_share(splits[separator]))
            has_numbers = any(_NUMBERS.fullmatch(cell) for cell in splits[best])
            votes[best] += _WEIGHT_OF_A_ROW_WITH_NUMBERS if has_numbers else 1
    return max(votes, key=votes.__getitem__, default=",")


def _separator_of_a_tidy_table(lines: Sequence[str]) -> str | None:
    """The only separator in the first line, if it gives every row the same three or more cells."""
    found = [separator for separator in SEPARATOR_NAMES if lines and separator in lines[0]]
    if len(found) != 1:
        return None
    try:
        widths = {len(cells) for cells in csv.reader(lines, delimiter=found[0]) if cells}
    except csv.Error:
        return None
    return found[0] if len(widths) == 1 and min(widths) > 2 else None


def _split(line: str, separator: str) -> list[str]:
    return next(csv.reader([line.rstrip("\r\n")], delimiter=separator, skipinitialspace=True), [])


def _clean_share(cells: list[str]) -> float:
    return sum(bool(_NUMBERS.fullmatch(cell)) or not _LEFT_UNSPLIT.search(cell) for cell in cells) / len(cells)
