"""The manual's worked examples, played through the product. The expected figures are read from the pages."""

from datetime import datetime
from decimal import Decimal as D

import pytest
from django.utils import timezone

from invoices.commissions import commission_statements, set_commission
from invoices.models import BillingProfile, TaxRate
from ledger.catalogue.recurring import add_recurring_item
from ledger.models import Entry
from ledger.posting.nets import nets_of
from tenants.models import Partner
from tests.cdrs.readers.call_files import master_csv
from tests.cdrs.sample_calls import add_rate
from tests.cdrs.sample_imports import load, owed, row
from tests.docs.manual import amounts_in, table_under
from tests.invoices.billing import APRIL, MARCH, bill, call


@pytest.fixture
def second_of_april(monkeypatch):
    monkeypatch.setattr(timezone, "now", lambda: datetime.fromisoformat("2026-04-02T12:00+00:00"))


def rent_seats_in_march(tenant, price):
    days = {"starts_on": MARCH.first_day, "ends_on": MARCH.last_day}
    add_recurring_item(tenant, description="Seats", quantity=1, unit_price=D(price), **days)


def test_call_identity(tenant):
    add_rate(tenant, price="0.60", increment=1)
    calls = [
        row(number, billsec=str(seconds), duration=str(seconds + 10), end=f"2024-07-15 12:{end}")
        for number, (seconds, end) in enumerate([(60, "01:10"), (90, "01:40"), (30, "00:40")])
    ]
    files = [(calls[:2], "UTC"), (calls[:2], "UTC"), (calls, "UTC"), (calls, "Europe/Berlin")]
    for (rows, zone), (_, *figures) in zip(
        files, table_under("reference/call-identity.md", "A worked example"), strict=True
    ):
        report = load(master_csv(*rows), tenant=tenant, options={"timezone": zone}).report
        assert [report["stored"], report["duplicates"], report["refused_rows"], owed(tenant)] == list(map(D, figures))


@pytest.mark.parametrize(
    ("line", "rates", "treatment"),
    [(0, {"VAT": 20}, "standard"), (1, {"GST": 5, "PST": 7}, "standard"), (2, {"VAT": 20}, "reverse_charge")],
)
def test_tax(second_of_april, tenant, line, rates, treatment):
    for name, percent in rates.items():
        TaxRate.objects.create(name=name, percent=D(percent))
    BillingProfile.objects.create(tenant=tenant, tax_treatment=treatment)
    rent_seats_in_march(tenant, "39.95")
    add_rate(tenant, price="0.10", increment=1)
    call(tenant, seconds=12_429)
    invoice = bill(tenant)
    *_, taxes, total = table_under("reference/tax.md", "A worked example")[line]
    assert (invoice.subtotal, invoice.tax, invoice.total) == (D("60.67"), sum(map(D, amounts_in(taxes))), D(total))


@pytest.mark.parametrize(
    ("line", "aim", "left"),
    [
        (0, {"lines": [{"line": 2, "amount": "10.00"}]}, (40, 0, 30)),
        (1, {"lines": [{"line": 1, "amount": "15.00"}]}, (25, 10, 30)),
        (2, "two calls", (40, D("8.5"), 30)),
        (3, {"amount": "8.00"}, (36, 9, 27)),
        (4, {}, (0, 0, 0)),
    ],
)
def test_credit_notes(second_of_april, api, make_tenant, partner, line, aim, left):
    tenant = make_tenant(partner=partner)
    set_commission(partner, D(100), MARCH.first_day)
    rent_seats_in_march(tenant, "40.00")
    add_rate(tenant, "33", "0.10", 60, "France")
    add_rate(tenant, price="0.10", increment=60)
    to_france = [call(tenant, minutes, to="+33142685300") for minutes in (12, 3, 85)]
    call(tenant, 300)
    body = {"call_ids": [each.pk for each in to_france[:2]]} if aim == "two calls" else aim
    assert api.post(f"/api/invoices/{bill(tenant).pk}/credit-notes", {"reason": "In error", **body}).status_code == 201

    seats, *france, usa = (D(net.credit) / 10**6 for net in nets_of(Entry.objects.all()))
    assert (seats, sum(france), usa) == left
    fall = -sum(each.commission for each in commission_statements(APRIL.first_day, Partner.objects.all()))
    assert fall == sum(map(D, amounts_in(table_under("reference/corrections.md", "Credit notes")[line][2])))
