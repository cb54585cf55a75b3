"""Builds a sell deck again once its sources have changed. The build waits as a preview, or applies by itself."""

import logging
from decimal import Decimal

from django.db import transaction
from django.db.models import Q, QuerySet

from billing_portal.database.outages import is_outage
from billing_portal.errors import Refusal
from rating.builds.keeping import NOTICE_SETTINGS, settings_of, sources_of
from rating.builds.reading import read_build
from rating.builds.recipes import Recipe
from rating.editing.versions import lock_rates
from rating.imports import running
from rating.models import Deck, DeckRecipe, Owner, RateImport
from tenants.models.audit import in_the_name_of

logger = logging.getLogger(__name__)

State = RateImport.State
ACTOR = "the deck's recipe"


def rebuild_due_decks() -> list[RateImport]:
    return _rebuild(list(DeckRecipe.objects.order_by("pk")))


def rebuild_followers(owner: Owner, *, only_small: bool = False) -> list[RateImport]:
    """The decks that are built from these rates. With `only_small`, large builds are left to the job worker."""
    if not isinstance(owner, Deck):
        follows = Q(deck__seller__wholesale_tenant=owner)
    elif hasattr(owner, "supplier"):
        follows = Q(settings__suppliers__contains=owner.supplier.pk)
    else:
        follows = Q(deck__seller__wholesale_tenant__deck_stack__deck=owner)
    recipes = DeckRecipe.objects.filter(follows).order_by("pk")
    return _rebuild([kept for kept in recipes if not (only_small and running.is_large_build(kept.settings, kept.deck))])


def waiting_builds() -> QuerySet[RateImport]:
    waiting = RateImport.objects.filter(is_automatic=True, state__in=(State.READY, State.FAILED))
    return waiting.select_related("deck").defer("sample").order_by("pk")


@transaction.atomic
def forget_recipe(deck: Deck) -> None:
    """The deck keeps its rates and pins, and no longer follows its suppliers."""
    lock_rates(deck)
    DeckRecipe.objects.filter(deck=deck).delete()
    running.discard_waiting_builds(deck)


def follow_cost(deck: Deck, markup_percent: Decimal) -> RateImport | None:
    """Gives a reseller's new deck its recipe. A large first build is left to the job worker."""
    recipe = Recipe([], markup_percent=markup_percent, auto_apply=True, from_cost=True)
    recipe.check()
    kept = DeckRecipe.objects.create(deck=deck, settings=settings_of(running.new_build(deck, recipe)))
    return None if running.is_large_build(kept.settings, deck) else _build_again(deck)


def _rebuild(recipes: list[DeckRecipe]) -> list[RateImport]:
    runs = []
    for kept in recipes:
        try:
            if kept.sources_seen != sources_of(kept.deck, Recipe.from_stored(kept.settings)):
                with in_the_name_of(ACTOR), running.collecting_later():
                    runs.append(_build_again(kept.deck))
        except Exception as error:
            if is_outage(error):
                raise
            # Neither the other decks nor the import that led here should fail with it. The job tries again.
            logger.exception("Deck %s could not be built again.", kept.deck_id)
    return [run for run in runs if run]


@transaction.atomic
def _build_again(deck: Deck) -> RateImport | None:
    lock_rates(deck)
    kept = DeckRecipe.objects.filter(deck=deck).first()
    if kept is None:
        return None
    recipe = Recipe.from_stored(kept.settings)
    sources = sources_of(deck, recipe)
    if sources == kept.sources_seen:  # Another worker got here first.
        return None
    DeckRecipe.objects.filter(pk=kept.pk).update(sources_seen=sources)
    running.discard_waiting_builds(deck)
    choices = {name: kept.settings[name] for name in NOTICE_SETTINGS}
    run = running.new_build(deck, recipe, is_automatic=True, **choices)
    run.recipe = run.recipe and run.recipe | {"suppliers": kept.settings["suppliers"]}
    try:
        reading = read_build(run)
        running.preview(run, reading)
        report = run.report or {}
        if not any(report[count] for count in ("added", "changed", "removed", "warnings")):
            return None
        if recipe.auto_apply and not report["warnings"]:
            running.apply(run, reading)
    except Refusal as refusal:
        run.state, run.error, run.report = State.FAILED, refusal.message, None
    run.save()
    return run
