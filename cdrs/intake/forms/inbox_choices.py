"""The form for a choice about one row in the inbox."""

from django import forms

from billing_portal.ui.forms import TenantField
from cdrs.models import Clue, Source
from cdrs.record import MAX_TEXT_LENGTH
from tenants.models import Tenant


class RuleForm(forms.Form):
    source = forms.ModelChoiceField(Source.objects.all(), widget=forms.HiddenInput)
    clue = forms.ChoiceField(choices=Clue.choices, widget=forms.HiddenInput)
    value = forms.CharField(max_length=MAX_TEXT_LENGTH, widget=forms.HiddenInput)
    tenant = TenantField(Tenant.objects.all())
