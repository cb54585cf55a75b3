"""Forms for a deck's US rules and an area code's state."""

from django import forms

from rating.jurisdictions.states import STATE_NAMES
from rating.models import Deck
from rating.models.area_codes import validate_area_code
from tenants.models import Tenant

NOWHERE = "none"


def has_us_business() -> bool:
    """Without it, a form asks about US calls only for a number or prefix that begins with 1."""
    return Tenant.objects.filter(country="US").exists() or Deck.objects.filter(uses_lrn=True).exists()


class UsRulesForm(forms.ModelForm):
    class Meta:
        model = Deck
        fields = ["uses_lrn", "unplaced_caller_pays"]


class AreaCodeForm(forms.Form):
    code = forms.CharField(label="Area code", max_length=20, validators=[validate_area_code])
    state = forms.ChoiceField(
        choices=[("", "Choose one"), *STATE_NAMES.items(), (NOWHERE, "None: its numbers cannot be placed")]
    )
