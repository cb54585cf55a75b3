from decimal import Decimal

import pytest

from tests.cdrs.sample_calls import add_rate


@pytest.fixture
def office(make_tenant):
    """A second costs 0.01 outbound, with a connect fee of 0.50, and 0.001 inbound."""
    tenant = make_tenant(country="GB")
    add_rate(tenant, "44", "0.60", 1, connect_fee=Decimal("0.50"))
    add_rate(tenant, "44808", "0.06", 1, direction="inbound")
    return tenant
