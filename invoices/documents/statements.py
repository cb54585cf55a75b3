"""A prepaid tenant's way from its opening to its closing balance."""

from collections.abc import Sequence
from zoneinfo import ZoneInfo

from billing_portal.money import to_micros
from billing_portal.ui.formats import day
from invoices.documents.lines import EntrySum
from invoices.documents.rounding import rounded
from invoices.models import Invoice
from ledger.models import Kind
from ledger.models.kinds import TOP_UP_KINDS

_OTHER_MOVEMENTS = {
    "Balance brought over": (Kind.OPENING,),
    "Written off": (Kind.WRITE_OFF,),
    "Credit notes": (Kind.CREDIT_NOTE, Kind.CREDIT_PROMISE, Kind.DISCOUNT_RETURN),
    # A top-up's tax and the payment of that tax cancel out here.
    "Payments, less tax": (Kind.PAYMENT, Kind.TAX, Kind.ROUNDING),
}


def balance_rows(statement: Invoice, opening_credit: int, sums: Sequence[EntrySum]) -> list[tuple[str, int]]:
    """The last row is the sum of the others. No rounding is booked, so the ledger keeps every millionth."""
    zone, currency = ZoneInfo(statement.time_zone), statement.currency
    top_ups = sorted((each for each in sums if each.kind in TOP_UP_KINDS), key=lambda each: each.first_started_at)
    moves = [(f"{Kind(each.kind or '').label}, {day(each.first_started_at, zone)}", each.credit) for each in top_ups]
    for text, kinds in _OTHER_MOVEMENTS.items():
        if credit := sum(each.credit for each in sums if each.kind in kinds):
            moves.append((text, credit))
    moves = [("Opening balance", opening_credit), *moves, ("Usage and charges", -to_micros(statement.subtotal))]
    rows = [(text, rounded(credit, currency)) for text, credit in moves]
    closing = rounded(statement.closing_credit, currency)
    if difference := closing - sum(credit for _, credit in rows):
        rows.append(("Rounding", difference))
    return [*rows, ("Closing balance", closing)]
