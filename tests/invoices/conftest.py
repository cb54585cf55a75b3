from datetime import datetime
from decimal import Decimal

import pytest
from django.utils import timezone

from invoices.models import TaxRate
from tests.cdrs.sample_calls import add_rate

pytest.register_assert_rewrite("tests.invoices.random_business")


@pytest.fixture(autouse=True)
def set_clock(monkeypatch):
    """Every test here starts on 2 April 2026, with March to bill."""

    def set_to(text):
        monkeypatch.setattr(timezone, "now", lambda: datetime.fromisoformat(f"{text}+00:00"))

    set_to("2026-04-02T12:00")
    return set_to


@pytest.fixture
def tenant(make_tenant):
    """It pays 0.10 a minute to the USA, by the second."""
    tenant = make_tenant(email="accounts@acme.example")
    add_rate(tenant, price="0.10", increment=1)
    return tenant


@pytest.fixture
def vat(db):
    return TaxRate.objects.create(name="VAT", percent=Decimal(20))
