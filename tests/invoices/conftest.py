from decimal import Decimal

import pytest

from invoices.models import TaxRate
from tests.cdrs.sample_calls import add_rate
from tests.invoices.billing import clock_from_second_of_april

pytest.register_assert_rewrite("tests.invoices.random_business")


@pytest.fixture(autouse=True)
def set_clock(monkeypatch):
    """Every test here starts on 2 April 2026, with March to bill."""
    return clock_from_second_of_april(monkeypatch)


@pytest.fixture
def tenant(make_tenant):
    """It pays 0.10 a minute to the USA, by the second."""
    tenant = make_tenant(email="accounts@acme.example")
    add_rate(tenant, price="0.10", increment=1)
    return tenant


@pytest.fixture
def vat(db):
    return TaxRate.objects.create(name="VAT", percent=Decimal(20))
