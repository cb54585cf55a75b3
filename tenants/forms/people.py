from collections.abc import Sequence
from datetime import datetime, time, timedelta
from typing import Any

from django import forms
from django.template.defaultfilters import pluralize
from django.utils import timezone

from billing_portal.ui.forms import DateInput, TenantField
from billing_portal.ui.zones import ZonedForm
from tenants.keys import scopes_open_to
from tenants.models import ApiKey, Partner, Tenant, User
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
        help_texts = {
            "role": "An operator admin changes everything. The other roles only read.",
            "is_active": "Turning this off ends their sessions. API keys that they issued go on working.",
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["tenant"].widget.attrs["placeholder"] = "None"
        if not self.instance.pk:
            del self.fields["is_active"]


class RemoveUserForm(forms.Form):
    revoke_keys = forms.BooleanField(required=False, initial=True)

    def __init__(self, issued: Sequence[ApiKey], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not issued:
            del self.fields["revoke_keys"]
            return
        field = self.fields["revoke_keys"]
        field.label = f"Revoke the {pluralize(len(issued), f'API key,{len(issued)} API keys')} that they issued"
        field.help_text = "They may have kept a copy. Whatever uses a revoked key is refused from its next request."
        if any(key.can_write for key in issued):
            field.initial = False
            field.help_text += " A switch may send calls with one of these: give it another key first."


class KeyForm(ZonedForm, forms.Form):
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
