"""Keeps the recipe of a deck's last build, and what that build was made from."""

from hashlib import sha256
from typing import Any

from rating.builds.recipes import Recipe
from rating.decks.stacks import stack_of
from rating.editing.pins import pinned_rates
from rating.imports.storing import fingerprint
from rating.models import Deck, DeckRecipe, ExchangeRate, RateImport
from tenants.isolation.contexts import public_context
from tenants.wholesale import wholesale_tenant_of

NOTICE_SETTINGS = ("notice_days", "notice_zone", "notify")


def sources_of(deck: Deck, recipe: Recipe) -> str:
    """Changes whenever a build could give other prices: with a buy price, an exchange rate or a pin."""
    pins = list(pinned_rates(deck).order_by("pk").values_list("pk", "updated_at"))
    if recipe.from_cost:
        return sha256(repr((_wholesale_sources(deck), pins)).encode()).hexdigest()
    decks = [supplier.deck for supplier in recipe.suppliers]
    exchange_rates = ExchangeRate.objects.filter(
        from_currency__in=[each.currency for each in decks], to_currency=deck.currency
    )
    sources = (
        [(each.pk, each.unplaced_caller_pays, fingerprint(each)) for each in decks],
        list(exchange_rates.order_by("pk").values_list("from_currency", "valid_from", "rate")),
        pins,
    )
    return sha256(repr(sources).encode()).hexdigest()


@public_context()
def _wholesale_sources(deck: Deck) -> list[object]:
    if not (tenant := wholesale_tenant_of(deck)):
        return []
    stack = stack_of(tenant)
    return [
        (tenant.pk, fingerprint(tenant)),
        *(
            (used.deck_id, used.markup_percent, used.deck.unplaced_caller_pays, fingerprint(used.deck))
            for used in stack
        ),
    ]


def keep_recipe(run: RateImport, sources_seen: str) -> None:
    kept = DeckRecipe.objects.filter(deck_id=run.deck_id or 0).first() or DeckRecipe(deck_id=run.deck_id)
    kept.settings, kept.sources_seen = settings_of(run), sources_seen
    kept.save()


def restore_recipe(deck: Deck, *, is_due: bool = False) -> None:
    """After a build is rolled back. Unless a new one was due, none is made until the sources next change."""
    builds = deck.rate_imports.filter(state=RateImport.State.APPLIED, recipe__has_key="suppliers")
    last, kept = builds.order_by("-applied_at").first(), DeckRecipe.objects.filter(deck=deck)
    if last is None:
        kept.delete()
    else:
        sources = "" if is_due else sources_of(deck, Recipe.from_stored(last.recipe or {}))
        kept.update(settings=settings_of(last), sources_seen=sources)


def settings_of(run: RateImport) -> dict[str, Any]:
    return dict(run.recipe or {}) | {name: getattr(run, name) for name in NOTICE_SETTINGS}
