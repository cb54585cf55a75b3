"""Makes a sell deck's rates from suppliers' prices. A build is an import, so it gets a preview and can be undone."""

from dataclasses import fields
from io import BytesIO
from typing import Any

from django.core.files import File

from rating.builds.keeping import NOTICE_SETTINGS
from rating.builds.prices import build_prices
from rating.builds.recipes import Recipe, kept_settings
from rating.editing.versions import this_second
from rating.exports.deck_files import write_rows
from rating.imports.running import new_build
from rating.imports.uploads import start_reading
from rating.models import Deck, RateImport


def start_build(deck: Deck, recipe: Recipe, **choices: Any) -> RateImport:
    """Once it is applied, the deck keeps the recipe."""
    return start_reading(new_build(deck, recipe, **choices))


def split_settings(deck: Deck, given: dict[str, Any]) -> tuple[Recipe, dict[str, Any]]:
    """A recipe and the import's choices. Without suppliers, `given` only amends the deck's own recipe."""
    settings = dict(given) if given.get("suppliers") else {"suppliers": []} | kept_settings(deck) | given
    if deck.is_a_resellers:
        settings = {"auto_apply": True, **settings, "from_cost": True}
    recipe = Recipe(**{each.name: settings.pop(each.name) for each in fields(Recipe) if each.name in settings})
    return recipe, {name: settings[name] for name in (*NOTICE_SETTINGS, "effective_from") if name in settings}


def build_file(deck: Deck, recipe: Recipe) -> File:
    """The prices that the recipe gives, as a file that imports. It knows nothing of the deck's pins."""
    name, content = new_build(deck, recipe).file_name, BytesIO()
    write_rows(content, build_prices(deck, recipe, this_second()).prices, deck.currency)
    content.seek(0)
    return File(content, name=f"{name}.csv")
