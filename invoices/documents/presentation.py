"""A document as words and figures. The page and the PDF both show this, so they cannot disagree."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import groupby
from typing import Any

from billing_portal.languages import say, speaking, spoken
from billing_portal.money import MINOR_UNIT_PLACES, from_micros
from billing_portal.ui.formats import day, minutes, money, rate, thousands
from invoices.documents.line_wording import WordedLine, worded_lines
from invoices.documents.parties import Party
from invoices.documents.rounding import minor_unit
from invoices.documents.snapshot import Snapshot, snapshot_of
from invoices.models import DocumentKind, Invoice
from invoices.models.settings import percent_text
from ledger.rewording import reworded

_AN_IBAN = re.compile(r"\b[A-Z]{2}\d{2}( ?[A-Z0-9]){11,30}\b")


def present(invoice: Invoice, language: str = "") -> dict[str, Any]:
    """In the language that it was issued in, unless an email or a page about it needs another."""
    snapshot = snapshot_of(invoice)
    asks_for_money = invoice.kind == DocumentKind.INVOICE and (invoice.is_draft or invoice.due_when_issued > 0)
    with speaking(language or snapshot.language):
        return {
            "language": spoken(),
            "title": say("Open invoice") if invoice.is_brought_over else say(invoice.get_kind_display()),
            "number": invoice.number or say("Draft"),
            "is_draft": invoice.is_draft,
            "currency": invoice.currency,
            "seller": _party(snapshot.seller, is_seller=True),
            "buyer": _party(snapshot.buyer, is_seller=False),
            "facts": list(_facts(invoice, snapshot)),
            "corrects_label": say("Corrects"),
            "headline": _headline(invoice),
            "sections": list(_sections(invoice)),
            "totals": list(_totals(invoice)),
            "balance": [
                (reworded(text), money(from_micros(credit), invoice.currency)) for text, credit in invoice.balance_rows
            ],
            "notes": list(_notes(invoice, snapshot)),
            "payment": how_to_pay(snapshot.seller, snapshot.payment_instructions) if asks_for_money else [],
            "footer": snapshot.footer,
            "words": _words(invoice),
        }


def how_to_pay(seller: Party, instructions: str) -> list[str]:
    """Instructions that name an account stand alone: they may be those for another currency."""
    if not seller.iban or _AN_IBAN.search(instructions):
        return instructions.splitlines()
    account = [f"IBAN {' '.join(re.findall('.{1,4}', seller.iban.replace(' ', '')))}"]
    return [*instructions.splitlines(), *account, *([f"BIC {seller.bic}"] if seller.bic else [])]


def _words(invoice: Invoice) -> dict[str, str]:
    """The headings of the PDF."""
    return {
        "draft": say("Draft"),
        "page": say("Page"),
        "of": say("of", meaning="page 1 of 2"),
        "seller": say("From", meaning="party"),
        "buyer": say("To", meaning="party"),
        "description": say("Description"),
        "quantity": say("Quantity"),
        "minutes": say("Minutes"),
        "amount": say("Amount, {currency}", currency=invoice.currency),
        "balance": say("Your balance"),
        "pay_online": say("Pay online"),
        "how_to_pay": say("How to pay"),
        "quote": say("Please quote {number}.", number=invoice.number),
        "no_font": say("Characters shown as [U+…] have no font on the server that made this document."),
    }


def _party(party: Party, *, is_seller: bool) -> dict[str, Any]:
    lines = party.address_lines
    if lines and party.country and not party.is_free_text:
        from billing_portal.languages.countries import name_of_country

        lines.append(name_of_country(party.country))
    if re.match(r"[A-Z]{2}", party.tax_id):
        lines.append(say("Tax ID {id}", meaning="VAT number", id=party.tax_id))
    elif party.tax_id:
        lines.append(say("Tax ID {id}", id=party.tax_id))
    if party.registration_number:
        lines.append(say("Company number {id}", id=party.registration_number))
    lines += [party.phone, party.email] if is_seller else []
    return {"name": party.name, "lines": [line.strip() for line in lines if line.strip()]}


def _facts(invoice: Invoice, snapshot: Snapshot) -> Iterator[tuple[str, str]]:
    if invoice.issued_on:
        yield say("Date"), day(invoice.issued_on)
    if original := invoice.corrects:
        yield say("Corrects"), say("{number} of {day}", number=original.number, day=day(original.issued_on))
    if invoice.kind == DocumentKind.RECEIPT:
        yield say("Paid on"), str(invoice.period)
    elif not invoice.is_brought_over:
        yield say("Period", meaning="of supply"), str(invoice.period)
    if invoice.ends_at:
        yield say("Time zone"), invoice.time_zone
    if snapshot.buyer_reference:
        yield say("Your reference"), snapshot.buyer_reference


def _headline(invoice: Invoice) -> tuple[str, str]:
    label, amount = say("Total", meaning="with tax"), invoice.total
    if invoice.kind == DocumentKind.STATEMENT:
        label, amount = say("Closing balance"), from_micros(invoice.balance_rows[-1][1])
    elif invoice.kind == DocumentKind.RECEIPT:
        label = say("Paid", meaning="amount")
    elif invoice.total < 0:
        label, amount = say("In your favour"), -invoice.total
    elif not invoice.is_draft:
        amount = invoice.due_when_issued
        label = say("Due by {day}", day=day(invoice.due_on)) if amount else say("Left to pay")
    return label, money(amount, invoice.currency)


def _sections(invoice: Invoice) -> Iterator[dict[str, Any]]:
    for title, lines in groupby(worded_lines(invoice, spoken()), key=lambda each: each.section):
        yield {"title": title, "lines": [_line(each, invoice.currency) for each in lines]}


def _line(worded: WordedLine, currency: str) -> dict[str, str]:
    line = worded.line
    return {
        "description": worded.description,
        "note": worded.note,
        "month": worded.month,
        "quantity": thousands(line.quantity) if line.quantity else "",
        "minutes": minutes(line.seconds) if line.seconds else "",
        "amount": thousands(from_micros(line.amount), MINOR_UNIT_PLACES[currency]),
    }


def _totals(invoice: Invoice) -> Iterator[dict[str, Any]]:
    def row(label: str, amount: Decimal, is_strong: bool = False) -> dict[str, Any]:
        return {"label": label, "amount": money(amount, invoice.currency), "is_strong": is_strong}

    if invoice.taxes:
        yield row(say("Subtotal"), invoice.subtotal)
    for tax in invoice.taxes:
        percent = percent_text(tax.percent)
        if invoice.taxed_before:
            percent = say("{percent} of {base}", percent=percent, base=money(tax.base, invoice.currency))
        yield row(f"{tax.name} {percent}", tax.amount)
    total = say("Total", meaning="with tax") if invoice.taxes else say("Total", meaning="of an untaxed document")
    yield row(total, invoice.total, is_strong=True)
    if invoice.kind == DocumentKind.INVOICE and not invoice.is_draft and invoice.total > invoice.due_when_issued:
        yield row(say("Paid from your account"), invoice.due_when_issued - invoice.total)
        yield row(say("Left to pay"), invoice.due_when_issued, is_strong=True)


def _notes(invoice: Invoice, snapshot: Snapshot) -> Iterator[str]:
    if invoice.is_brought_over:
        yield say(
            "This is no new invoice. It restates what was unpaid, with tax. The original has the charges and the tax."
        )
    if invoice.reason:
        yield reworded(invoice.reason) if invoice.ends_at else say("Reason: {reason}", reason=invoice.reason)
    if invoice.kind == DocumentKind.STATEMENT:
        yield say("These charges were taken from your prepaid balance. This is not a request for payment.")
    if invoice.kind == DocumentKind.RECEIPT:
        yield say("Paid in full. {amount} was added to your balance.", amount=money(invoice.subtotal, invoice.currency))
    if invoice.kind == DocumentKind.INVOICE and invoice.total < 0:
        if invoice.reason:  # a closed tenant's, which gets no later invoice
            yield say("This amount is set against anything that you still owe. The rest is yours to have paid back.")
        else:
            yield say("This amount stays on your account, and is set against what you owe.")
    if any(facts.get("is_rounded_to_add_up") and not facts.get("is_part_credit") for facts in invoice.line_facts or ()):
        unit = money(from_micros(minor_unit(invoice.currency)), invoice.currency)
        yield say(
            "Lines are rounded so that they add up, so one may differ from its own arithmetic by {unit}.", unit=unit
        )
    yield from _tax_notes(invoice, snapshot)
    if snapshot.payment_terms and invoice.kind == DocumentKind.INVOICE and not invoice.is_brought_over:
        yield snapshot.payment_terms


def _tax_notes(invoice: Invoice, snapshot: Snapshot) -> Iterator[str]:
    if invoice.taxes and invoice.taxed_before:
        amount = money(abs(invoice.taxed_before), invoice.currency)
        yield say("{amount} bears no tax here: its tax was settled when it was paid.", amount=amount)
    if invoice.tax_note:
        yield reworded(invoice.tax_note)
    if (exchange := snapshot.exchange) and invoice.tax:
        yield say(
            "The tax is {amount}, at 1 {currency} = {rate}.",
            amount=money(snapshot.own_tax, exchange.currency),
            currency=invoice.currency,
            rate=rate(exchange.rate, exchange.currency),
        )
