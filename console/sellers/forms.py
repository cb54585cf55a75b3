from decimal import Decimal
from typing import Any

from django import forms

from billing_portal.ui.forms import TenantField, field_of
from billing_portal.ui.zones import zone_choices
from billing_portal.validators import validate_country
from ledger.forms.fields import AmountField
from ledger.models import BillingMode
from rating.forms.fields import currency_field
from rating.models import Deck
from rating.models.decks import HIGHEST_MARKUP, LOWEST_MARKUP
from tenants.models import OPERATOR_SELLER_ID, Branding, Seller, Tenant
from tenants.models.domains import clean_domain
from tenants.viewer import Viewer


def _percent_field(label: str, help_text: str, *, initial: int, least: Decimal) -> forms.DecimalField:
    return forms.DecimalField(
        label=label, help_text=help_text, initial=initial, min_value=least, max_value=HIGHEST_MARKUP, decimal_places=4
    )


class NamesForm(forms.Form):
    """What a seller is called, and where it is reached."""

    name = field_of(Seller, "name")
    domain = field_of(Seller, "domain")
    sender_address = field_of(Seller, "sender_address")

    def clean_domain(self) -> str:
        return self.cleaned_data["domain"] and clean_domain(self.cleaned_data["domain"])


class SellerForm(NamesForm):
    wholesale_tenant = TenantField(
        required=False,
        help_text="For a reseller: your tenant that pays for its customers' calls. Empty for a company of your own.",
    )

    def __init__(self, data: Any, viewer: Viewer, seller: Seller) -> None:
        names = ("name", "domain", "sender_address")
        initial = {name: getattr(seller, name) for name in names} | {"wholesale_tenant": seller.wholesale_tenant_id}
        super().__init__(data, initial=initial)
        self.fields["wholesale_tenant"].queryset = viewer.rows(Tenant)  # type: ignore[attr-defined]
        self.fields["wholesale_tenant"].widget.attrs["placeholder"] = "None"
        if seller.is_operator:
            del self.fields["wholesale_tenant"], self.fields["domain"]
            self.fields["sender_address"].help_text = "If empty, emails come from BILLING_FROM_EMAIL."


class DeckField(forms.ModelChoiceField):
    def label_from_instance(self, deck: Any) -> str:
        return f"{deck.name} ({deck.currency})"


class ResellerForm(NamesForm):
    email = forms.EmailField(
        label="Billing email",
        required=False,
        max_length=254,
        help_text="Your invoices go here, and its own invoices show it.",
    )
    country = forms.CharField(required=False, max_length=2, help_text="Two letters, such as GB.")
    timezone = forms.ChoiceField(
        label="Time zone",
        choices=zone_choices,
        initial="UTC",
    )
    currency = currency_field()
    deck = DeckField(None, label="Your deck", required=False, empty_label="None yet: set its prices later")
    markup_percent = _percent_field("Your markup on it (%)", "Below 0, a discount.", initial=0, least=LOWEST_MARKUP)
    billing_mode = forms.ChoiceField(
        choices=BillingMode.choices,
        initial=BillingMode.POSTPAID,
        help_text="When it runs out of money or credit, all its customers' calls stop.",
    )
    credit_limit = AmountField(required=False, min_value=0, help_text="For postpaid. If empty, it has no limit.")
    retail_markup_percent = _percent_field(
        "Its markup (%)", "Its first deck is its cost plus this, and follows your prices.", initial=30, least=Decimal(0)
    )
    colour = field_of(Branding, "colour", widget=forms.ColorInput, required=False)
    user_email = forms.EmailField(label="Email", max_length=254, help_text="Is invited as the reseller's admin.")

    def __init__(self, data: Any, viewer: Viewer, **options: Any) -> None:
        super().__init__(data, **options)
        decks = viewer.rows(Deck).filter(seller=OPERATOR_SELLER_ID, kind=Deck.Kind.SELL)
        self.fields["deck"].queryset = decks.order_by("name")  # type: ignore[attr-defined]
        self.fields["currency"].help_text = "It buys and sells in this one."
        if first := decks.order_by("pk").first():
            self.initial.setdefault("currency", first.currency)

    def clean_country(self) -> str:
        if country := str(self.cleaned_data["country"]).upper():
            validate_country(country)
        return country
