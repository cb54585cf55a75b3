from datetime import date
from decimal import Decimal as D

from ledger.catalogue.discounts.agreements import add_discount
from ledger.catalogue.prices import record_usage, set_price
from ledger.catalogue.recurring import add_recurring_item
from reports.rollups import upkeep
from reports.rollups.verify import find_faults
from tests.invoices.billing import bill, call, credit, utc
from tests.invoices.conftest import set_clock, tenant  # noqa: F401
from tests.reports.revenue import revenue_of

MARCH = {"from": "2026-03-01", "to": "2026-03-31"}


def parts(figures):
    return figures.call_revenue, figures.rentals, figures.other_revenue, figures.revenue


def test_a_discount_counts_with_what_it_discounts(api, tenant):  # noqa: F811
    first, last = date(2026, 3, 1), date(2026, 3, 31)
    tenant.timezone = "America/Denver"  # its March ends in the operator's April
    tenant.save()
    call(tenant, 1000)
    add_recurring_item(tenant, description="Seats", unit_price=D(50), starts_on=first, ends_on=last)
    set_price("sms", "USD", D("0.10"))
    record_usage(tenant, "sms", quantity=200, started_at=utc("2026-03-10T09:00"), idempotency_key="sms")
    add_discount(tenant, description="Calls", percent=D(20), applies_to="calls", starts_on=first)
    add_discount(tenant, description="All", percent=D(10), starts_on=first)
    upkeep.catch_up()
    invoice = bill(tenant)
    # Calls of 100 less 20%, seats of 50 and messages of 20, each less 10%.
    page = api.get("/", MARCH)
    assert (parts(page.context["trends"].priced), invoice.subtotal) == ((72, 45, 18, 135), 135)
    assert "After 28.00 of discounts" in page.text
    assert page.context["top_lists"][0].lines[0].figures.revenue == 135
    report = api.get("/reports/", MARCH | {"by": "destination"})
    assert [line.figures.revenue for line, _ in report.context["lines"]] == [100]
    credit(invoice)
    assert (parts(revenue_of(tenant)), list(find_faults())) == ((0, 0, 0, 0), [])
