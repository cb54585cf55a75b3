from datetime import UTC, datetime

import pytest
from django.utils import timezone

from tests.cdrs.sample_calls import add_rate
from tests.invoices.billing import bill, call


@pytest.fixture(autouse=True)
def _second_of_april(monkeypatch):
    monkeypatch.setattr(timezone, "now", lambda: datetime(2026, 4, 2, 12, tzinfo=UTC))


@pytest.fixture
def invoice_for(make_tenant):
    """A new tenant's invoice for March. The first is INV-00001."""

    def make(name, dollars, **fields):
        tenant = make_tenant(name, **fields)
        add_rate(tenant, price="1.00", increment=60)
        call(tenant, dollars)
        return bill(tenant)

    return make
