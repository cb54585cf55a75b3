"""The form that places a deck in a tenant's stack."""

from django import forms
from django.http import HttpRequest

from billing_portal.ui.forms import posted
from rating.decks.stacks import stack_of
from rating.forms.decks import MarkupForm, decks_for
from rating.models import Deck, TenantDeck
from tenants.models import Tenant


class StackForm(MarkupForm):
    deck = forms.ModelChoiceField(Deck.objects.none())
    position = forms.TypedChoiceField(label="Try it", coerce=int)
    field_order = ["deck", "position"]

    def __init__(self, request: HttpRequest, tenant: Tenant, used: TenantDeck | None) -> None:
        stack = stack_of(tenant)
        others = [each.deck for each in stack if each != used]
        initial = (
            {"deck": used.deck, "position": stack.index(used) + 1, "markup_percent": used.markup_percent}
            if used
            else {}
        )
        super().__init__(posted(request), initial=initial)
        self.fields["deck"].queryset = decks_for(tenant).exclude(pk__in=[deck.pk for deck in others])  # type: ignore[attr-defined]
        self.fields["deck"].disabled = used is not None
        places = ["First", *(f"After {deck}" for deck in others)]
        self.fields["position"].choices = list(enumerate(places, 1))  # type: ignore[attr-defined]
