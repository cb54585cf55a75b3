import pytest

from tests.cdrs.sample_calls import add_rate
from tests.invoices.billing import clock_from_second_of_april
from tests.payments.at_stripe import running_stand_in


@pytest.fixture
def set_clock(monkeypatch):
    """It starts on 2 April 2026, with March to bill. Invoices are then due on the 16th."""
    return clock_from_second_of_april(monkeypatch)


@pytest.fixture
def stripe(db, settings, set_clock):
    settings.EMAIL_IS_CONFIGURED = True
    with running_stand_in(settings) as at_stripe:
        at_stripe.connect()
        yield at_stripe


@pytest.fixture
def payer(make_tenant):
    """It pays 0.10 EUR a minute to the USA, by the second."""
    tenant = make_tenant(email="accounts@acme.example", currency="EUR")
    add_rate(tenant, price="0.10", increment=1)
    return tenant
