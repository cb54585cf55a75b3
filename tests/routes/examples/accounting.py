from invoices.exports.batches import withdraw_batch
from tests.invoices.accounting_files import set_up
from tests.routes.example import Example

_XERO = Example(body={"program": "xero", "currency": "USD"})


def _export_again(side):
    withdraw_batch(side.accounting_batch)
    return Example(body={"setup_id": set_up("xero").pk})


EXAMPLES = {
    "POST api-accounting-setup-list": Example(body={"program": "quickbooks", "currency": "USD"}),
    "PUT api-accounting-setup-detail": _XERO,
    "PATCH api-accounting-setup-detail": _XERO,
    "DELETE api-accounting-setup-detail": lambda side: Example(parts={"pk": set_up("datev").pk}),
    "POST api-accounting-batch-list": _export_again,
}
