"""A document's lines in words, for its page, its PDF and its XML."""

from datetime import date
from typing import Any, NamedTuple

from billing_portal.languages import say, speaking
from billing_portal.money import from_micros
from billing_portal.ui import formats
from invoices.documents.lines import Line, Section
from invoices.models import Invoice
from ledger.rewording import reworded
from ledger.wording import LineKind, explain

_NAMED_WITH_THEIR_TIME = {
    *(LineKind.RENTAL, LineKind.RENTAL_CHANGE, LineKind.RENTAL_UNUSED, LineKind.LEAVING_CHARGE),
    *(LineKind.DISCOUNT, LineKind.SHORTFALL, "plan_fee", "plan_unused", "bundle"),
}


class WordedLine(NamedTuple):
    line: Line
    facts: dict[str, Any]
    section: str  # its title
    description: str
    note: str  # how the amount came about, or empty
    month: str  # like "from March 2026" on what is billed late, or empty


def worded_lines(invoice: Invoice, language: str) -> list[WordedLine]:
    """One for each of its lines, in their order."""
    with speaking(language):
        return [_worded(line, facts, invoice.currency) for line, facts in invoice.lines_with_facts]


def _worded(line: Line, facts: dict[str, Any], currency: str) -> WordedLine:
    month = ""
    # "Seat, 1 to 31 March 2026" needs no "from March 2026" beside it.
    if line.earlier_month and facts.get("line") not in _NAMED_WITH_THEIR_TIME:
        month = say("from {month}", month=formats.month(date.fromisoformat(f"{line.earlier_month}-01")))
    description, note = reworded(line.description, facts, currency), explain(facts, from_micros(line.amount), currency)
    return WordedLine(line, facts, say(Section(line.section).label), description, note, month)
