from rating.builds.recipes import Recipe
from rating.models import DeckRecipe, RatesContact
from tests.routes.rules import ADMIN, NOBODY, OPERATORS, Route, each


def populate(side):
    side.rates_contact = RatesContact.objects.create(tenant=side.tenant, email=f"rates@{side.tenant.pk}.example.com")
    settings = Recipe([side.world.supplier]).stored | {"notice_days": 0, "notice_zone": "", "notify": False}
    DeckRecipe.objects.get_or_create(deck=side.world.deck, settings=settings)


ROUTES = {
    **each("rating:deck-recipe api-decks-recipe", Route(OPERATORS, pk="world.deck.pk")),
    "rating:forget-recipe": Route(ADMIN, pk="world.deck.pk"),
    **each("rating:rebuild-deck api-decks-release", Route(NOBODY, pk="world.deck.pk")),
    "rating:release-rate": Route(NOBODY, pk="world.deck_rate.pk"),
    "rating:rates-contacts": Route(ADMIN, pk="tenant.pk"),
    "rating:send-notices": Route(NOBODY, pk="rate_import.pk"),
    "api-rate-imports-notices": Route(OPERATORS, pk="rate_import.pk"),
    "api-holidays-country": Route(NOBODY),
    "api-rates-contacts-list": Route(OPERATORS),
    "api-rates-contacts-detail": Route(OPERATORS, pk="rates_contact.pk"),
}
