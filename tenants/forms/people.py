import re
from collections.abc import Sequence
from datetime import datetime, time, timedelta
from typing import Any

from django import forms
from django.template.defaultfilters import pluralize
from django.utils import timezone

from billing_portal.languages import say
from billing_portal.ui.forms import DateInput, TenantField
from billing_portal.ui.zones import ZonedForm
from tenants.addresses import LONGEST_ADDRESS, MOST_ADDRESSES
from tenants.keys import scopes_open_to
from tenants.models import ApiKey, Partner, Role, Seller, Tenant, User
from tenants.models.users import SELLER_ROLES, TENANT_ROLES
from tenants.viewer import Viewer

_LONGEST_KEY_LIFE = timedelta(days=366 * 50)


class UserForm(forms.ModelForm):
    tenant = TenantField(Tenant.objects.all(), required=False, help_text="For a tenant's user or admin.")
    partner = forms.ModelChoiceField(
        Partner.objects.order_by("name"), required=False, empty_label="None", help_text="For a partner's user."
    )
    seller = forms.ModelChoiceField(
        Seller.objects.resellers().order_by("name"),
        label="Reseller",
        required=False,
        empty_label="None",
        help_text="For a reseller's admin or viewer.",
    )

    class Meta:
        model = User
        fields = ["email", "name", "role", "tenant", "partner", "seller", "is_active"]
        labels = {"is_active": "May sign in"}
        help_texts = {
            "role": "An operator admin changes everything. A billing clerk handles money and invoices. "
            "Support reads all but buy costs. A tenant admin keeps its billing address and users. "
            "The other roles only read.",
            "is_active": "Turning this off ends their sessions. API keys that they issued go on working.",
        }

    def __init__(self, *args: Any, viewer: Viewer | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.reseller = viewer.seller if viewer else None
        self.fields["tenant"].widget.attrs["placeholder"] = "None"
        if not self.instance.pk:
            del self.fields["is_active"]
        if self.reseller:
            self._offer_roles({*TENANT_ROLES, *SELLER_ROLES})
            self.fields[
                "role"
            ].help_text = "A reseller admin changes everything, and a tenant admin its own details and users."
            self.fields["seller"].widget, self.fields["seller"].disabled = forms.HiddenInput(), True
            del self.fields["partner"]
        elif not Seller.objects.resellers().exists():
            self._offer_roles(set(Role) - set(SELLER_ROLES))
            del self.fields["seller"]
        else:
            self.fields["role"].help_text = f"A reseller admin runs its own customers. {self.fields['role'].help_text}"

    def clean(self) -> dict[str, Any]:
        values = super().clean() or {}
        if self.reseller:
            values["seller"] = self.reseller if values.get("role") in SELLER_ROLES else None
        return values

    def _offer_roles(self, roles: set[Role]) -> None:
        field: Any = self.fields["role"]
        field.choices = [(value, label) for value, label in field.choices if not value or value in roles]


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
    seller = forms.ModelChoiceField(
        Seller.objects.resellers().order_by("name"),
        label="Reseller",
        required=False,
        empty_label="None",
        help_text="Limits the key to this reseller's customers.",
    )
    addresses = forms.CharField(
        label="Only from",
        required=False,
        max_length=MOST_ADDRESSES * (LONGEST_ADDRESS + 2),
        help_text="IP addresses or networks, such as 203.0.113.7, 2001:db8::/48. Leave empty for anywhere.",
    )
    expires_at = forms.DateField(label="Last day", required=False, widget=DateInput)

    def __init__(self, viewer: Viewer, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choices = [(scope.value, f"{say(scope.label)} ({scope.value})") for scope in scopes_open_to(viewer)]
        self.fields["scopes"].choices = choices  # type: ignore[attr-defined]
        if not viewer.is_staff:
            del self.fields["tenant"]
        if not viewer.is_operator:
            del self.fields["partner"]
        if not (viewer.is_operator and viewer.sellers().filter(wholesale_tenant__isnull=False).exists()):
            del self.fields["seller"]

    def clean_addresses(self) -> list[str]:
        return re.findall(r"[^\s,;]+", self.cleaned_data["addresses"])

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
        r"^#[0-9a-fA-F]{6}\Z",
        max_length=64,
        widget=forms.ColorInput,
        error_messages={"invalid": "Write the colour like #4f46e5."},
    )
    logo = forms.FileField(
        required=False,
        widget=forms.FileInput({"accept": "image/png,image/jpeg,image/webp,image/gif"}),
        help_text="PNG, JPEG, WebP or GIF, up to 2 MB.",
    )
    remove_logo = forms.BooleanField(label="Remove the logo", required=False)
