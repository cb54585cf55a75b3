"""The tax report, and the documents behind it."""

from collections.abc import Iterator
from decimal import Decimal

from billing_portal.money import round_to_minor_unit
from billing_portal.tables import Cell
from invoices.documents.snapshot import buyer_of
from invoices.forms.tax import TaxReportForm
from invoices.tax.report import reported_documents, tax_report, taxed_documents
from tenants.exports.sheet import Query, Sheet, checked, counter_of
from tenants.sellers import named_seller
from tenants.viewer import Viewer

_TAX = ("Currency", "Tax", "Category", "Percent", "Base", "Amount")
_OWN = ("Own currency", "Base in own currency", "Amount in own currency")
_MANY_DOCUMENTS = 5000


def _exact(currency: str, *amounts: Decimal | None) -> list[Cell]:
    return [None if amount is None else round_to_minor_unit(amount, currency) for amount in amounts]


def by_rate(viewer: Viewer, query: Query) -> Sheet:
    form = checked(TaxReportForm(query))
    asked = (form.period, named_seller(viewer, query.get("seller")).pk, form.basis)

    def rows() -> Iterator[list[Cell]]:
        for row in tax_report(*asked).rates:
            own = _exact(row.own_currency, row.own_base, row.own_tax)
            figures = _exact(row.currency, row.base, row.tax)
            yield [row.currency, row.name, row.category, row.percent, *figures, row.own_currency, *own, row.documents]

    documents = counter_of(reported_documents(*asked))
    return Sheet(
        [*_TAX, *_OWN, "Documents"],
        rows(),
        lambda limit: min(documents(1), 1),  # A few rows at most, and counting them is all of the work.
        is_slow=lambda: documents(_MANY_DOCUMENTS) == _MANY_DOCUMENTS,
    )


def by_document(viewer: Viewer, query: Query) -> Sheet:
    form = checked(TaxReportForm(query))
    asked = (form.period, named_seller(viewer, query.get("seller")).pk, form.basis)

    def rows() -> Iterator[list[Cell]]:
        for document, taxes, exchange, _ in taxed_documents(*asked):
            buyer, currency = buyer_of(document), document.currency
            about = [document.number, document.kind, document.issued_on, document.last_day]
            for place, tax in enumerate(taxes):
                yield [
                    *(*about, buyer.name, buyer.country, buyer.tax_id),
                    *(currency, tax.name, tax.category, tax.percent, *_exact(currency, tax.base, tax.amount)),
                    *(
                        (exchange.currency, exchange.convert(tax.base), exchange.convert(tax.amount), exchange.rate)
                        if exchange
                        else (None,) * 4
                    ),
                    *_exact(currency, None if place else document.taxed_before),
                ]

    header = ["Number", "Kind", "Issued", "Last day", "Customer", "Country", "Tax ID", *_TAX, *_OWN]
    return Sheet([*header, "Exchange rate", "Taxed before"], rows(), counter_of(reported_documents(*asked)))
