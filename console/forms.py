"""The form of the first run."""

from django import forms

from billing_portal.ui.forms import TenantField
from tenants.models import Tenant


class UploadForm(forms.Form):
    """The least that the pages for rate files and call files need. It is posted to them."""

    tenant = TenantField(Tenant.objects.all())
    file = forms.FileField()
