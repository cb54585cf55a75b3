"""The form that starts a re-rating."""

from django import forms

from billing_portal.ui.forms import DateInput, TenantField
from billing_portal.ui.zones import ZonedForm
from tenants.models import Tenant


class RerateForm(ZonedForm, forms.Form):
    zone_name_without_tenant = "UTC"

    tenant = TenantField(Tenant.objects.all(), required=False)
    since = forms.DateField(label="First day", required=False, widget=DateInput)
    until = forms.DateField(label="Last day", required=False, widget=DateInput)
    prefix = forms.CharField(  # type: ignore[assignment]
        max_length=50, required=False, help_text="Only calls to numbers that start with this."
    )
    reason = forms.CharField(max_length=255, help_text="Tenants see it beside each corrected charge.")
