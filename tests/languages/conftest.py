import pytest

from invoices.models import BillingProfile
from tests.invoices.conftest import set_clock, tenant, vat  # noqa: F401


@pytest.fixture
def speak():
    def set_language(customer, language, **details):
        BillingProfile.objects.update_or_create(tenant=customer, defaults={"language": language, **details})

    return set_language
