"""A call whose last row comes after its invoice. A second costs 0.01."""

import pytest

from tests.cdrs.legs.pbx import played
from tests.cdrs.readers.call_files import master_csv
from tests.cdrs.sample_calls import add_rate
from tests.cdrs.sample_imports import load, owed
from tests.invoices.billing import APRIL, bill, credit, figures, utc


@pytest.mark.parametrize(("credited", "due"), [(None, "8.40"), ("1.00", "7.20")])
def test_the_next_invoice_charges_only_the_new_time(make_tenant, vat, set_clock, credited, due):
    tenant = make_tenant(country="GB")
    add_rate(tenant, "44", "0.60", 1)
    first, second = played("transferred", 3, 400, 300, now=utc("2026-03-31T23:50").timestamp()).rows
    load(master_csv(first), tenant=tenant)
    march = bill(tenant)
    assert figures(march) == ("4.00", "0.80", "4.80")
    if credited:
        credit(march, credited)
    load(master_csv(second), tenant=tenant)
    set_clock("2026-05-02T12:00")
    assert figures(bill(tenant, APRIL)) == ("3.00", "0.60", "3.60")
    assert f"{owed(tenant):.2f}" == due
