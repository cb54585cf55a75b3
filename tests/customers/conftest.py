from tests.catalogue.conftest import faults, make_product  # noqa: F401
from tests.invoices.conftest import set_clock, tenant, vat  # noqa: F401
