"""Where a credit note lands: on the lines or the calls that it names or, as goodwill, on all that is still open."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from math import ceil

from billing_portal.errors import Refusal
from billing_portal.money import from_micros, to_micros
from billing_portal.ui.formats import money
from invoices.credit_notes.discounts import Returned
from invoices.credit_notes.open_charges import OpenCharge, OpenCharges, OpenLine
from invoices.documents.lines import Line, LineKey, Section, printing_order
from invoices.documents.rounding import checked_part, minor_unit, round_keeping_sum, rounded
from invoices.models import DocumentKind, Invoice
from ledger.shares import apportion

MOST_CALLS = 10_000


@dataclass(frozen=True)
class Aim:
    """Amounts are in millionths. The lines are rounded for printing, and what comes off the charges is not."""

    lines: list[Line]
    charges: Mapping[int, int]  # by entry id
    unplaced: int = 0  # given back although no charge has it left, as with an allowance that expired
    returned: Sequence[Returned] = ()  # the discounts that lay on those charges
    goodwill: Mapping[LineKey, int] | None = None  # what comes off each line, where only its section is printed

    @property
    def amount(self) -> Decimal:
        return from_micros(-sum(line.amount for line in self.lines))

    @property
    def exact_amount(self) -> int:
        return sum(self.charges.values()) + self.unplaced - sum(each.amount for each in self.returned)


def aim_at_all(invoice: Invoice, amount: Decimal | None) -> Aim:
    state, currency = OpenCharges(invoice, every_charge=True), invoice.currency
    amount = checked_part(amount, state.left, currency, f"of {invoice.number} to credit", ", before tax")
    printed = to_micros(amount)
    if invoice.kind == DocumentKind.RECEIPT:
        return Aim([invoice.lines[0]._replace(amount=-printed)], {})
    # The last credit note leaves not a millionth on the charges, however the document was rounded.
    wanted = state.exactly_left if amount == state.left else min(printed, state.exactly_left)
    found = {charge.id: (key, charge.open) for key, sums in state.sums.items() for charge in sums.charges}
    weights = [still_open for _, still_open in found.values()]
    discounts = state.discounts.shares_of(dict(zip(found, weights, strict=True)))
    paid = sum(weights) - round(sum(share for *_, share in discounts))
    placed = max(0, min(wanted, paid))
    before_discounts = sum(weights) if placed == paid else sum(weights) * placed // paid
    shares = dict(zip(found, apportion(before_discounts, weights), strict=True))
    parts = apportion(before_discounts - placed, [ceil(share) for *_, share in discounts])
    returned = [Returned(*each[:2], part) for each, part in zip(discounts, parts, strict=True)]
    unplaced = wanted - placed
    if amount == invoice.subtotal:
        return Aim([line._replace(amount=-line.amount) for line in invoice.lines], shares, unplaced, returned)
    by_section, by_line = Counter({Section.ADJUSTMENTS.value: unplaced}), Counter[LineKey]()
    for charge_id, share in shares.items():
        key = found[charge_id][0]
        by_section[key.section] += share
        by_line[key] += share
    exact = {LineKey(section, f"Part of {invoice.number}", ""): share for section, share in by_section.items()}
    taken_back = _discount_lines(returned, currency)
    printed += sum(line.amount for line in taken_back)
    lines = [Line(*key, None, None, -part) for key, part in _printed(exact, printed, currency).items() if part]
    return Aim([*lines, *taken_back], shares, unplaced, returned, by_line)


def aim_at_lines(invoice: Invoice, amounts: Mapping[int, Decimal | None]) -> Aim:
    """By line number. A line without an amount is credited for all that is open of it."""
    if not amounts:
        raise Refusal("Name at least one line, or leave lines out to credit the document as a whole.", field="lines")
    state = OpenCharges(invoice, every_charge=True)
    open_lines, lines, shares = state.lines, [], Counter[int]()
    for number, amount in sorted(amounts.items()):
        if not 1 <= number <= len(open_lines):
            raise Refusal(f"{invoice.number} has lines 1 to {len(open_lines)}, and no line {number}.", field="lines")
        each = open_lines[number - 1]
        printed, charges = _checked_on_line(each, amount, invoice.currency), state.sums[each.line.key].charges
        weights = [min(charge.open_on_line, charge.open - shares[charge.id]) for charge in charges]
        takes_all = printed == each.open and sum(weights) - printed < 2 * minor_unit(invoice.currency)
        exact = sum(weights) if takes_all else min(printed, sum(weights))
        for charge, share in zip(charges, apportion(exact, weights), strict=True):
            shares[charge.id] += share
        line = each.line if printed == each.line.amount else each.line._replace(quantity=None, seconds=None)
        lines.append(line._replace(amount=-printed))
    return _within_document(_less_discounts(Aim(lines, shares), state), state, "lines")


def aim_at_calls(invoice: Invoice, call_ids: Collection[int], amount: Decimal | None) -> Aim:
    """All that is open of these calls, or this amount spread over them."""
    if not 0 < len(call_ids) <= MOST_CALLS:
        raise Refusal(f"Name from 1 to {MOST_CALLS:,} calls. For more, credit their line.", field="call_ids")
    state, currency = OpenCharges(invoice, call_ids=call_ids), invoice.currency
    found = {charge.id: (key, charge) for key, sums in state.sums.items() for charge in sums.charges}
    _check_calls(invoice, call_ids, [charge for _, charge in found.values()])
    weights = [charge.open for _, charge in found.values()]
    most = _rounded_with_earlier_notes(sum(weights), {key for key, _ in found.values()}, state)
    if not most:
        least = money(from_micros(minor_unit(currency)), currency)
        raise Refusal(f"These calls round to less than {least}. Name more, or refund them instead.", field="call_ids")
    printed = to_micros(checked_part(amount, from_micros(most), currency, "of these calls to credit", ", before tax"))
    shares = dict(
        zip(found, apportion(sum(weights) if printed == most else min(printed, sum(weights)), weights), strict=True)
    )
    exact, calls, seconds = Counter[LineKey](), Counter[LineKey](), Counter[LineKey]()
    for key, charge in found.values():
        exact[key] += shares[charge.id]
        calls[key] += 1
        seconds[key] += charge.seconds
    lines = [
        Line(*key, calls[key], seconds[key] or None, -part) for key, part in _printed(exact, printed, currency).items()
    ]
    return _within_document(_less_discounts(Aim(lines, shares), state), state, "call_ids")


def _less_discounts(aim: Aim, state: OpenCharges) -> Aim:
    returned = [Returned(*each[:2], round(each[2])) for each in state.discounts.shares_of(aim.charges)]
    if not returned:
        return aim
    currency, aim = state.invoice.currency, replace(aim, returned=returned)
    first, *others = _discount_lines(returned, currency) or [Line(*returned[0].given.key, None, None, 0)]
    if abs(aim.exact_amount - state.exactly_left) < minor_unit(currency):
        # The last note makes up for the rounding of the discounts on those before it.
        rest = to_micros(aim.amount - state.left) - sum(line.amount for line in others)
        first = first._replace(amount=max(0, rest))
    return replace(aim, lines=[*aim.lines, *(line for line in (first, *others) if line.amount)])


def _discount_lines(returned: Sequence[Returned], currency: str) -> list[Line]:
    exact = Counter[LineKey]()
    for each in returned:
        exact[each.given.key] += each.amount
    keys = sorted(exact, key=printing_order)
    amounts = round_keeping_sum([exact[key] for key in keys], currency)
    return [Line(*key, None, None, amount) for key, amount in zip(keys, amounts, strict=True) if amount]


def _checked_on_line(each: OpenLine, amount: Decimal | None, currency: str) -> int:
    try:
        what = "of it to credit: a plan paid for it, it has gone back already, or it is no charge"
        return to_micros(checked_part(amount, from_micros(each.open), currency, what, ", before tax"))
    except Refusal as refusal:
        raise Refusal(f"Line {each.number}, {each.line.description}: {refusal.message}", field="lines") from refusal


def _check_calls(invoice: Invoice, call_ids: Collection[int], charges: Collection[OpenCharge]) -> None:
    if missing := set(call_ids) - {charge.call_id for charge in charges}:
        raise Refusal(f"{invoice.number} does not bill call {min(missing)}. Leave it out.", field="call_ids")
    if not any(charge.open for charge in charges):
        raise Refusal(
            "Nothing is left of these calls to credit: a plan paid for them, or they have gone back already.",
            field="call_ids",
        )


def _rounded_with_earlier_notes(exact: int, keys: Collection[LineKey], state: OpenCharges) -> int:
    """Were each note rounded by itself, calls of 0.006 credited one at a time would give back 0.01 each."""
    currency = state.invoice.currency
    surpluses = [state.printed_credits[key] - state.sums[key].credited for key in keys if state.printed_credits[key]]
    amount = rounded(exact - sum(each for each in surpluses if abs(each) < minor_unit(currency)), currency)
    left = to_micros(state.left)
    return left if amount - left == minor_unit(currency) else max(0, amount)


def _printed(exact: Mapping[LineKey, int], total: int, currency: str) -> dict[LineKey, int]:
    """The total in whole minor units, shared as the exact amounts are, in the order of printing."""
    keys = sorted(exact, key=printing_order)
    parts = [exact[key] for key in keys]
    if rounded(sum(parts), currency) != total:  # Else scaling them could take a line of whole cents a cent off.
        parts = apportion(total, parts if any(parts) else [1] * len(keys))
    return dict(zip(keys, round_keeping_sum(parts, currency), strict=True))


def _within_document(aim: Aim, state: OpenCharges, field: str) -> Aim:
    """A document that also carries a refund or a gift charged less than its other lines add up to."""
    if aim.amount <= 0:
        raise Refusal("After its discount, nothing was paid for this. Choose something else to credit.", field=field)
    if aim.amount > state.left:
        invoice = state.invoice
        raise Refusal(
            f"This comes to {money(aim.amount, invoice.currency)}, and only {money(state.left, invoice.currency)} is "
            f"left of {invoice.number} to credit. Credit less, or refund the charges from the statement.",
            field=field,
        )
    return aim
