"""Reads a bank's file by what it holds, whatever its name says."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import IO

from billing_portal.errors import Refusal
from billing_portal.money import MINOR_UNIT_PLACES
from billing_portal.tables import Limits, Table, each_table, shown
from billing_portal.tables.limits import MEGABYTE
from cdrs.readers.mapping import PROPOSED
from cdrs.readers.options import ReadOptions
from payments.statements.reading.camt import read_camt
from payments.statements.reading.columns import (
    NeedsStatementMapping,
    find_columns,
    mapping_text,
    propose,
    resolve,
    what_is_wrong,
)
from payments.statements.reading.mt940 import LOOKS_LIKE_MT940, read_mt940
from payments.statements.reading.records import Statement, check_count
from payments.statements.reading.table import TableReader

LARGEST_FILE_BYTES = 20 * MEGABYTE
OPTIONS = {
    "columns": 'For a table: "proposed", or like date=Date,amount=Sum,reference=Text.',
    "date_order": "For dates like 02/07/2026: day-first or month-first.",
    "decimal_mark": "For amounts like 1,245: a point or a comma.",
    "currency": "Of a table that names none, such as EUR.",
}
ASK = "ask"  # as `columns`: put the question even if an answer is remembered
Answers = Mapping[str, str]

_LIMITS = Limits(
    file_bytes=LARGEST_FILE_BYTES,
    unpacked_bytes=2 * LARGEST_FILE_BYTES,
    line_characters=LARGEST_FILE_BYTES,
    lines=1_000_000,
    workbook_cells=2_000_000,
)
_HEAD_LINES = 60


@dataclass
class BankFile:
    name: str
    statements: list[Statement] = field(default_factory=list)
    tables: dict[str, dict[str, str]] = field(default_factory=dict)  # how each was read, by its header's fingerprint
    left_out: list[Statement] = field(default_factory=list)  # in a currency that no tenant can have

    @property
    def warnings(self) -> list[str]:
        warnings = [f"{each.name} is left out: {each.currency} is not a currency in use." for each in self.left_out]
        if pending := sum(each.pending for each in self.statements):
            warnings.append(f"Left out, as the bank has not booked them: {pending:,}.")
        for each in self.statements:
            if (each.opening is None or each.closing is None) and all(row.balance is None for row in each.transactions):
                warnings.append(f"{each.name} has no balances, so nothing shows whether it is complete.")
        return list(dict.fromkeys(warnings))[:20]


def read_bank_file(
    file: IO[bytes], name: str, answers: Answers, recall: Callable[[str], Answers] = lambda fingerprint: {}
) -> BankFile:
    """All of it or a refusal. `recall` gives the usual answers for a table with such headers."""
    answers = _checked(answers)
    read, count = BankFile(name), 0
    for table in each_table(file, name=name, limits=_LIMITS):
        for statement in _statements(table, read, answers, recall):
            count += len(statement.transactions)
            check_count(name, count)
            statement.check()
            (read.statements if statement.currency in MINOR_UNIT_PLACES else read.left_out).append(statement)
    return read


def _checked(answers: Answers) -> dict[str, str]:
    given = {key: answers[key].strip() for key in OPTIONS if answers.get(key)}
    ReadOptions(date_order=given.get("date_order"), decimal_mark=given.get("decimal_mark"))
    if "currency" in given:
        given["currency"] = given["currency"].upper()
        if given["currency"] not in MINOR_UNIT_PLACES:
            raise Refusal(f"{shown(given['currency'])} is not a currency. Give a code like EUR.", field="currency")
    return given


def _statements(
    table: Table, read: BankFile, answers: Answers, recall: Callable[[str], Answers]
) -> Iterator[Statement]:
    opening = "" if table.is_workbook else "\n".join(line[:1000] for line in islice(table.lines(), _HEAD_LINES))
    if opening.lstrip().startswith("<"):
        yield from read_camt(table.name, "".join(table.lines()))
        return
    if LOOKS_LIKE_MT940.search(opening):
        yield from read_mt940(table.name, table.lines())
        return
    sheets: list[str | None] = [sheet for sheet in table.sheet_names if sheet not in table.hidden_sheet_names]
    found = [
        (sheet, columns) for sheet in sheets or [None] if (columns := find_columns(table.head(_HEAD_LINES, sheet)))
    ]
    if not found:
        raise Refusal(
            f"{table.name} holds no bank statement. Export camt.053, MT940, CSV or a workbook from your bank."
        )
    for sheet, columns in [each for each in found if each[1].sample] or found[:1]:
        name = f"{table.name}, sheet {sheet}" if len(sheets) > 1 else table.name
        usual = recall(columns.fingerprint)
        named = answers.get("columns") or usual.get("columns")
        if not named or named == ASK or (named == PROPOSED and what_is_wrong(propose(columns))):
            raise NeedsStatementMapping(name, columns)
        mapping = resolve(mapping_text(propose(columns)) if named == PROPOSED else named, columns, name)
        reader = TableReader(name, columns, mapping, answers, usual)
        yield from reader.read(table.rows(sheet))
        used = mapping_text({field: columns.names[at] for field, at in mapping.items()})
        read.tables[columns.fingerprint] = {**reader.answers, "columns": used}
