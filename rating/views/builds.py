"""A sell deck's recipe, its builds and its pinned rates."""

from decimal import Decimal
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from billing_portal.errors import Refusal
from billing_portal.ui.forms import posted, refusals_as_messages
from billing_portal.ui.paging import paginate
from rating.builds import rebuilding
from rating.builds.building import split_settings, start_build
from rating.builds.keeping import settings_of
from rating.builds.reading import describe
from rating.builds.recipes import (
    HIGHEST_MARGIN_PERCENT,
    MOST_PLACES,
    Recipe,
    kept_settings,
    plain,
    read_markups,
    read_settings,
)
from rating.editing import pins
from rating.forms.fields import PriceField
from rating.forms.imports import NoticeFields
from rating.models import Deck, DeckRecipe, Rate, Supplier
from rating.models.decks import HIGHEST_MARKUP
from rating.views.editing import form_page, owner_crumbs, owner_url
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


class PercentField(forms.DecimalField):
    def prepare_value(self, value: Any) -> Any:
        return plain(value) if isinstance(value, Decimal) else value


class MarkupsField(forms.CharField):
    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, dict):
            return "\n".join(f"{key}={plain(percent)}" for key, percent in value.items())
        return value

    def clean(self, value: Any) -> dict[str, Decimal]:
        try:
            return read_markups(super().clean(value).replace(";", "\n").splitlines())
        except Refusal as refusal:
            raise forms.ValidationError(refusal.message) from refusal


class BuildForm(NoticeFields):
    suppliers = forms.ModelMultipleChoiceField(Supplier.objects.order_by("name"), widget=forms.CheckboxSelectMultiple)
    pick = forms.ChoiceField(
        label="For each prefix, start from",
        choices=[("cheapest", "The cheapest supplier"), ("dearest", "The dearest, so that no route makes a loss")],
    )
    markup_percent = PercentField(
        label="Markup (%)", initial=0, min_value=0, max_value=HIGHEST_MARKUP, decimal_places=4
    )
    markup_fixed = PriceField(label="Markup a minute", initial=0, min_value=0, decimal_places=MOST_PLACES)
    markups = MarkupsField(
        label="Other markups (%), by prefix or country",
        required=False,
        max_length=30_000,
        widget=forms.Textarea(attrs={"rows": 3, "placeholder": "447=30\nCU=50"}),
        help_text="One on each line, in place of the percentage above. The longest prefix wins.",
    )
    least_margin_percent = PercentField(
        label="Least margin (% of the price)",
        required=False,
        min_value=0,
        max_value=HIGHEST_MARGIN_PERCENT,
        decimal_places=4,
    )
    least_margin = PriceField(label="Least margin a minute", required=False, min_value=0, decimal_places=MOST_PLACES)
    places = forms.IntegerField(label="Round up to decimal places", initial=4, min_value=0, max_value=MOST_PLACES)
    auto_apply = forms.BooleanField(
        label="When a buy price changes, apply the new build by itself if it has no warning",
        required=False,
        help_text="Otherwise it waits for you as a preview.",
    )

    def settings(self) -> dict[str, Any]:
        return {name: value for name, value in self.cleaned_data.items() if value is not None}


class CostPlusForm(BuildForm):
    """For a reseller, whose one source is its wholesale prices."""

    suppliers = pick = None  # type: ignore[assignment]
    auto_apply = forms.BooleanField(
        label="When your cost changes, apply the new build by itself if it has no warning",
        required=False,
        initial=True,
        help_text="Otherwise it waits for you as a preview.",
    )


def _sources_of(deck: Deck) -> str:
    return "your cost" if deck.is_a_resellers else "its suppliers"


@requires(Can.MANAGE_RATES)
def build_deck(request: HttpRequest, pk: int) -> HttpResponse:
    deck = viewer_of(request).get_or_404(Deck, pk=pk, kind=Deck.Kind.SELL)
    form_class = CostPlusForm if deck.is_a_resellers else BuildForm
    form = form_class(posted(request), initial=_latest_settings(deck, request.GET.get("like", "")))

    def build() -> str:
        recipe, choices = split_settings(deck, form.settings())
        return start_build(deck, recipe, **choices).get_absolute_url()

    return form_page(
        request,
        form,
        build,
        "Build from your cost" if deck.is_a_resellers else "Build from suppliers",
        owner_url(deck),
        intro=f"The result replaces the rates of {deck} that are not pinned. You see a preview before anything "
        f"changes. Once you apply it, the deck keeps this recipe and follows {_sources_of(deck)}.",
        submit_label="Preview",
        breadcrumbs=owner_crumbs(deck),
        template="rating/build_form.html",
    )


def _latest_settings(deck: Deck, like: str) -> dict[str, Any]:
    """The deck's recipe or, on the way back from a preview, that build's."""
    run = deck.rate_imports.filter(pk=like).first() if like.isascii() and like.isdigit() and len(like) < 19 else None
    return read_settings(settings_of(run)) if run and run.is_build else kept_settings(deck)


@requires(Can.READ_RATE_IMPORTS)
def recipe_page(request: HttpRequest, pk: int) -> HttpResponse:
    deck = viewer_of(request).get_or_404(Deck, pk=pk, kind=Deck.Kind.SELL)
    kept = viewer_of(request).rows(DeckRecipe).filter(deck=deck).first()
    context = {
        "deck": deck,
        "settings": kept and kept.settings,
        "sentences": kept and list(describe(Recipe.from_stored(kept.settings))),
        "server_zone": timezone.get_default_timezone_name(),
        "page": paginate(request, pins.pinned_rates(deck), "prefix"),
        "builds": rebuilding.waiting_builds().filter(deck=deck),
        "is_recipe_page": True,
        "now": timezone.now(),
    }
    return render(request, "rating/deck_recipe.html", context)


@require_POST
@requires(Can.MANAGE_RATES)
def rebuild_deck(request: HttpRequest, pk: int) -> HttpResponse:
    deck = viewer_of(request).get_or_404(Deck, pk=pk, kind=Deck.Kind.SELL)
    with refusals_as_messages(request):
        recipe, choices = split_settings(deck, {})
        return redirect(start_build(deck, recipe, **choices))
    return redirect("rating:deck-recipe", pk)


@requires(Can.MANAGE_RATES)
def forget_recipe(request: HttpRequest, pk: int) -> HttpResponse:
    deck = viewer_of(request).get_or_404(Deck, pk=pk, kind=Deck.Kind.SELL)
    back = reverse("rating:deck-recipe", args=[pk])
    if request.method == "POST":
        rebuilding.forget_recipe(deck)
        messages.success(request, f"{deck} no longer follows {_sources_of(deck)}.")
        return redirect(back)
    context = {
        "title": "Forget the recipe?",
        "message": f"{deck} keeps its rates, and no longer follows {_sources_of(deck)}.",
        "submit_label": "Forget the recipe",
        "danger": True,
        "cancel_url": back,
    }
    return render(request, "components/confirm_page.html", context)


@require_POST
@requires(Can.MANAGE_RATES)
def release_rate(request: HttpRequest, pk: int) -> HttpResponse:
    rate = viewer_of(request).get_or_404(Rate, pk=pk)
    if pins.release(viewer_of(request).rows(Rate).filter(pk=pk)):
        messages.success(request, f"Released {rate}. It stays as it is until the next build is applied.")
    is_sell_deck = rate.deck is not None and rate.deck.kind == Deck.Kind.SELL
    return redirect("rating:deck-recipe", rate.deck_id) if is_sell_deck else redirect("rating:rate", pk)
