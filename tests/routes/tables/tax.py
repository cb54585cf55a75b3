from invoices.documents.periods import today
from tests.routes.rules import ADMIN, NOBODY, OPERATORS, SIGNED_IN, Route, each


def _today(side):
    return {"first_day": today().isoformat(), "last_day": today().isoformat()}


ROUTES = {
    **each("invoices:tax-report api-tax-report", Route(OPERATORS, query=_today)),
    "invoices:choose-tax": Route(NOBODY, pk="invoice.pk"),
    "invoices:schedule-tax-rate": Route(ADMIN, pk="tax_rate.pk"),
    "api-tax-rate-list": Route(OPERATORS),
    "api-tax-rate-detail": Route(OPERATORS, pk="tax_rate.pk"),
    "api-invoice-settings-detail": Route(OPERATORS, pk="tenant.seller_id"),
    "api-billing-details": Route(SIGNED_IN, pk="tenant.pk"),
}
