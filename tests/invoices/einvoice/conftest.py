from functools import partial

import pytest

from tests.invoices.einvoice.parties import add_customer, set_up_seller


@pytest.fixture
def customer(make_tenant):
    """Makes a customer of a German seller, whose tax is 19%."""
    set_up_seller()
    return partial(add_customer, make_tenant)
