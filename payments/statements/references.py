"""Finds invoice numbers in what a payer typed."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from invoices.models import Invoice

_MOST_NUMBERS = 200  # in one reference
_GAP = r"[\W_]{0,3}"
_NUMBER_SIGN = rf"(?:(?:NO|NR|NUMBER|NUM|N){_GAP})?"
_WORD = (
    rf"(?:INVOICES?|INV|BILL|RECHNUNG(?:EN|S)?|RE|RG|FACTURES?|FACTURAS?|FACTUUR|FATTURA|FAKTURA){_GAP}{_NUMBER_SIGN}"
)
_AFTER_THE_WORD = re.compile(rf"(?<![A-Z]){_WORD}\Z")
_NEXT_IN_A_LIST = re.compile(r"(?:[\s,;+&/]|AND|UND|ET|EN){1,7}([0-9]{1,13})(?![0-9]|[.,-][0-9])")
_GOES_ON = re.compile(r"[-./ ][0-9]|,[0-9]{2}\b")


class Mention(NamedTuple):
    invoice: Invoice
    is_sure: bool  # otherwise it may be a date or a customer's number, and needs something else to bear it out


def plain(text: str) -> str:
    if text.isascii():
        return text.upper()
    return "".join(each for each in unicodedata.normalize("NFKD", text).upper() if not unicodedata.combining(each))


def possible_serials(text: str) -> set[int]:
    """A year or a month may be run together with the counter, on either side."""
    runs = re.findall("[0-9]+", plain(text))[:_MOST_NUMBERS]
    cuts = (0, 2, 4, 6)
    pieces = (run[start : max(0, len(run) - end)] for run in runs for start in cuts for end in cuts)
    return {int(piece) for piece in pieces if 0 < len(piece) <= 13}


def mentions_in(text: str, by_serial: Mapping[int, Invoice]) -> list[Mention]:
    """In the order in which they were typed."""
    text = plain(text)
    found: list[tuple[int, Mention]] = []
    spans: set[int] = set()
    for invoice, match in own_matches(text, by_serial):
        is_sure = is_surely_meant(invoice, match)
        found.append((match.start(), Mention(invoice, is_sure)))
        spans.update(range(*match.span()))
        found += _listed_after(match, invoice, is_sure, by_serial)
    for match in re.finditer("[0-9]+", text):
        if match.start() not in spans and len(match[0]) <= 13 and (named := by_serial.get(int(match[0]))):
            is_called_so = bool(_AFTER_THE_WORD.search(text, max(0, match.start() - 30), match.start()))
            if is_called_so or _is_padded(match[0], named):
                found.append((match.start(), Mention(named, is_called_so and _is_padded(match[0], named))))
    return _each_once(mention for _, mention in sorted(found, key=lambda each: each[0]))


def own_matches(text: str, by_serial: Mapping[int, Invoice]) -> Iterator[tuple[Invoice, re.Match[str]]]:
    for serial in possible_serials(text):
        if invoice := by_serial.get(serial):
            yield from ((invoice, match) for match in _pattern_of(plain(invoice.number or "")).finditer(plain(text)))


def _pattern_of(number: str) -> re.Pattern[str]:
    """The number with any punctuation, with or without its leading zeros."""
    parts = re.findall("[A-Z]+|[0-9]+", number)
    if not parts[0].isdigit() and sum(map(str.isdigit, parts)) > 1:
        # Of INV-2026-0012, payers often type only 2026-0012.
        return re.compile(f"{_spelt_loosely(parts)}|{_spelt_loosely(parts[1:])}")
    return re.compile(_spelt_loosely(parts))


def _spelt_loosely(parts: list[str]) -> str:
    pattern = "(?<![0-9])" if parts[0].isdigit() else ""
    for before, part in zip(["", *parts], parts, strict=False):
        if not part.isdigit():
            pattern += (_GAP if before else "") + part
        elif before.isdigit():
            # Run together, only the zeros show where one ends.
            pattern += rf"(?:[\W_]{{1,3}}0*{int(part)}|{part})"
        else:
            pattern += f"{_GAP + _NUMBER_SIGN if before else ''}0*{int(part)}"
    return pattern + "(?![0-9])"


def is_surely_meant(invoice: Invoice, match: re.Match[str]) -> bool:
    text, printed = match.string, plain(invoice.number or "")
    is_whole = re.sub("[^0-9]", "", match[0]) == re.sub("[^0-9]", "", printed)
    if not is_whole and _GOES_ON.match(text, match.end()):
        return False
    if _AFTER_THE_WORD.search(text, max(0, match.start() - 30), match.start()):
        return True
    if re.search("[A-Z]", match[0]):
        return not text[match.start() - 1 : match.start()].isalpha()
    return is_whole and match[0] == printed and len(printed) >= 8 and not _GOES_ON.match(text, match.end())


def _listed_after(
    match: re.Match[str], first: Invoice, is_sure: bool, by_serial: Mapping[int, Invoice]
) -> list[tuple[int, Mention]]:
    """As in "INV-00012, 00013 and 14"."""
    listed, end = [], match.end()
    while (more := _NEXT_IN_A_LIST.match(match.string, end)) and (invoice := by_serial.get(int(more[1]))):
        is_padded = _is_padded(more[1], invoice)
        if not is_padded and not (invoice.tenant_id == first.tenant_id and invoice.amount_due):
            break
        listed.append((more.start(1), Mention(invoice, is_sure and invoice.tenant_id == first.tenant_id)))
        end = more.end()
    return listed


def _is_padded(digits: str, invoice: Invoice) -> bool:
    """Whether these are the counter as it was printed, and too long to be there by chance."""
    return len(digits) >= 4 and digits in re.findall("[0-9]+", invoice.number or "")


def _each_once(mentions: Iterable[Mention]) -> list[Mention]:
    once: dict[int, Mention] = {}
    for mention in mentions:
        if mention.is_sure or mention.invoice.pk not in once:
            once[mention.invoice.pk] = mention
    return list(once.values())
