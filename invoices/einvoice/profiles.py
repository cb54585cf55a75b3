"""What keeps a document from being a valid e-invoice. The names of the official rules are in brackets."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from billing_portal.money import MINOR_UNIT_PLACES
from invoices.documents.parties import Party
from invoices.documents.snapshot import Snapshot
from invoices.einvoice import identifiers
from invoices.einvoice.elements import clean
from invoices.models import DocumentKind, InvoiceFormat
from invoices.tax.categories import TaxCategory

_UNLISTED_CURRENCIES = ("ANG", "BGN", "STN")
_UNLISTED_COUNTRIES = ("SS",)
_UNMET_NATIONAL_RULES = {"GR": "Greece", "IS": "Iceland"}


@dataclass(frozen=True)
class Gaps:
    profile: InvoiceFormat  # PDF stands for the bare standard
    of_seller: list[str]
    of_customer: list[str]
    inexpressible: list[str]  # no details would mend these

    def __bool__(self) -> bool:
        return bool(self.of_seller or self.of_customer or self.inexpressible)

    @property
    def name(self) -> str:
        return "EN 16931" if self.profile == InvoiceFormat.PDF else self.profile.label

    @property
    def sentences(self) -> list[str]:
        lacking = (("the seller's", self.of_seller), ("the customer's", self.of_customer))
        return [
            *(f"{self.name} cannot express {what}." for what in self.inexpressible),
            *(f"{self.name} needs {whose} {what}." for whose, lacks in lacking for what in lacks),
        ]

    def __str__(self) -> str:
        return " ".join(self.sentences)


def find_gaps(document: Snapshot, profile: str) -> Gaps:
    """For a document that has taxes, as a statement has not. It reads no lines."""
    chosen = InvoiceFormat(profile)
    return Gaps(
        chosen,
        list(_of_seller(document, chosen)),
        list(_of_customer(document, chosen)),
        list(_inexpressible(document, chosen)),
    )


def _inexpressible(document: Snapshot, profile: InvoiceFormat) -> Iterator[str]:
    if len(document.taxes) > 1:
        yield f"two taxes on one amount ({' and '.join(tax.name for tax in document.taxes)})"
    for currency in (document.currency, *([document.exchange.currency] if document.exchange else [])):
        if MINOR_UNIT_PLACES[currency] > 2:
            yield f"amounts with three decimals, as {currency} has"
        elif currency in _UNLISTED_CURRENCIES:
            yield f"amounts in {currency}, which is not on its list of currencies"
    for country in sorted({document.seller.country, document.buyer.country} & {*_UNLISTED_COUNTRIES}):
        yield f"an address in {country}, which is not on its list of countries"
    for tax in document.taxes:
        # [BR-CO-17] It takes a rate below 0.5% for none, and allows less than one unit for rounding.
        is_tiny = tax.percent < Decimal("0.5") <= abs(tax.amount)
        if is_tiny or abs(tax.amount - round(tax.base * tax.percent / 100, 2)) >= 1:
            yield f"this amount of {tax.name} at its rate"
    if profile == InvoiceFormat.PEPPOL and (home := _UNMET_NATIONAL_RULES.get(document.seller.country)):
        yield f"our documents for a seller in {home}, whose national rules ask for more"
    if profile != InvoiceFormat.PDF and _is_untaxed_for_no_reason(document) and _is_credit_note(document):
        yield "a credit note for a document that gave no reason for bearing no tax"


def _of_seller(document: Snapshot, profile: InvoiceFormat) -> Iterator[str]:
    seller = document.seller
    yield from _address(seller, profile)
    if not clean(seller.tax_id):
        if document.taxes[0].category != TaxCategory.OUTSIDE_SCOPE:
            yield "tax ID"  # [BR-S-02] and its like
        elif not clean(seller.registration_number):
            yield "tax ID or company number"  # [BR-CO-26]
    yield from _electronic_address(seller, profile)
    is_peppol = profile == InvoiceFormat.PEPPOL
    if profile == InvoiceFormat.XRECHNUNG or (is_peppol and seller.country == document.buyer.country == "DE"):
        # [BR-DE-1] to [BR-DE-7], which Peppol has too between Germans.
        contact = {"contact name": seller.contact_name, "phone number": seller.phone, "email address": seller.email}
        yield from _empty(contact | {"IBAN or payment instructions": seller.iban or document.payment_instructions})
    # [DK-R-002], [NL-R-003], [SE-R-013]
    is_checked = seller.country == "DK" or (seller.country in ("NL", "SE") and seller.registration_number)
    if is_peppol and is_checked and not identifiers.registration(seller).scheme:
        yield "company number, as its country's register gives it"


def _of_customer(document: Snapshot, profile: InvoiceFormat) -> Iterator[str]:
    buyer = document.buyer
    yield from _address(buyer, profile)
    if document.taxes[0].category == TaxCategory.REVERSE_CHARGE and not clean(buyer.tax_id):
        yield "tax ID, for a reverse charge"  # [BR-AE-02]
    yield from _electronic_address(buyer, profile)
    if profile == InvoiceFormat.XRECHNUNG and not (identifiers.electronic_address(buyer) or buyer.email):
        yield "email address or electronic address"  # [PEPPOL-EN16931-R010]
    if profile in (InvoiceFormat.XRECHNUNG, InvoiceFormat.PEPPOL) and not clean(document.buyer_reference):
        yield "reference, such as an order number or a Leitweg-ID"  # [BR-DE-15], [PEPPOL-EN16931-R003]
    if profile != InvoiceFormat.PDF and _is_untaxed_for_no_reason(document) and not _is_credit_note(document):
        yield "tax: a rate, or the reason why there is none"


def _address(party: Party, profile: InvoiceFormat) -> Iterator[str]:
    # The standard is content with a country. The law on VAT is not, so a profile wants the rest.
    if profile != InvoiceFormat.PDF:
        yield from _empty({"street": party.street, "city": party.city})
    if profile in (InvoiceFormat.XRECHNUNG, InvoiceFormat.PEPPOL):
        yield from _empty({"postcode": party.postcode})
    yield from _empty({"name": party.name, "country": party.country})


def _electronic_address(party: Party, profile: InvoiceFormat) -> Iterator[str]:
    address = identifiers.electronic_address(party)
    if profile == InvoiceFormat.PEPPOL and (not address or address.scheme == identifiers.EMAIL):
        given = f"{party.electronic_address_scheme}:{party.electronic_address}".lstrip(":")
        yield "Peppol ID as its electronic address" + (f", which {given} is not" if party.electronic_address else "")


def _empty(fields: dict[str, str]) -> Iterator[str]:
    return (name for name, value in fields.items() if not clean(value))


def _is_untaxed_for_no_reason(document: Snapshot) -> bool:
    return not (document.taxation.categories or document.taxation.exemption)


def _is_credit_note(document: Snapshot) -> bool:
    return document.kind == DocumentKind.CREDIT_NOTE
