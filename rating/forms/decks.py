"""Forms for a deck, and for putting a tenant on one."""

from decimal import Decimal

from django import forms
from django.db.models import QuerySet

from billing_portal.ui.forms import TenantField
from rating.forms.fields import PriceField, currency_field
from rating.models import Deck
from tenants.models import Tenant


class DeckForm(forms.ModelForm):
    currency = currency_field()

    class Meta:
        model = Deck
        fields = ["name", "currency"]


class MarkupForm(forms.Form):
    markup_percent = PriceField(
        label="Markup (%)", initial=Decimal(0), help_text="On every price and fee of the deck. Below 0, a discount."
    )


class TenantDeckForm(MarkupForm):
    deck = forms.ModelChoiceField(Deck.objects.none(), required=False, empty_label="None: only its own rates")
    field_order = ["deck"]


class DeckTenantForm(MarkupForm):
    tenant = TenantField(
        Tenant.objects.all(),
        help_text="If it has another deck, it moves to this one. In a stack, this takes the last one's place.",
    )
    field_order = ["tenant"]


def decks_for(tenant: Tenant) -> QuerySet[Deck]:
    return Deck.objects.filter(seller=tenant.seller_id, kind=Deck.Kind.SELL, currency=tenant.currency).order_by("name")
