"""Streams a text file's lines and rows in flat memory."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import chain, islice

from billing_portal.errors import Refusal
from billing_portal.tables.cells import unprotect
from billing_portal.tables.encodings import detect_encoding
from billing_portal.tables.limits import Limits
from billing_portal.tables.packing import Content
from billing_portal.tables.separators import SEPARATOR_NAMES, declared_separator, detect_separator
from billing_portal.tables.table import Row, Table

_BLOCK_CHARACTERS = 64 * 1024
_SAMPLE_LINES = 200
_MAY_BE_PROTECTED = re.compile(r"'[-=+@'\s0-9]")


class TextTable(Table):
    def __init__(self, content: Content, limits: Limits) -> None:
        self.name = content.name
        self._content = content
        self._limits = limits
        self._encoding = detect_encoding(self.name, content.open().read(_BLOCK_CHARACTERS))
        sample = list(islice(chain.from_iterable(lines for _, lines in islice(self._blocks(), 4)), _SAMPLE_LINES))
        declared = declared_separator(sample[0]) if sample else None
        self._declaration_lines = 1 if declared else 0
        self.separator = declared or detect_separator(sample)
        text = "".join(sample)
        self._spaces_before_quotes = text.count(f'{self.separator} "') > text.count(f'{self.separator}"')
        separators = SEPARATOR_NAMES.get(self.separator, f'"{self.separator}"')
        self.description = f"{self._encoding.label} text separated by {separators}"

    def lines(self) -> Iterator[str]:
        return chain.from_iterable(lines for _, lines in self._blocks())

    def rows(self, sheet: str | None = None) -> Iterator[Row]:
        line = first_line = 1 + self._declaration_lines
        has_protected_cells = False

        def watched_blocks() -> Iterator[list[str]]:
            nonlocal has_protected_cells
            row_characters = 0
            for text, lines in self._blocks():
                line_before = line
                has_protected_cells = has_protected_cells or _MAY_BE_PROTECTED.search(text) is not None
                yield lines
                row_characters = row_characters + len(text) if line == line_before else 0
                if row_characters > self._limits.line_characters:
                    raise csv.Error

        reader = csv.reader(
            islice(chain.from_iterable(watched_blocks()), self._declaration_lines, None),
            delimiter=self.separator,
            skipinitialspace=self._spaces_before_quotes,
        )
        try:
            for cells in reader:
                if cells and (cells[0].strip() or "".join(cells).strip()):
                    yield line, [unprotect(cell) for cell in cells] if has_protected_cells else cells
                line = first_line + reader.line_num
        except csv.Error:
            raise Refusal(
                f"{self.name}, line {line}: a quotation mark is never closed, or a cell is longer than the limit of "
                f"{csv.field_size_limit():,} characters. Mend that line and try again."
            ) from None

    def _blocks(self) -> Iterator[tuple[str, list[str]]]:
        """Runs of whole lines, so that the limits cost one check a block and not one a line."""
        stream = io.TextIOWrapper(self._content.open(), self._encoding.codec, self._encoding.errors, newline="")
        longest = self._limits.line_characters
        count = 0
        while text := stream.read(min(_BLOCK_CHARACTERS, longest)):
            # PostgreSQL cannot store NUL. Dropping it could join two numbers, so it stays visible as damage.
            text = (text + stream.readline(longest + 1)).replace("\0", "\ufffd")
            # Files that were joined end to end carry a byte-order mark at each seam; DOS ends a file with Ctrl-Z.
            text = text.replace("\ufeff", "").removesuffix("\x1a")
            lines = io.StringIO(text, newline="").readlines()
            count += len(lines)
            if lines and len(lines[-1]) > longest:
                raise Refusal(
                    f"{self.name}, line {count}: the line is longer than the limit of {longest:,} characters. "
                    "Save the file with one row on each line."
                )
            self._limits.check_lines(self.name, count)
            self.fraction_read = self._content.fraction_read()
            yield text, lines
