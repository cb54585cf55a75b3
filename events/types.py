"""The types of event, and who may hear of each."""

from dataclasses import dataclass

from tenants.capabilities import Can


@dataclass(frozen=True)
class EventType:
    needs: Can
    reaches_customer: bool = True


def _types(names: str, needs: Can, *, reaches_customer: bool = True) -> dict[str, EventType]:
    return dict.fromkeys(names.split(), EventType(needs, reaches_customer))


# What a reseller hears of its own account with the operator. The names differ, so that none is taken for a customer's.
AS_WHOLESALE = {
    "tenant.suspended": "wholesale.suspended",
    "tenant.resumed": "wholesale.resumed",
    "invoice.issued": "wholesale.invoice_issued",
    "invoice.overdue": "wholesale.invoice_overdue",
    "invoice.paid": "wholesale.invoice_paid",
    "credit_note.issued": "wholesale.credit_note_issued",
    "balance.low": "wholesale.balance_low",
    "rates.changed": "wholesale.rates_changed",
}
TYPES = {
    **_types("tenant.created tenant.updated tenant.suspended tenant.resumed", Can.READ_CUSTOMERS),
    **_types("tenant.closing tenant.closed tenant.reopened", Can.READ_CUSTOMERS),
    **_types("tenant.deleted", Can.READ_CUSTOMERS, reaches_customer=False),
    **_types("number.assigned number.updated number.released", Can.READ_BILLING),
    **_types("subscription.created subscription.ended", Can.READ_BILLING),
    **_types("recurring_item.created recurring_item.updated recurring_item.ended", Can.READ_BILLING),
    **_types("invoice.issued invoice.paid invoice.overdue invoice.credited", Can.READ_INVOICES),
    **_types("invoice.written_off invoice.reopened credit_note.issued", Can.READ_INVOICES),
    **_types("payment.received payment.failed payment.reversed payment.refunded", Can.READ_INVOICES),
    **_types("top_up.received top_up.reversed balance.low", Can.READ_BILLING),
    **_types("rates.changed", Can.READ_RATES),
    **_types("price.changed price_rise.scheduled price_rise.withdrawn", Can.READ_CATALOGUE, reaches_customer=False),
    **_types("import.finished import.failed import.undone", Can.READ_IMPORTS, reaches_customer=False),
    **_types("alert.raised", Can.READ_ALERTS, reaches_customer=False),
    **_types(" ".join(AS_WHOLESALE.values()), Can.READ_WHOLESALE_ACCOUNT, reaches_customer=False),
}
ALERT_RAISED = "alert.raised"
TEST = "webhook.test"  # sent on request, and never stored

# An event that needs one of these shows what the operator or a reseller pays.
SHOWING_COSTS = frozenset({Can.READ_BUY_SIDE, Can.READ_MARGIN})
