"""A sell deck's recipe, its builds and its pinned rates."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from billing_portal.ui.forms import posted, refusals_as_messages
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from rating.builds import rebuilding
from rating.builds.building import split_settings, start_build
from rating.builds.keeping import settings_of
from rating.builds.reading import describe
from rating.builds.recipes import (
    Recipe,
    kept_settings,
    read_settings,
)
from rating.editing import pins
from rating.forms.builds import BuildForm, CostPlusForm
from rating.models import Deck, DeckRecipe, Rate
from rating.views.editing import owner_crumbs, owner_url
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


def _sources_of(deck: Deck) -> str:
    return "your cost" if deck.is_a_resellers else "its suppliers"


@requires(Can.MANAGE_RATES)
def build_deck(request: HttpRequest, pk: int) -> HttpResponse:
    deck = viewer_of(request).get_or_404(Deck, pk=pk, kind=Deck.Kind.SELL)
    form_class = CostPlusForm if deck.is_a_resellers else BuildForm
    form = form_class(posted(request), initial=_latest_settings(deck, request.GET.get("like", "")))

    def build() -> HttpResponse:
        recipe, choices = split_settings(deck, form.settings())
        return redirect(start_build(deck, recipe, **choices).get_absolute_url())

    return form_page(
        request,
        form,
        build,
        back=owner_url(deck),
        title="Build from your cost" if deck.is_a_resellers else "Build from suppliers",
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
    return confirm_page(
        request,
        lambda: rebuilding.forget_recipe(deck),
        done=f"{deck} no longer follows {_sources_of(deck)}.",
        back=back,
        title="Forget the recipe?",
        message=f"{deck} keeps its rates, and no longer follows {_sources_of(deck)}.",
        submit_label="Forget the recipe",
    )


@require_POST
@requires(Can.MANAGE_RATES)
def release_rate(request: HttpRequest, pk: int) -> HttpResponse:
    rate = viewer_of(request).get_or_404(Rate, pk=pk)
    if pins.release(viewer_of(request).rows(Rate.objects.filter(pk=pk))):
        messages.success(request, f"Released {rate}. It stays as it is until the next build is applied.")
    is_sell_deck = rate.deck is not None and rate.deck.kind == Deck.Kind.SELL
    return redirect("rating:deck-recipe", rate.deck_id) if is_sell_deck else redirect("rating:rate", pk)
