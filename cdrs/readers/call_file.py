"""The one way into the readers."""

import os
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import closing, contextmanager
from functools import partial
from itertools import chain, islice
from typing import IO, Any

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers
from billing_portal.tables import each_table
from cdrs.readers.directions import with_direction
from cdrs.readers.formats import READERS, check_format, detect_format, kept_mapping_warning, was_read_by_a_mapping
from cdrs.readers.mapping import PROPOSED, find_columns
from cdrs.readers.options import ReadOptions
from cdrs.readers.parts import Part, parts_of
from cdrs.readers.reading import Reading
from cdrs.record import RefusedRow, Row


class CallFile(Reading):
    """An open file: `rows` yields one Row for each data row, once. `warnings` is complete when they run out."""

    rows: Iterator[Row]
    measure_progress: Callable[[], float]
    format: str | None = None  # of the first part; None if the file is empty
    may_pause = False  # between two rows, to open the next sheet or the next file in a zip

    @property
    def fraction_read(self) -> float:
        return self.measure_progress()


@contextmanager
def open_calls(
    file: IO[bytes],
    options: Mapping[str, Any] | None = None,
    *,
    name: str = "The file",
    first_line: int = 1,
    recall_columns: Callable[[str], str | None] = lambda fingerprint: None,
) -> Iterator[CallFile]:
    """Opens a seekable file of calls, with the options that ReadOptions lists.

    Raises NeedsAnswers or another Refusal: as a rule on opening, but a limit or a later file in a zip may raise one
    between rows. To follow a growing file, pass whole lines with their `first_line` and the `format` found before.
    `recall_columns` gives the mapping that was confirmed for a header's fingerprint.
    """
    calls = CallFile(ReadOptions.from_mapping(options or {}), recall_columns)
    name = name or "The file"
    check_format(calls.options.format)
    size = max(1, file.seek(0, os.SEEK_END))
    calls.measure_progress = lambda: file.tell() / size
    with closing(_read_parts(file, name, first_line, calls)) as parts:
        rows = chain.from_iterable(parts)
        calls.rows = chain(list(islice(rows, 1)), rows)
        yield calls


def _read_parts(file: IO[bytes], name: str, first_line: int, calls: CallFile) -> Generator[Iterator[Row]]:
    unread_sheets: list[Refusal] = []
    for table in each_table(file, name=name):
        is_in_zip = table.name != name
        calls.may_pause = is_in_zip or table.is_workbook
        if table.is_workbook and not is_in_zip:
            calls.measure_progress = partial(getattr, table, "fraction_read")
        for part in parts_of(table, first_line):
            if part.sheet is not None:
                yield _read_sheet(part, calls, unread_sheets)
            else:
                yield _read_member(part, calls) if is_in_zip else _read_part(part, calls)
    if unread_sheets and calls.format is None:
        raise next((each for each in unread_sheets if isinstance(each, NeedsAnswers)), unread_sheets[0])


def _read_part(part: Part, calls: CallFile) -> Iterator[Row]:
    if not part.head:
        calls.warn(f"{part.name} is empty.")
        return iter(())
    has_own_columns = calls.options.columns not in (None, PROPOSED)
    name = calls.options.format or ("table" if has_own_columns else detect_format(part))
    if was_read_by_a_mapping(name, part) and calls.recall_columns(find_columns(part).fingerprint):
        calls.warn(kept_mapping_warning(part.name, name))
        name = "table"
    rows = with_direction(READERS[name].read(part, calls), calls.options.direction)
    first = list(islice(rows, 1))
    calls.format = calls.format or name
    return chain(first, rows)


def _read_member(part: Part, calls: CallFile) -> Iterator[Row]:
    """One bad file in a zip does not hold up the others, and a refusal says which file it is about."""
    try:
        for row in _read_part(part, calls):
            if isinstance(row, RefusedRow):
                row.reason = f"{part.name}: {row.reason}"
            yield row
    except Refusal as refusal:
        if refusal.field or isinstance(refusal, NeedsAnswers):
            raise
        yield RefusedRow(1, refusal.message, "")


def _read_sheet(part: Part, calls: CallFile, unread: list[Refusal]) -> Iterator[Row]:
    """A bill often has a cover or a summary beside its calls."""
    try:
        return _read_part(part, calls)
    except Refusal as refusal:
        if isinstance(refusal, NeedsAnswers) and all(question.choices for question in refusal.questions):
            raise
        unread.append(refusal)
        calls.warn(f"{part.name} was not read: {refusal.message}")
        return iter(())
