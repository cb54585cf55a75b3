"""Any bank's CSV file or workbook."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from datetime import date
from decimal import Decimal

from billing_portal.errors import Refusal
from billing_portal.money import MINOR_UNIT_PLACES
from billing_portal.questions import NeedsAnswers, Question
from billing_portal.tables import (
    BadCell,
    Row,
    date_order,
    decimal_mark,
    needs_date_order,
    normalise_header,
    parse_decimal,
    parse_moment,
    shown,
    split_currency,
)
from billing_portal.tables.numbers import WRITTEN_WITH_A_DOLLAR, currency_of
from cdrs.readers.mapping import Columns
from cdrs.readers.options import DATE_ORDERS, DECIMAL_MARKS
from payments.statements.reading.columns import MONEY_FIELDS, SIDES, is_date
from payments.statements.reading.records import RETURN_WORDS, Statement, Transaction, check_count

Cells = dict[str, str]  # a row, by field

_OPENING = re.compile("(opening|starting|beginning|previous)balance|balancebroughtforward|anfangssaldo|beginsaldo")
_CLOSING = re.compile("(closing|ending|final)balance|balancecarriedforward|endsaldo|schlusssaldo|eindsaldo")
_SUMMARY = re.compile(r"(grand|sub)?total|sum|gesamt|totaal|balance|saldo|solde|kontostand")
_MEANT_AS_A_DATE = re.compile(r"\W*[0-9]")
_NOT_BOOKED = re.compile("pending|declined|failed|reverted|cancel|rejected|vorgemerkt|reserved|scheduled|processing")
_SIDE_AFTER = re.compile(r"(.*[0-9]) ?(-|\+|CR|DR|DB|[CDSH])")


class TableReader:
    """`given` answers outrank what the file shows, which outranks the `usual` ones."""

    def __init__(
        self, name: str, columns: Columns, mapping: dict[str, int], given: Mapping[str, str], usual: Mapping[str, str]
    ) -> None:
        self.name, self._columns, self._mapping = name, columns, mapping
        self._given, self._usual = given, usual
        self.answers: dict[str, str] = {}  # what the file was read with

    def read(self, rows: Iterator[Row]) -> list[Statement]:
        body = list(self._body(rows))
        self._settle([cells for _, cells, _ in body])
        layout = f"table {self._columns.fingerprint} {sorted(self._mapping.items())}"
        statements: dict[str, Statement] = {}
        for line, cells, labels in body:
            try:
                if is_date(cells["date"]) or any(map(_is_balance, labels)):
                    currency = self._currency(cells)
                    statement = statements.setdefault(currency, Statement(self.name, layout, currency))
                    self._add(statement, line, cells, labels)
                elif self._may_be_money(cells) and not _is_summary(cells, labels):
                    raise BadCell(f"{shown(cells['date'])} is not a date")
            except BadCell as error:
                raise Refusal(f"{self.name}, line {line}: {error}. Mend it, or check the columns.") from None
        for statement in statements.values():
            _put_in_order(statement)
        return list(statements.values())

    def _body(self, rows: Iterator[Row]) -> Iterator[tuple[int, Cells, list[str]]]:
        names, count = self._columns.names, 0
        for line, row in rows:
            cells = {field: row[at].strip() if at < len(row) else "" for field, at in self._mapping.items()}
            if line <= self._columns.line or cells["date"] == names[self._mapping["date"]]:
                continue
            is_short = len(row) <= max(at for field, at in self._mapping.items() if field in MONEY_FIELDS)
            if any(map(str.strip, row[len(names) :])) or (is_short and is_date(cells["date"]) and len(row) > 1):
                raise Refusal(
                    f"{self.name}, line {line}: it has {len(row)} cells, and the header {len(names)}. "
                    "Put quotes around any cell that holds the separator, or download the statement again."
                )
            count += 1
            check_count(self.name, count)
            yield line, cells, [normalise_header(cell[:40]) for cell in row[: len(names)]]

    def _settle(self, body: list[Cells]) -> None:
        dates = [cells["date"] for cells in body]
        figures = [
            _parts(cells[field])[0] for cells in body for field in (*MONEY_FIELDS, "balance") if cells.get(field)
        ]
        headers = {field: self._columns.names[at] for field, at in self._mapping.items()}
        money_headers = " ".join(headers.get(field, "") for field in MONEY_FIELDS)
        in_header = next(filter(_is_currency, map(currency_of, re.findall(r"\b[A-Z]{3}\b|[€£]", money_headers))), None)
        in_cells = {code for cells in body if (code := _written_currency(cells))}
        shown_by_file = {
            "date_order": date_order(dates, headers["date"]),
            "decimal_mark": decimal_mark(figures),
            "currency": in_header or (in_cells.pop() if len(in_cells) == 1 else None),
        }
        for key, found in shown_by_file.items():
            if answer := self._given.get(key) or found or self._usual.get(key):
                self.answers[key] = answer
        questions = []
        if "date_order" not in self.answers and (day := next(filter(needs_date_order, dates), None)):
            questions.append(Question("date_order", f"{self.name}: {shown(day)} may be read two ways.", DATE_ORDERS))
        if "decimal_mark" not in self.answers:
            figure = shown(next(each for each in figures if "," in each or "." in each))
            questions.append(
                Question("decimal_mark", f"{self.name}: what is the decimal mark in {figure}?", DECIMAL_MARKS)
            )
        if "currency" not in self.answers and not in_cells and body:
            questions.append(Question("currency", f"{self.name} names no currency. Give its code, such as EUR."))
        if questions:
            raise NeedsAnswers(questions)

    def _currency(self, cells: Cells) -> str:
        if code := _written_currency(cells) or self.answers.get("currency"):
            return code
        raise BadCell("it names no currency")

    def _may_be_money(self, cells: Cells) -> bool:
        return any(re.search("[0-9]", cells.get(field, "")) for field in MONEY_FIELDS)

    def _add(self, statement: Statement, line: int, cells: Cells, labels: list[str]) -> None:
        def figure(field: str) -> Decimal | None:
            return self._figure(cells.get(field, ""), statement.currency)

        amount, balance = self._amount(cells, figure), figure("balance")
        if any(map(_OPENING.fullmatch, labels)):
            if statement.opening is None:
                statement.opening = amount if balance is None else balance
        elif any(map(_CLOSING.fullmatch, labels)):
            statement.closing = amount if balance is None else balance
        elif _NOT_BOOKED.search(normalise_header(cells.get("status", ""))):
            statement.pending += 1
        elif amount is not None:
            text = " ".join(dict.fromkeys(cells.get(field, "") for field in ("reference", "details")))
            statement.transactions.append(
                Transaction(
                    f"line {line}",
                    self._day(cells),
                    amount,
                    text=text,
                    payer=cells.get("payer", ""),
                    payer_account=cells.get("account", ""),
                    bank_reference=cells.get("id", ""),
                    is_return=bool(RETURN_WORDS.search(text)),
                    balance=balance,
                )
            )
        elif balance is None and {"amount", "debit"} & set(self._mapping):
            raise BadCell("it has no amount")

    def _day(self, cells: Cells) -> date:
        return parse_moment(cells["date"], self.answers.get("date_order")).date()

    def _amount(self, cells: Cells, figure: Callable[[str], Decimal | None]) -> Decimal | None:
        if "amount" not in cells:
            credit, debit = figure("credit"), figure("debit")
            return None if credit is None and debit is None else (credit or Decimal(0)) - abs(debit or Decimal(0))
        amount = figure("amount")
        if not amount or "side" not in cells:
            return amount
        side = SIDES.get(normalise_header(cells["side"]))
        if side is None:
            raise BadCell(f"{shown(cells['side'])} means neither credit nor debit")
        if amount < 0 < side:
            raise BadCell(f"{shown(cells['amount'])} is negative, but marked as a credit")
        return abs(amount) * side

    def _figure(self, cell: str, currency: str) -> Decimal | None:
        if cell in ("", "-", "–"):
            return None
        number, written, is_debit = _parts(cell)
        if written not in (None, currency) and not (written == "$" and currency in WRITTEN_WITH_A_DOLLAR):
            raise BadCell(f"{shown(cell)} is not in {currency}")
        value = parse_decimal(number, self.answers["decimal_mark"])
        return -abs(value) if is_debit else value


def _parts(cell: str) -> tuple[str, str | None, bool]:
    """The number, its currency, and whether brackets or a sign after it make it a debit."""
    is_debit = cell[:1] + cell[-1:] == "()"
    cell = (cell[1:-1] if is_debit else cell).replace("–", "-").replace("−", "-")
    if match := _SIDE_AFTER.fullmatch(cell[:100]):
        cell, is_debit = match[1], match[2] in ("-", "DR", "DB", "D", "S")
    return *split_currency(re.sub(r"\A([-+]) +", r"\1", cell)), is_debit


def _written_currency(cells: Cells) -> str | None:
    if (named := cells.get("currency")) and named != "$":
        return currency_of(named) or named[:40]
    return next(filter(_is_currency, (_parts(cells.get(field, ""))[1] for field in MONEY_FIELDS)), None)


def _is_currency(code: str | None) -> bool:
    return code in MINOR_UNIT_PLACES


def _is_summary(cells: Cells, labels: list[str]) -> bool:
    return not _MEANT_AS_A_DATE.match(cells["date"]) and any(map(_SUMMARY.match, labels))


def _is_balance(label: str) -> bool:
    return bool(_OPENING.fullmatch(label) or _CLOSING.fullmatch(label))


def _put_in_order(statement: Statement) -> None:
    """Oldest first. A column of balances must follow from the amounts, whichever way the rows are sorted."""
    rows = statement.transactions
    if rows and (rows[0].day > rows[-1].day or (_first_break(rows) and not _first_break(rows[::-1]))):
        rows.reverse()
    if broken := _first_break(rows):
        # In any order, each row starts from the balance that another ends at, but for the first.
        before = Counter(None if each.balance is None else each.balance - each.amount for each in rows)
        if None in before or (before - Counter(each.balance for each in rows)).total() > 1:
            raise Refusal(
                f"{statement.name} does not add up: the balance at {broken.place} does not follow from the one "
                "before. Export every transaction, and check which columns hold the amounts."
            )
    elif rows and rows[0].balance is not None and rows[-1].balance is not None:
        statement.opening = rows[0].balance - rows[0].amount if statement.opening is None else statement.opening
        statement.closing = rows[-1].balance if statement.closing is None else statement.closing
    rows.sort(key=lambda each: each.day)


def _first_break(rows: list[Transaction]) -> Transaction | None:
    balance = None
    for row in rows:
        balance = None if balance is None else balance + row.amount
        if row.balance is not None:
            if balance not in (None, row.balance):
                return row
            balance = row.balance
    return None
