"""Closing a month through the API, and what follows from it."""

from invoices.documents.periods import today
from tests.routes.rules import NOBODY, OPERATORS, Route, each
from tests.routes.tables.people_api import own_seller

_WITH_PARTNERS = Route(OPERATORS | {"partner"}, query=lambda side: {"month": f"{today():%Y-%m}"})

ROUTES = {
    **each("api-billing-run-list api-receivable-list api-receivable-totals", Route(OPERATORS)),
    "api-billing-run-detail": Route(OPERATORS, pk="billing_run.pk"),
    **each("draft issue", Route(NOBODY, pk="billing_run.pk"), "api-billing-run-"),
    **each("redraft send", Route(NOBODY, pk="invoice.pk"), "api-invoice-"),
    "api-numbering-detail": Route(OPERATORS, pk=own_seller),
    "api-numbering-confirm": Route(NOBODY, pk=own_seller),
    **each("statements export rate-list", _WITH_PARTNERS, "api-commission-"),
}
