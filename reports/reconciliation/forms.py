"""The form that uploads a supplier's bill."""

from django import forms

from billing_portal.ui.forms import CodeField
from billing_portal.validators import validate_country, validate_time_zone
from rating.models import Supplier


class UploadForm(forms.Form):
    supplier = forms.ModelChoiceField(Supplier.objects.order_by("name"), empty_label=None)
    file = forms.FileField(label="Itemised bill", help_text="Any layout that a call import reads.")
    timezone = forms.CharField(
        label="Time zone",
        max_length=100,
        required=False,
        validators=[validate_time_zone],
        help_text="Such as Europe/London. Needed only if the clocks changed during the bill.",
    )
    country = CodeField(
        max_length=64,
        required=False,
        validators=[validate_country],
        help_text="Such as GB, if the bill has national numbers.",
    )
