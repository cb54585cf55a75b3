"""The tax on a period's documents. It adds up what they say, and works out no tax of its own."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from django.db.models import CharField, Exists, OuterRef, Q, Sum, TextChoices, Value
from django.db.models.functions import Cast, Concat
from django.template.defaultfilters import pluralize
from django.utils import timezone

from billing_portal.money import from_micros, round_to_minor_unit
from invoices.documents.periods import Period
from invoices.documents.snapshot import SnapshotTax, exchange_of, taxes_of
from invoices.documents.terms import tax_day
from invoices.models import DocumentKind, Invoice, InvoiceQuerySet, InvoiceSettings, Prepayment, TaxCategory
from invoices.models.documents import receipt_key
from invoices.models.settings import percent_text
from invoices.tax.own_currency import Exchange, find_exchange, tax_currency_of
from ledger.models import Entry, Kind

_ZERO = Decimal(0)
_IS_PREPAID_USAGE = Q(kind=DocumentKind.STATEMENT) | Q(corrects__kind=DocumentKind.STATEMENT)
_FIGURES = ("subtotal", "taxed_before", "tax", "total", "currency", "stored_taxes", "tax_note", "snapshot")
_READ = (*_FIGURES, "kind", "serial", "number", "issued_on", "last_day", "due_on", "seller", "buyer", "corrects__kind")


class Basis(TextChoices):
    ISSUED = "issued", "The day of issue"
    SERVICE = "service", "The last day of service"  # A credit note still counts on its day of issue.


class TaxedDocument(NamedTuple):
    document: Invoice
    taxes: list[SnapshotTax]
    exchange: Exchange | None  # into the seller's own currency: 1 for that itself, and None if no rate is known
    is_converted_late: bool  # The document states no such rate.


@dataclass
class RateRow:
    currency: str
    name: str
    category: str
    percent: Decimal
    own_currency: str
    documents: int = 0
    base: Decimal = _ZERO
    tax: Decimal = _ZERO
    own_base: Decimal | None = _ZERO
    own_tax: Decimal | None = _ZERO

    @property
    def label(self) -> str:
        return f"{self.name} {percent_text(self.percent)}" if self.name else "No tax"

    @property
    def category_label(self) -> str:
        return TaxCategory(self.category).label

    def add(self, tax: SnapshotTax, exchange: Exchange | None) -> None:
        self.documents += 1
        self.base += tax.base
        self.tax += tax.amount
        if exchange and self.own_base is not None and self.own_tax is not None:
            self.own_base += exchange.convert(tax.base)
            self.own_tax += exchange.convert(tax.amount)
        else:
            self.own_base = self.own_tax = None


@dataclass
class CurrencyTotal:
    currency: str
    documents: int = 0
    subtotal: Decimal = _ZERO
    taxed_before: Decimal = _ZERO
    tax: Decimal = _ZERO
    total: Decimal = _ZERO
    statements: Decimal = _ZERO
    untaxed_top_ups: Decimal = _ZERO

    @property
    def base(self) -> Decimal:
        return self.subtotal - self.taxed_before

    def add(self, document: Invoice) -> None:
        self.documents += 1
        self.subtotal += document.subtotal
        self.taxed_before += document.taxed_before
        self.tax += document.tax
        self.total += document.total


@dataclass
class TaxReport:
    period: Period
    basis: str
    own_currency: str
    rates: list[RateRow] = field(default_factory=list)
    totals: list[CurrencyTotal] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def own_tax(self) -> Decimal | None:
        if not self.own_currency or any(row.tax and row.own_tax is None for row in self.rates):
            return None
        return sum((row.own_tax or _ZERO for row in self.rates), _ZERO)

    @property
    def converts(self) -> bool:
        return bool(self.own_currency) and any(row.currency != self.own_currency for row in self.rates)


def tax_report(period: Period, seller_id: int, basis: str = Basis.ISSUED) -> TaxReport:
    own = tax_currency_of(InvoiceSettings.load(seller_id))
    rates: dict[tuple[str, str, str, Decimal], RateRow] = {}
    totals: dict[str, CurrencyTotal] = {}
    unconverted, late = Counter[str](), 0

    def total_in(currency: str) -> CurrencyTotal:
        return totals.setdefault(currency, CurrencyTotal(currency))

    for document, taxes, exchange, is_converted_late in taxed_documents(period, seller_id, basis):
        total_in(document.currency).add(document)
        for tax in taxes:
            key = (document.currency, tax.name, tax.category, tax.percent)
            rates.setdefault(key, RateRow(*key, own)).add(tax, exchange)
        if own and not exchange:
            unconverted[document.currency] += 1
        late += is_converted_late
    statements = _documents(period, seller_id, basis).filter(_IS_PREPAID_USAGE).order_by().values_list("currency")
    for currency, amount in statements.annotate(Sum("subtotal")):
        total_in(currency).statements = amount
    for currency, credit in _untaxed_top_ups(period, seller_id):
        total_in(currency).untaxed_top_ups = round_to_minor_unit(from_micros(credit), currency)
    order = TaxCategory.values.index
    return TaxReport(
        period,
        basis,
        own,
        sorted(rates.values(), key=lambda row: (row.currency, order(row.category), row.name, -row.percent)),
        [totals[currency] for currency in sorted(totals)],
        list(_warnings(unconverted, late, own)),
    )


def reported_documents(period: Period, seller_id: int, basis: str) -> InvoiceQuerySet:
    """Invoices, receipts and their credit notes. A statement bears no tax, and another system declared its own."""
    return _documents(period, seller_id, basis).exclude(_IS_PREPAID_USAGE)


def taxed_documents(period: Period, seller_id: int, basis: str) -> Iterator[TaxedDocument]:
    own, find = tax_currency_of(InvoiceSettings.load(seller_id)), cache(find_exchange)
    documents = reported_documents(period, seller_id, basis).select_related("corrects").only(*_READ)
    for document in documents.order_by("serial").iterator(2000):
        exchange, is_late = exchange_of(document.snapshot or {}), False
        if document.currency == own:
            exchange = Exchange(own, Decimal(1), tax_day(document))
        elif not exchange or exchange.currency != own:
            exchange = find(document.currency, own, tax_day(document))
            is_late = exchange is not None
        yield TaxedDocument(document, taxes_of(document), exchange, is_late)


def _documents(period: Period, seller_id: int, basis: str) -> InvoiceQuerySet:
    days = (period.first_day, period.last_day)
    counted = Q(issued_on__range=days)
    if basis == Basis.SERVICE:
        is_credit = Q(kind=DocumentKind.CREDIT_NOTE)
        counted = (is_credit & counted) | (~is_credit & Q(last_day__range=days))
    return Invoice.objects.issued().made_here().filter(counted, issuer=seller_id)


def _untaxed_top_ups(period: Period, seller_id: int) -> list[tuple[str, int]]:
    """An exempt prepaid tenant's, say. No document above has them."""
    zone, of_tenant = timezone.get_default_timezone(), Q(tenant_id=OuterRef("tenant_id"))
    key = Concat(Value(receipt_key("")), Cast(OuterRef("entry_id"), CharField()))
    top_ups = Prepayment.objects.filter(
        ~Exists(Invoice.objects.filter(of_tenant, idempotency_key=key)),
        ~Exists(Entry.objects.filter(of_tenant, kind=Kind.TOP_UP_REVERSAL, source_id=OuterRef("entry_id"))),
        tenant__seller=seller_id,
        credit__gt=0,
        entry__kind=Kind.TOP_UP,
        entry__started_at__gte=period.starts_at(zone),
        entry__started_at__lt=period.ends_at(zone),
    )
    return list(top_ups.order_by().values_list("tenant__currency").annotate(Sum("credit")))


def _warnings(unconverted: Counter[str], late: int, own: str) -> Iterator[str]:
    for currency, count in sorted(unconverted.items()):
        yield (
            f"{count:,} document{pluralize(count)} in {currency} cannot be shown in {own}: "
            f"no exchange rate from {currency} to {own} is entered for {pluralize(count, 'its day,their days')}."
        )
    if late:
        yield (
            f"{late:,} document{pluralize(late, ' states,s state')} no tax in {own}. "
            f"Here, the exchange rate now entered for {pluralize(late, 'its,their')} last day is used."
        )
