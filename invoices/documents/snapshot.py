"""What a document says, as typed values. Its page, its PDF and its XML are rendered from this and its lines.

The figures and lines are the document's own frozen columns. `Invoice.snapshot` holds the rest: its `taxation` from the
drafting on, and everything else from the issuing.
"""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Any

from invoices.documents.parties import Party, seller_party
from invoices.documents.sellers import seller_details
from invoices.documents.terms import InvoicingTerms, load_terms, tax_day
from invoices.models import DocumentKind, Invoice, InvoiceFormat, InvoiceSettings, Language
from invoices.tax.categories import EXEMPTION_CODES, EXEMPTION_REASONS, Taxation, TaxCategory
from invoices.tax.own_currency import Exchange, find_exchange, tax_currency_of
from tenants.isolation.contexts import acting_for

VERSION = 1


@dataclass(frozen=True)
class SnapshotTax:
    name: str  # empty where no rate applies, and the row only gives the category
    category: str
    percent: Decimal
    base: Decimal
    amount: Decimal
    exemption_reason: str  # in English, and then the seller's own words
    exemption_code: str


@dataclass(frozen=True)
class Snapshot:
    """Amounts are positive where the customer pays, so a credit note's are negative."""

    version: int  # 0 for release 0.1.0's documents, whose parties have only free text
    kind: str
    number: str | None
    issued_on: date | None
    due_on: date | None
    first_day: date
    last_day: date
    currency: str
    language: str
    invoice_format: str
    seller: Party
    buyer: Party
    buyer_reference: str
    payment_days: int | None
    payment_terms: str
    payment_instructions: str
    footer: str
    last_day_of_service: date | None  # of a final invoice
    subtotal: Decimal
    taxed_before: Decimal  # the part of the subtotal that is in no tax's base
    taxation: Taxation
    taxes: list[SnapshotTax]
    tax: Decimal
    total: Decimal
    tax_currency: str  # the seller's own, or empty
    exchange: Exchange | None  # None in the seller's own currency, or if no rate was known

    @property
    def own_tax(self) -> Decimal | None:
        return sum((self.exchange.convert(tax.amount) for tax in self.taxes), Decimal(0)) if self.exchange else None


def snapshot_of(invoice: Invoice) -> Snapshot:
    """Of a draft, as it would be if it were issued now."""
    if invoice.is_draft:
        with acting_for(invoice.tenant_id):
            stored = SnapshotTaker().take(invoice, load_terms([invoice.tenant_id])[invoice.tenant_id])
    else:
        stored = invoice.snapshot or _from_printed(invoice)
    return read_snapshot(invoice, stored)


def read_snapshot(invoice: Invoice, stored: dict[str, Any]) -> Snapshot:
    figures = ("kind", "number", "issued_on", "due_on", "first_day", "last_day", "currency", "subtotal")
    closed_on = stored["last_day_of_service"]
    typed: dict[str, Any] = {
        **{name: getattr(invoice, name) for name in (*figures, "taxed_before", "tax", "total")},
        "seller": Party(**stored["seller"]),
        "buyer": Party(**stored["buyer"]),
        "last_day_of_service": closed_on and date.fromisoformat(closed_on),
        "taxation": taxation_of(invoice),
        "exchange": exchange_of(stored),
        "taxes": taxes_of(invoice),
    }
    return Snapshot(**stored | typed)


def taxation_of(invoice: Invoice) -> Taxation:
    if invoice.snapshot:
        return Taxation.from_stored(invoice.snapshot["taxation"])
    return Taxation.from_printed([tax.percent for tax in invoice.taxes], invoice.tax_note)


def buyer_of(invoice: Invoice) -> Party:
    """Of an issued document. It reads no lines."""
    return Party(**(invoice.snapshot or _from_printed(invoice))["buyer"])


def taxes_of(invoice: Invoice) -> list[SnapshotTax]:
    """At least one, but for a statement, its credit notes and another system's invoice. It reads no lines."""
    if invoice.is_brought_over or (invoice.corrects or invoice).kind == DocumentKind.STATEMENT:
        return []
    taxation = taxation_of(invoice)
    rows = [(*tax, category) for tax, category in zip(invoice.taxes, taxation.categories, strict=True)]
    untaxed = taxation.exemption or TaxCategory.OUTSIDE_SCOPE.value
    return [
        SnapshotTax(
            name,
            category,
            percent,
            base,
            amount,
            f"{EXEMPTION_REASONS[category]} {taxation.note}".strip() if category in EXEMPTION_REASONS else "",
            EXEMPTION_CODES.get(category, ""),
        )
        for name, percent, base, amount, category in rows
        or [("", Decimal(0), invoice.subtotal - invoice.taxed_before, Decimal(0), untaxed)]
    ]


class SnapshotTaker:
    """Reads each seller's settings and each exchange rate once, for however many documents."""

    def __init__(self) -> None:
        self.settings_of: Callable[[int], InvoiceSettings] = cache(InvoiceSettings.load)
        self.details_of: Callable[[InvoiceSettings, str], dict[str, str]] = cache(seller_details)
        self._find_exchange = cache(find_exchange)

    def take(self, document: Invoice, terms: InvoicingTerms) -> dict[str, Any]:
        """What `Invoice.snapshot` holds once the document is issued."""
        settings, profile = self.settings_of(terms.tenant.seller_id), terms.profile
        printed = self.details_of(settings, document.currency)
        closed_on = terms.tenant.last_day if document.ends_at and document.reason else None
        return {
            "version": VERSION,
            "language": profile.language,
            "invoice_format": profile.invoice_format,
            "seller": _given(seller_party(settings, printed["name"], document.currency)),
            "buyer": _given(terms.party),
            "buyer_reference": profile.reference,
            "payment_days": settings.payment_days if profile.payment_days is None else profile.payment_days,
            "payment_terms": profile.payment_terms,
            "payment_instructions": printed["payment_instructions"],
            "footer": printed["footer"],
            "last_day_of_service": closed_on and closed_on.isoformat(),
            "taxation": taxation_of(document).stored(),
            **self._own_currency(document, settings),
        }

    def _own_currency(self, document: Invoice, settings: InvoiceSettings) -> dict[str, Any]:
        if document.corrects:
            # Tax goes back as it was declared.
            original = document.corrects.snapshot or {}
            return {"tax_currency": original.get("tax_currency", ""), "exchange": original.get("exchange")}
        currency = tax_currency_of(settings)
        found = self._find_exchange(document.currency, currency, tax_day(document))
        exchange = {name: str(value) for name, value in asdict(found).items()} if found else None
        return {"tax_currency": currency, "exchange": exchange}


def _given(party: Party) -> dict[str, str]:
    return {name: value for name, value in vars(party).items() if value or name == "name"}


def exchange_of(stored: dict[str, Any]) -> Exchange | None:
    if found := stored.get("exchange"):
        return Exchange(found["currency"], Decimal(found["rate"]), date.fromisoformat(found["valid_from"]))
    return None


def _from_printed(invoice: Invoice) -> dict[str, Any]:
    seller, buyer = invoice.seller, invoice.buyer
    return {
        "version": 0,
        "language": Language.ENGLISH.value,
        "invoice_format": InvoiceFormat.PDF.value,
        "seller": {name: seller[name] for name in ("name", "address", "tax_id", "email")},
        "buyer": {name: buyer[name] for name in ("name", "address", "tax_id")},
        "buyer_reference": buyer["reference"],
        "payment_days": (invoice.due_on - invoice.issued_on).days if invoice.due_on and invoice.issued_on else None,
        "payment_terms": "",
        "payment_instructions": seller["payment_instructions"],
        "footer": seller["footer"],
        "last_day_of_service": None,
        "tax_currency": "",
    }
