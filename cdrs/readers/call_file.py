"""The one way into the readers."""

from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import closing, contextmanager
from itertools import chain, islice
from typing import IO, Any

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers
from cdrs.readers.formats import READERS, check_format, detect_format
from cdrs.readers.options import ReadOptions
from cdrs.readers.parts import Part, Upload
from cdrs.readers.reading import Reading
from cdrs.record import RefusedRow, Row


class CallFile(Reading):
    """An open file: `rows` yields one Row for each data row, once. `warnings` is complete when they run out."""

    rows: Iterator[Row]
    upload: Upload
    format: str | None = None  # of the first part; None if the file is empty

    @property
    def fraction_read(self) -> float:
        return self.upload.fraction_read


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
    check_format(calls.options.format)
    calls.upload = Upload(file, name, first_line)
    with closing(_read_parts(calls)) as parts:
        rows = chain.from_iterable(parts)
        calls.rows = chain(list(islice(rows, 1)), rows)
        yield calls


def _read_parts(calls: CallFile) -> Generator[Iterator[Row]]:
    unread_sheets: list[Refusal] = []
    with closing(calls.upload.parts()) as parts:
        for part in parts:
            if isinstance(part, Refusal):
                yield iter([RefusedRow(1, part.message, "")])
            elif calls.upload.has_many_files:
                yield _read_member(part, calls)
            elif part.sheet is None:
                yield _read_part(part, calls)
            else:
                yield _read_sheet(part, calls, unread_sheets)
    if unread_sheets and calls.format is None:
        raise next((each for each in unread_sheets if isinstance(each, NeedsAnswers)), unread_sheets[0])


def _read_part(part: Part, calls: CallFile) -> Iterator[Row]:
    if not part.head:
        calls.warn(f"{part.name} is empty.")
        return iter(())
    name = calls.options.format or detect_format(part)
    rows = READERS[name].read(part, calls)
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
    except NeedsAnswers:
        raise
    except Refusal as refusal:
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
