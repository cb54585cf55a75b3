"""Forms that choose the calls to replay, and their prices."""

from django import forms

from billing_portal.ui.forms import DayField
from rating.models import Deck


class PeriodForm(forms.Form):
    zone_name = ""  # a replay's days are those of whoever owns the rates

    since = DayField(label="From", required=False)
    until = DayField(label="To", required=False)


class CandidateForm(PeriodForm):
    candidate = forms.ModelChoiceField(Deck.objects.none(), label="Deck to try", required=False, empty_label="This one")
    field_order = ["candidate"]
