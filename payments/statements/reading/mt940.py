"""SWIFT MT940, with the German, Dutch and free-text ways of filling its field 86."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from billing_portal.errors import Refusal
from billing_portal.tables import BadCell, shown
from payments.statements.reading.mt940_details import read_details
from payments.statements.reading.records import IBAN, RETURN_WORDS, Statement, Transaction, account_number

LOOKS_LIKE_MT940 = re.compile(r"(?:^|\{4:|@@)\s*:(?:20|25|28C?|6[012][FM]?):", re.MULTILINE)

_TAG = re.compile(r"(?:.*\{4:|[\s\x01]*):(20|21|25P?|28C?|34F|13D|6[02][FM]?|6[145]|86|90[CD]|NS):")
_BALANCE = re.compile(r"([CD])[0-9]{6}([A-Z]{3})?([0-9]{1,18}(?:[,.][0-9]{0,9})?)[-}\x03]*")
_MOVEMENT = re.compile(
    r"(?P<value>[0-9]{6})(?P<booked>[0-9]{4})? *(?P<side>R?[CD])[A-Z]?\s?(?P<amount>[0-9]{1,18}(?:[,.][0-9]{0,9})?)"
    r"(?P<kind>[A-Z].{0,3})(?P<own>.*?)(?://(?P<bank>.*))?(?:\n(?P<more>[\s\S]*))?"
)
_SAYS_RETURN = re.compile(r"\A10[89]\?|/RTRN/")


@dataclass
class _Field:
    tag: str
    line: int
    lines: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "\n".join(self.lines).strip()


def read_mt940(name: str, lines: Iterable[str]) -> Iterator[Statement]:
    messages: list[list[_Field]] = [[]]
    is_open = False
    for each in _fields(lines):
        if each.tag == "20" or (each.tag[:2] == "60" and is_open):
            messages.append([])
        is_open = each.tag[:2] == "60" or (is_open and each.tag != "20")
        messages[-1].append(each)
    for message in filter(None, messages):
        yield _statement(name, message)


def _fields(lines: Iterable[str]) -> Iterator[_Field]:
    current = None
    for number, whole in enumerate(lines, 1):
        for line in whole.rstrip("\r\n").split("@@"):  # which stands for a line break in old German files
            if tag := _TAG.match(line):
                if current:
                    yield current
                current = _Field(tag[1], number, [line[tag.end() :]])
            elif current and line.strip():
                current.lines.append(line)
    if current:
        yield current


def _statement(name: str, fields: list[_Field]) -> Statement:
    statement = Statement(f"{name}: the statement at line {fields[0].line}", "MT940", "")
    movements: list[tuple[_Field, list[str]]] = []
    each = fields[0]
    try:
        for each in fields:
            if each.tag[:2] == "25":
                statement.account = account_number(each.lines[0])
            elif each.tag[:2] == "60":
                statement.currency, statement.opening = _balance(each, "")
            elif each.tag[:2] == "62":
                statement.closing = _balance(each, statement.currency)[1]
            elif each.tag == "61":
                movements.append((each, []))
            elif each.tag in ("86", "NS") and movements and statement.closing is None:
                movements[-1][1].extend(each.lines if each.tag == "86" else (line[2:] for line in each.lines))
        for each, details in movements:
            statement.transactions.append(_transaction(each, details))
    except BadCell as error:
        raise Refusal(f"{name}, line {each.line}: {error}. Download the statement again.") from None
    if statement.opening is None or statement.closing is None:
        if any(each.tag in ("34F", "13D") for each in fields):
            raise Refusal(f"{name} is an interim report (MT942), which may yet change. Export MT940 from your bank.")
        missing = "opening balance (:60F:)" if statement.opening is None else "closing balance (:62F:)"
        raise Refusal(f"{statement.name} has no {missing}, so it is cut off. Download the whole statement again.")
    return statement


def _balance(each: _Field, currency: str) -> tuple[str, Decimal]:
    match = _BALANCE.fullmatch(each.lines[0].strip())
    if match is None:
        raise BadCell(f"{shown(each.text)} is not a balance")
    if currency and match[2] not in (None, currency):
        raise BadCell(f"the statement opens in {currency} and closes in {match[2]}")
    amount = Decimal(match[3].replace(",", "."))
    return match[2] or currency, amount if match[1] == "C" else -amount


def _transaction(movement: _Field, lines: list[str]) -> Transaction:
    match = _MOVEMENT.fullmatch(movement.text)
    if match is None:
        raise BadCell(f"{shown(movement.text)} is not a transaction")
    amount, more = Decimal(match["amount"].replace(",", ".")), (match["more"] or "").strip()
    details, own, whole = read_details(lines), match["own"].strip(), "".join(lines)
    is_own_telling = own.upper() not in ("NONREF", "EREF", "MARF", "PREF", "KREF+")
    return Transaction(
        f"line {movement.line}",
        _booking_day(match["value"], match["booked"]),
        amount if match["side"] in ("C", "RD") else -amount,  # RD reverses a debit, so money comes in
        text=f"{details.text} {own if is_own_telling and own not in details.text else ''}",
        payer=details.payer,
        payer_account=details.account or (more if IBAN.fullmatch(more) else ""),
        bank_reference=match["bank"] or "",
        end_to_end_id=details.end_to_end_id,
        is_return=match["side"][0] == "R"
        or match["kind"][1:] == "RTI"
        or bool(_SAYS_RETURN.search(whole) or RETURN_WORDS.search(whole)),
    )


def _booking_day(value: str, booked: str | None) -> date:
    """The booking day has no year, and may lie across New Year from the value day."""
    year, month, day = 2000 + int(value[:2]), int(value[2:4]), int(value[4:])
    # Banks that count 30 days in every month give 30 February as a value day.
    value_day = _day(year, month, day) or (_day(year, 2, 28) if month == 2 and day in (29, 30) else None)
    if value_day is None:
        raise BadCell(f"{shown(value)} is not a date")
    if not booked:
        return value_day
    days = [found for near in (-1, 0, 1) if (found := _day(year + near, int(booked[:2]), int(booked[2:])))]
    if not days:
        raise BadCell(f"{shown(booked)} is not a month and a day")
    return min(days, key=lambda each: abs(each - value_day))


def _day(year: int, month: int, day: int) -> date | None:
    with suppress(ValueError):
        return date(year, month, day)
    return None
