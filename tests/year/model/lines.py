"""What a document prints, by docs/reference/invoices.md and corrections.md."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from tests.year.model.arithmetic import month_of

MARKED_WHEN_LATE = ("calls", "allowance", "adjustments")


class Heading(NamedTuple):
    section: str
    name: str = ""
    month: date | None = None  # of a late call, a discount or a shortfall


@dataclass
class Sum:
    """All that stands under one heading. The model's amount is exact, and the product's is of rounded lines."""

    amount: Fraction = Fraction(0)
    count: int = 0  # of calls or messages
    seconds: int = 0
    lines: int = 0

    def add(self, amount, count=0, seconds=0):
        self.amount += amount
        self.count += count
        self.seconds += seconds
        self.lines += 1


def billed_lines(document):
    """A call stands at its price before the allowance, which is a deduction."""
    lines = defaultdict(Sum)
    for entry in document.entries:
        lines[_marked(entry.heading, entry, document)].add(entry.amount + entry.included, entry.count, entry.seconds)
        if entry.included:
            lines[_marked(Heading("allowance"), entry, document)].add(-entry.included)
    return dict(lines)


def credited_lines(document, parts, discounts, is_goodwill):
    """A note repeats the lines that it names. Goodwill has one for each section."""
    lines = defaultdict(Sum)
    for charge, part in parts.items():
        entry = next(each for each in document.entries if each.charge is charge)
        if is_goodwill:
            lines[Heading(entry.heading.section)].add(-part)
        else:
            lines[_marked(entry.heading, entry, document)].add(-part, entry.count, entry.seconds)
    for heading, share in discounts.items():
        lines[heading].add(share)
    return dict(lines)


def _marked(heading, entry, document):
    is_late = heading.section in MARKED_WHEN_LATE and entry.first < month_of(document.last_day)
    return heading._replace(month=month_of(entry.first)) if is_late else heading
