"""Stands in for the reading of a file, for an import that is a build."""

from collections.abc import Iterator
from datetime import datetime

from billing_portal.errors import Refusal
from billing_portal.money import amount_text
from billing_portal.ui.formats import moment
from rating.builds.keeping import sources_of
from rating.builds.prices import build_prices
from rating.builds.recipes import Recipe, plain
from rating.deckfiles import ParsedDeck, Preview
from rating.deckfiles.answers import listed
from rating.decks.wholesale import is_bought_by_lrn
from rating.editing.versions import this_second
from rating.imports.reading import Reading
from rating.models import Deck, RateImport


def read_build(run: RateImport) -> Reading:
    assert run.deck is not None and run.recipe is not None
    deck, recipe, now = run.deck, Recipe.from_stored(run.recipe), this_second()
    if run.recipe["suppliers"] and not recipe.suppliers:
        raise Refusal(f"The suppliers of {deck} have been deleted. Build it from others, or forget its recipe.")
    sources = sources_of(deck, recipe)
    built = build_prices(deck, recipe, max(run.effective_from or now, now))
    warnings = list(_warnings(deck, recipe, has_lost_a_supplier=len(recipe.suppliers) < len(run.recipe["suppliers"])))
    warnings += _since_the_last_build(deck, now) if run.is_automatic else ()
    parsed = ParsedDeck(built.prices, [], warnings, list(describe(recipe)), Preview([], []), deck.currency, False, {})
    return Reading(parsed, built.prices, [], None, {}, built.costs, sources)


def describe(recipe: Recipe) -> Iterator[str]:
    which = f"the {recipe.pick} of " if len(recipe.suppliers) > 1 else ""
    source = "your cost" if recipe.from_cost else f"{which}{listed(recipe.suppliers) or 'no supplier'}"
    yield f"Each prefix follows {source}, with every scheduled change."
    fixed = f" and {amount_text(recipe.markup_fixed)} a minute" if recipe.markup_fixed else ""
    yield f"The markup is {plain(recipe.markup_percent)}%{fixed}, rounded up to {recipe.places} decimal places."
    if recipe.markups:
        yield f"Other markups: {listed(f'{key} {plain(percent)}%' for key, percent in recipe.markups.items())}."
    if recipe.least_margin:
        yield f"The margin is at least {amount_text(recipe.least_margin)} a minute."
    if recipe.least_margin_percent:
        yield f"The margin is at least {plain(recipe.least_margin_percent)}% of the price."
    outcome = "applies by itself unless it has a warning" if recipe.auto_apply else "waits as a preview"
    yield f"When {'your cost' if recipe.from_cost else 'a buy price'} changes, a new build {outcome}."


def _warnings(deck: Deck, recipe: Recipe, *, has_lost_a_supplier: bool) -> Iterator[str]:
    if has_lost_a_supplier:
        yield "A supplier of the recipe has been deleted, so the prices come from the others."
    if recipe.from_cost and not deck.uses_lrn and is_bought_by_lrn(deck):
        yield f"The LRN picks your cost, so a ported number can sell at a loss. Edit {deck} to match."
    if by_lrn := [supplier for supplier in recipe.suppliers if supplier.deck.uses_lrn and not deck.uses_lrn]:
        yield (
            f"The LRN picks the prefix at {listed(by_lrn)}, but not in {deck}, so a ported number can sell at a loss. "
            "Edit the deck to match."
        )


def _since_the_last_build(deck: Deck, now: datetime) -> Iterator[str]:
    """What the operator did that a build, left to itself, would undo."""
    last = deck.rate_imports.filter(state=RateImport.State.APPLIED).order_by("-applied_at").first()
    if last and not last.is_build:
        yield f"{last.file_name} was imported after the last build. Its prices give way to the recipe's."
    elif last and last.effective_from and last.effective_from > now:
        yield f"The last build was to start on {moment(last.effective_from)}. This one starts at once."
