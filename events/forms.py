from typing import Any

from django import forms

from billing_portal.ui.forms import DateTimeInput
from billing_portal.ui.zones import ZonedForm
from billing_portal.validators import validate_year
from events.endpoints import LONGEST_OVERLAP_HOURS, USUAL_OVERLAP_HOURS, types_open_to
from events.models import LONGEST_URL, WebhookEndpoint


class EndpointForm(forms.Form):
    url = forms.CharField(label="Address", max_length=LONGEST_URL, help_text="Like https://crm.example.com/billing.")
    description = forms.CharField(max_length=200, required=False)
    types = forms.MultipleChoiceField(
        label="Events",
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text="Tick none to get them all, also types that are added later.",
    )
    is_enabled = forms.BooleanField(label="Send events to it", required=False)

    def __init__(self, data: Any = None, endpoint: WebhookEndpoint | None = None) -> None:
        endpoint = endpoint or WebhookEndpoint()
        super().__init__(data, initial={name: getattr(endpoint, name) for name in self.base_fields})
        self.fields["types"].choices = [(name, name) for name in types_open_to(endpoint)]  # type: ignore[attr-defined]
        if not endpoint.pk:
            del self.fields["is_enabled"]


class RotationForm(forms.Form):
    overlap_hours = forms.IntegerField(
        label="Hours for which the old secret still signs",
        min_value=0,
        max_value=LONGEST_OVERLAP_HOURS,
        initial=USUAL_OVERLAP_HOURS,
        help_text="Messages carry both signatures meanwhile. Give 0 if the old secret has leaked.",
    )


class ReplayForm(ZonedForm, forms.Form):
    since = forms.DateTimeField(label="Events since", widget=DateTimeInput, validators=[validate_year])
    includes_delivered = forms.BooleanField(label="Also those that were delivered", required=False)
