"""An issued document in the terms of EN 16931: its figures from its snapshot, and its words as its PDF has them."""

from decimal import Decimal
from typing import Any

from billing_portal.languages import say, speaking
from billing_portal.money import from_micros, round_to_minor_unit
from billing_portal.ui.formats import minutes, thousands
from invoices.documents import parties
from invoices.documents.line_wording import WordedLine, worded_lines
from invoices.documents.lines import Section
from invoices.documents.presentation import present
from invoices.documents.snapshot import Snapshot
from invoices.einvoice import identifiers
from invoices.einvoice.elements import clean
from invoices.einvoice.model import (
    Adjustment,
    Breakdown,
    Category,
    EInvoice,
    Identifier,
    Item,
    Party,
    Payment,
    Specification,
)
from invoices.models import DocumentKind, Invoice
from invoices.tax.categories import TaxCategory
from invoices.tax.identifiers import compact
from ledger.rewording import reworded

_UNDEFINED, _STANDING_AGREEMENT, _TRANSFER, _SEPA_TRANSFER = "1", "57", "30", "58"
_PRICED_BY_THE_PIECE = (Section.PLAN, Section.NUMBERS, Section.ONE_OFF)


def build(invoice: Invoice, document: Snapshot, specification: Specification) -> EInvoice:
    """`profiles.find_gaps` has found none."""
    with speaking(document.language):
        return _build(invoice, document, specification)


def _build(invoice: Invoice, document: Snapshot, specification: Specification) -> EInvoice:
    assert document.number and document.issued_on
    is_credit_note = document.kind == DocumentKind.CREDIT_NOTE
    sign, shown = -1 if is_credit_note else 1, present(invoice)
    category = Category(document.taxes[0].category, document.taxes[0].percent)
    breakdowns, adjustments = _taxes(document, category, sign)
    original, own_tax = invoice.corrects, document.own_tax
    return EInvoice(
        specification=specification,
        is_credit_note=is_credit_note,
        number=document.number,
        issued_on=document.issued_on,
        due_on=document.due_on,
        first_day=document.first_day,
        last_day=document.last_day,
        currency=document.currency,
        note="\n".join([*shown["notes"], document.footer]),
        buyer_reference=document.buyer_reference,
        corrects=(original.number, original.issued_on) if original and original.number and original.issued_on else None,
        seller=_seller(document.seller, category),
        buyer=_buyer(document.buyer, category),
        payment=_payment(document, ": ".join(shown["headline"]), shown["payment"]),
        items=[_item(each, document.currency, category, sign) for each in worded_lines(invoice, document.language)],
        adjustments=adjustments,
        breakdowns=breakdowns,
        paid=max(Decimal(0), document.total - invoice.due_when_issued),
        tax_in_own_currency=None if own_tax is None else (sign * own_tax, document.tax_currency),
    )


def _item(words: WordedLine, currency: str, category: Category, sign: int) -> Item:
    """Quantity times price must be the amount, so calls and whatever has no exact price are one piece."""
    line = words.line
    amount, pieces = sign * from_micros(line.amount), 1
    if line.section in _PRICED_BY_THE_PIECE and line.quantity and line.quantity > 0:
        price = amount / line.quantity
        pieces = line.quantity if price == round_to_minor_unit(price, currency) else 1
    details = [words.section, words.month, words.note]
    if line.quantity and pieces != line.quantity:
        details.append(f"{say('Quantity')}: {thousands(line.quantity)}")
    if line.seconds:
        details.append(f"{say('Minutes')}: {minutes(line.seconds)}")
    name, description = clean(words.description) or words.section, " · ".join(filter(None, details))
    return Item(name, description, -pieces if amount < 0 else pieces, abs(amount) / pieces, category)


def _taxes(document: Snapshot, category: Category, sign: int) -> tuple[list[Breakdown], list[Adjustment]]:
    """What was taxed before is moved out of the tax's base, so that every total stays as it is printed.

    It goes to "exempt": the standard has no category for it, and "outside the scope" may stand beside no other.
    """
    tax, moved = document.taxes[0], sign * document.taxed_before
    ground = reworded(tax.exemption_reason)
    whole = Breakdown(category, sign * document.subtotal, sign * tax.amount, ground, tax.exemption_code)
    if not moved or category.code in (TaxCategory.EXEMPT, TaxCategory.OUTSIDE_SCOPE):
        return [whole], []
    exempt, reason = Category(TaxCategory.EXEMPT.value), say("Its tax was settled when it was paid.")
    return (
        [whole._replace(base=whole.base - moved), Breakdown(exempt, moved, Decimal(0), reason)],
        [Adjustment(-moved, reason, category), Adjustment(moved, reason, exempt)],
    )


def _payment(document: Snapshot, headline: str, how_to_pay: list[str]) -> Payment:
    """It names an account only if the PDF does, which is when something is due."""
    seller, iban = document.seller, compact(document.seller.iban)
    said = (headline, document.payment_terms if document.kind == DocumentKind.INVOICE else "", *how_to_pay)
    # On one line: XRechnung reads a line that starts with # as a cash discount.
    terms = " · ".join(clean(line) for text in said for line in text.splitlines() if clean(line))
    # Peppol's Dutch rules do not allow "undefined", nor its Danish ones a plain transfer.
    if not (iban and iban in compact("".join(how_to_pay))):
        return Payment(_STANDING_AGREEMENT if seller.country == "NL" else _UNDEFINED, "", terms)
    is_sepa = document.currency == "EUR" or seller.country == "DK"
    return Payment(_SEPA_TRANSFER if is_sepa else _TRANSFER, iban, terms)


def _seller(seller: parties.Party, category: Category) -> Party:
    vat_id, shared = identifiers.vat_id(seller), _shared(seller, category)
    return Party(
        **shared,
        tax_number="" if vat_id else seller.tax_id,
        # One identifier is a must, and outside the scope the VAT ID may not be given as such.
        identifier="" if shared["vat_id"] or clean(seller.registration_number) else seller.tax_id,
        registration=identifiers.registration(seller),
        contact=seller.contact_name,
        phone=seller.phone,
        email=seller.email,
    )


def _buyer(buyer: parties.Party, category: Category) -> Party:
    # The standard has no other place for a buyer's tax number. Peppol's Dutch rules keep this one for the register's.
    is_other = not identifiers.vat_id(buyer) and (buyer.country != "NL" or category.code == TaxCategory.REVERSE_CHARGE)
    return Party(**_shared(buyer, category), registration=Identifier(buyer.tax_id if is_other else ""))


def _shared(party: parties.Party, category: Category) -> dict[str, Any]:
    first, *rest = (party.address_lines if party.is_free_text else None) or [party.street]
    return {
        "name": party.name,
        "street": (first, ", ".join(rest)),
        "city": party.city,
        "postcode": party.postcode,
        "region": party.region,
        "country": identifiers.country_code(party),
        "vat_id": "" if category.code == TaxCategory.OUTSIDE_SCOPE else identifiers.vat_id(party),
        "electronic_address": identifiers.electronic_address(party) or Identifier(party.email, identifiers.EMAIL),
    }
