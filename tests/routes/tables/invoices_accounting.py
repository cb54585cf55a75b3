from invoices.documents.periods import today
from invoices.exports.batches import make_batch
from tests.invoices.accounting_files import set_up
from tests.routes.rules import ADMIN, NOBODY, OPERATORS, Route, each


def populate(side):
    side.accounting_setup = set_up("xero", side.tenant.seller_id)
    side.accounting_batch = make_batch(side.accounting_setup)


_PAGES = {
    "accounting": Route(OPERATORS),
    "new-accounting-setup": Route(ADMIN, query=lambda side: {"program": "datev"}),
    **each(
        "edit-accounting-setup delete-accounting-setup accounting-codes new-accounting-batch",
        Route(ADMIN, pk="accounting_setup.pk"),
    ),
    **each("accounting-batch accounting-batch-file", Route(OPERATORS, pk="accounting_batch.pk")),
    "withdraw-accounting-batch": Route(ADMIN, pk="accounting_batch.pk"),
}
ROUTES = {
    **{f"invoices:{name}": route for name, route in _PAGES.items()},
    "api-journal": Route(OPERATORS, query=lambda side: dict.fromkeys(("first_day", "last_day"), str(today()))),
    **each("setup-list batch-list", Route(OPERATORS), "api-accounting-"),
    **each("detail waiting", Route(OPERATORS, pk="accounting_setup.pk"), "api-accounting-setup-"),
    **each("detail file", Route(OPERATORS, pk="accounting_batch.pk"), "api-accounting-batch-"),
    "api-accounting-batch-withdraw": Route(NOBODY, pk="accounting_batch.pk"),
}
