from decimal import Decimal

import pytest

from invoices.closing import verify as closings
from invoices.verify import documents
from ledger import verify as ledger
from ledger.catalogue import verify as catalogue
from ledger.catalogue.products import save_product
from ledger.models import Product
from tests.invoices.conftest import set_clock, tenant, vat  # noqa: F401
from tests.sellers.conftest import customer, its_admin, northern, wholesale_deck  # noqa: F401


@pytest.fixture
def make_product(db):
    def make(name="Seat", price="12", **terms):
        return save_product(Product(name=name, unit_price=Decimal(price), **terms))

    return make


@pytest.fixture
def faults():
    return lambda: [fault for part in (ledger, catalogue, documents, closings) for fault in part.find_faults()]
