"""A document as words and figures. The page and the PDF both show this, so they cannot disagree."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import groupby
from typing import Any

from billing_portal.money import MINOR_UNIT_PLACES, from_micros
from billing_portal.ui.formats import day, minutes, money, thousands
from invoices.documents.lines import Line, Section
from invoices.documents.rounding import minor_unit
from invoices.documents.terms import load_terms, seller_details
from invoices.models import DocumentKind, Invoice, InvoiceSettings
from invoices.models.settings import percent_text
from ledger.wording import LineKind, explain
from tenants.isolation.contexts import acting_for

_NAMED_WITH_THEIR_TIME = {
    *(LineKind.RENTAL, LineKind.RENTAL_CHANGE, LineKind.RENTAL_UNUSED, LineKind.LEAVING_CHARGE),
    *(LineKind.DISCOUNT, LineKind.SHORTFALL, "plan_fee", "plan_unused", "bundle"),
}


def present(invoice: Invoice) -> dict[str, Any]:
    seller, buyer = invoice.seller, invoice.buyer
    if invoice.is_draft:
        with acting_for(invoice.tenant_id):
            seller = seller_details(InvoiceSettings.load(invoice.issuer_id), invoice.currency)
            buyer = load_terms([invoice.tenant_id])[invoice.tenant_id].buyer
    asks_for_money = invoice.kind == DocumentKind.INVOICE and (invoice.is_draft or invoice.due_when_issued > 0)
    return {
        "title": "Open invoice" if invoice.is_brought_over else invoice.get_kind_display(),
        "number": invoice.number or "Draft",
        "is_draft": invoice.is_draft,
        "currency": invoice.currency,
        "seller": _party(seller),
        "buyer": _party(buyer),
        "facts": list(_facts(invoice, buyer)),
        "headline": _headline(invoice),
        "sections": list(_sections(invoice)),
        "totals": list(_totals(invoice)),
        "balance": [(text, money(from_micros(credit), invoice.currency)) for text, credit in invoice.balance_rows],
        "notes": list(_notes(invoice)),
        "payment": seller["payment_instructions"].splitlines() if asks_for_money else [],
        "footer": seller["footer"],
    }


def _party(details: dict[str, str]) -> dict[str, Any]:
    tax_id = details["tax_id"] and f"Tax ID {details['tax_id']}"
    lines = [*details["address"].splitlines(), tax_id, details.get("email")]
    return {"name": details["name"], "lines": [line.strip() for line in lines if line and line.strip()]}


def _facts(invoice: Invoice, buyer: dict[str, str]) -> Iterator[tuple[str, str]]:
    if invoice.issued_on:
        yield "Date", day(invoice.issued_on)
    if invoice.corrects:
        yield "Corrects", f"{invoice.corrects.number} of {day(invoice.corrects.issued_on)}"
    if not invoice.is_brought_over:
        yield "Paid on" if invoice.kind == DocumentKind.RECEIPT else "Period", str(invoice.period)
    if invoice.ends_at:
        yield "Time zone", invoice.time_zone
    if buyer["reference"]:
        yield "Your reference", buyer["reference"]


def _headline(invoice: Invoice) -> tuple[str, str]:
    label, amount = "Total", invoice.total
    if invoice.kind == DocumentKind.STATEMENT:
        label, amount = "Closing balance", from_micros(invoice.balance_rows[-1][1])
    elif invoice.kind == DocumentKind.RECEIPT:
        label = "Paid"
    elif invoice.total < 0:
        label, amount = "In your favour", -invoice.total
    elif not invoice.is_draft:
        amount = invoice.due_when_issued
        label = f"Due by {day(invoice.due_on)}" if amount else "Left to pay"
    return label, money(amount, invoice.currency)


def _sections(invoice: Invoice) -> Iterator[dict[str, Any]]:
    for section, lines in groupby(invoice.lines_with_facts, key=lambda each: each[0].section):
        yield {"title": Section(section).label, "lines": [_line(*each, invoice.currency) for each in lines]}


def _line(line: Line, facts: dict[str, Any], currency: str) -> dict[str, str]:
    # "Seat, 1 to 31 March 2026" needs no "from March 2026" beside it.
    earlier_month = "" if facts.get("line") in _NAMED_WITH_THEIR_TIME else line.earlier_month
    return {
        "description": line.description,
        "note": explain(facts, from_micros(line.amount), currency),
        "month": earlier_month and f"from {date.fromisoformat(f'{earlier_month}-01'):%B %Y}",
        "quantity": thousands(line.quantity) if line.quantity else "",
        "minutes": minutes(line.seconds) if line.seconds else "",
        "amount": thousands(from_micros(line.amount), MINOR_UNIT_PLACES[currency]),
    }


def _totals(invoice: Invoice) -> Iterator[dict[str, Any]]:
    def row(label: str, amount: Decimal, is_strong: bool = False) -> dict[str, Any]:
        return {"label": label, "amount": money(amount, invoice.currency), "is_strong": is_strong}

    if invoice.taxes:
        yield row("Subtotal", invoice.subtotal)
    for tax in invoice.taxes:
        base = f" of {money(tax.base, invoice.currency)}" if invoice.taxed_before else ""
        yield row(f"{tax.name} {percent_text(tax.percent)}{base}", tax.amount)
    yield row("Total", invoice.total, is_strong=True)
    if invoice.kind == DocumentKind.INVOICE and not invoice.is_draft and invoice.total > invoice.due_when_issued:
        yield row("Paid from your account", invoice.due_when_issued - invoice.total)
        yield row("Left to pay", invoice.due_when_issued, is_strong=True)


def _notes(invoice: Invoice) -> Iterator[str]:
    if invoice.is_brought_over:
        yield "This is no new invoice. It restates what was unpaid, with tax. The original has the charges and the tax."
    if invoice.reason:
        yield invoice.reason if invoice.ends_at else f"Reason: {invoice.reason}"
    if invoice.kind == DocumentKind.STATEMENT:
        yield "These charges were taken from your prepaid balance. This is not a request for payment."
    if invoice.kind == DocumentKind.RECEIPT:
        yield f"Paid in full. {money(invoice.subtotal, invoice.currency)} was added to your balance."
    if invoice.kind == DocumentKind.INVOICE and invoice.total < 0:
        if invoice.reason:  # a closed tenant's, which gets no later invoice
            yield "This amount is set against anything that you still owe. The rest is yours to have paid back."
        else:
            yield "This amount stays on your account, and is set against what you owe."
    if any(facts.get("is_rounded_to_add_up") and not facts.get("is_part_credit") for facts in invoice.line_facts or ()):
        unit = money(from_micros(minor_unit(invoice.currency)), invoice.currency)
        yield f"Lines are rounded so that they add up, so one may differ from its own arithmetic by {unit}."
    if invoice.taxes and invoice.taxed_before:
        amount = money(abs(invoice.taxed_before), invoice.currency)
        yield f"{amount} bears no tax here: its tax was settled when it was paid."
    if invoice.tax_note:
        yield invoice.tax_note
