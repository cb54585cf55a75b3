from collections.abc import Callable
from typing import Any

from django import forms

from billing_portal.money import MINOR_UNIT_PLACES
from billing_portal.ui.zones import zone_choices
from tenants.changing import change_tenant
from tenants.models import Extension, Partner, Seller, Tenant
from tenants.models.domains import clean_domain
from tenants.sellers import has_several_sellers
from tenants.viewer import Viewer

# Fields for those of `tenants.changing.KEPT_SETTINGS` that the form asks for. Each takes the tenant, unsaved if new.
ADDED_FIELDS: dict[str, Callable[[Tenant], forms.Field]] = {}


class TenantForm(forms.ModelForm):
    timezone = forms.ChoiceField(
        label="Time zone",
        choices=zone_choices,
        initial="UTC",
        help_text="Its days, months and time bands follow this clock.",
    )
    currency = forms.ChoiceField(
        choices=[(code, code) for code in sorted(MINOR_UNIT_PLACES)],
        initial="USD",
        help_text="Fixed once it has a rate or a charge.",
    )
    partner = forms.ModelChoiceField(Partner.objects.order_by("name"), required=False, empty_label="None")
    domains = forms.CharField(
        required=False, max_length=2000, help_text="Its own sign-in addresses, with commas between them."
    )

    class Meta:
        model = Tenant
        fields = [
            *("name", "email", "country", "timezone", "currency", "partner"),
            *("rounding_mode", "rounding_places", "domains", "max_extensions"),
        ]
        labels = {
            "rounding_mode": "Round each call",
            "rounding_places": "To decimal places",
            "max_extensions": "Limit on extensions",
        }
        help_texts = {
            "country": "Two letters, such as GB. Says how nationally dialled numbers read.",
            "max_extensions": "Leave empty for no limit.",
        }

    def __init__(self, *args: Any, viewer: Viewer | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if viewer and viewer.seller:
            del self.fields["partner"], self.fields["currency"]
        elif has_several_sellers(viewer):
            self.fields["seller"] = forms.ModelChoiceField(
                Seller.objects.order_by("pk"),
                initial=self.instance.seller_id,
                required=False,
                empty_label=None,
                help_text="Who invoices it. Fixed once it has a call or a charge.",
            )
        self.fields["rounding_places"].widget.attrs.update(min=2, max=6)
        # A form that is sent without one leaves that setting as it is.
        shown = [name for name in ADDED_FIELDS if name in self.data or not self.is_bound]
        self.fields |= {name: ADDED_FIELDS[name](self.instance) for name in shown}
        self.order_fields(["name", "email", "seller", "country", "timezone", "currency", *ADDED_FIELDS])
        if self.instance.pk:
            self.initial["domains"] = ", ".join(map(str, self.instance.domains.order_by("-is_primary", "pk")))

    def clean_domains(self) -> list[str]:
        return [clean_domain(name) for name in self.cleaned_data["domains"].replace(",", " ").split()]

    def save(self, commit: bool = True) -> Tenant:
        added = {name: self.cleaned_data[name] for name in ADDED_FIELDS.keys() & self.changed_data}
        if seller := self.cleaned_data.get("seller"):
            added["seller"] = seller
        return change_tenant(super().save(commit=False), {"domains": self.cleaned_data["domains"], **added})


class ExtensionForm(forms.ModelForm):
    status = forms.ChoiceField(choices=[("active", "Active"), ("disabled", "Disabled")])

    class Meta:
        model = Extension
        fields = ["extension_number", "display_name", "email", "status", "voicemail_enabled"]


class PartnerForm(forms.ModelForm):
    class Meta:
        model = Partner
        fields = ["name", "email"]
