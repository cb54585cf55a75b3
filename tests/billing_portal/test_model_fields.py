import pytest
from django.core.exceptions import ValidationError

from billing_portal.ui.forms import field_of
from invoices.models import BillingProfile
from tenants.models import Branding


@pytest.mark.parametrize(
    ("model", "name", "good", "bad"),
    [(Branding, "colour", "#4f46e5", "NaN"), (BillingProfile, "payment_days", 365, 366)],
)
def test_a_models_field_keeps_its_checks_in_a_plain_form(model, name, good, bad):
    field = field_of(model, name)
    assert field.clean(good) == good
    with pytest.raises(ValidationError):
        field.clean(bad)
