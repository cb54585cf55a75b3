from datetime import datetime, time, timedelta
from typing import Any

from django import forms
from django.utils import timezone

from billing_portal.ui.forms import DateInput, TenantField
from tenants.keys import scopes_open_to
from tenants.models import Partner, Tenant, User
from tenants.viewer import Viewer

_LONGEST_KEY_LIFE = timedelta(days=366 * 50)


class UserForm(forms.ModelForm):
    tenant = TenantField(Tenant.objects.all(), required=False, help_text="For a tenant user.")
    partner = forms.ModelChoiceField(
        Partner.objects.order_by("name"), required=False, empty_label="None", help_text="For a partner's user."
    )

    class Meta:
        model = User
        fields = ["email", "name", "role", "tenant", "partner", "is_active"]
        labels = {"is_active": "May sign in"}
        help_texts = {"role": "An operator admin changes everything. The other roles only read."}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["tenant"].widget.attrs["placeholder"] = "None"
        if not self.instance.pk:
            del self.fields["is_active"]


class KeyForm(forms.Form):
    name = forms.CharField(max_length=255, help_text="What will use it, so that you know which to revoke.")
    scopes = forms.MultipleChoiceField(widget=forms.CheckboxSelectMultiple)
    tenant = TenantField(Tenant.objects.all(), required=False, help_text="Limits the key to this tenant.")
    partner = forms.ModelChoiceField(
        Partner.objects.order_by("name"),
        required=False,
        empty_label="None",
        help_text="Limits the key to this partner's tenants.",
    )
    expires_at = forms.DateField(label="Last day", required=False, widget=DateInput)

    def __init__(self, viewer: Viewer, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choices = [(scope.value, f"{scope.label} ({scope.value})") for scope in scopes_open_to(viewer)]
        self.fields["scopes"].choices = choices  # type: ignore[attr-defined]
        if not viewer.can_write:
            del self.fields["tenant"], self.fields["partner"]

    def clean_expires_at(self) -> datetime | None:
        day = self.cleaned_data["expires_at"]
        if day is None:
            return None
        if not timezone.localdate() <= day <= timezone.localdate() + _LONGEST_KEY_LIFE:
            raise forms.ValidationError("Choose today or a day in the next 50 years, or leave this empty.")
        return datetime.combine(day, time.max, timezone.get_current_timezone())


class BrandingForm(forms.Form):
    name = forms.CharField(max_length=100, help_text="Shown on pages, emails and invoices.")
    colour = forms.RegexField(
        r"^#[0-9a-fA-F]{6}\Z", widget=forms.ColorInput, error_messages={"invalid": "Write the colour like #4f46e5."}
    )
    logo = forms.FileField(
        required=False,
        widget=forms.FileInput({"accept": "image/png,image/jpeg,image/webp,image/gif"}),
        help_text="PNG, JPEG, WebP or GIF, up to 2 MB.",
    )
    remove_logo = forms.BooleanField(label="Remove the logo", required=False)
