from datetime import date

from rating.imports.uploads import start_import
from rating.models import ExchangeRate, Holiday, TimeBand
from tests.rating.prices import deck_file
from tests.routes.rules import ADMIN, NOBODY, OPERATORS, SIGNED_IN, Route, each


def populate(side):
    day = date(2026, 1, 1)
    side.rate_import = start_import(side.tenant, deck_file(f"33,{side.mark} coast,0.9"))
    side.band = TimeBand.objects.get_or_create(name="Weekend", weekdays=[6, 7])[0]
    side.holiday = Holiday.objects.get_or_create(date=day, name="New Year")[0]
    side.exchange = ExchangeRate.objects.get_or_create(from_currency="EUR", to_currency="USD", valid_from=day, rate=2)[
        0
    ]


def _quote(side):
    return {"tenant_id": side.tenant.pk, "tenant": side.tenant.pk, "number": "14085550199", "seconds": 60}


_PAGES = {
    **each("rates lookup export-rates", Route(SIGNED_IN, query=_quote)),
    **each("decks imports bands suppliers", Route(OPERATORS)),
    **each(
        "new-rate new-deck upload new-band new-holiday country-holidays new-supplier new-exchange-rate", Route(ADMIN)
    ),
    "tenant-deck": Route(ADMIN, pk="tenant.pk"),
    "rate": Route(OPERATORS, pk="rate.pk"),
    **each("new-price correct-rate delete-rate", Route(ADMIN, pk="rate.pk")),
    "cancel-change": Route(ADMIN, pk="rate.pk"),
    **each("deck export-deck deck-tenants", Route(OPERATORS, pk="world.deck.pk")),
    **each("edit-deck delete-deck build-deck add-deck-tenant", Route(ADMIN, pk="world.deck.pk")),
    "new-deck-rate": Route(ADMIN, deck_id="world.deck.pk"),
    "deck-imports": Route(OPERATORS, deck_id="world.deck.pk"),
    "import": Route(OPERATORS, pk="rate_import.pk"),
    "roll-back": Route(ADMIN, pk="rate_import.pk"),
    **each("apply-import discard-import", Route(NOBODY, pk="rate_import.pk")),
    **each("edit-band delete-band", Route(ADMIN, pk="band.pk")),
    "delete-holiday": Route(ADMIN, pk="holiday.pk"),
    "supplier": Route(OPERATORS, pk="world.supplier.pk"),
    **each("edit-supplier delete-supplier", Route(ADMIN, pk="world.supplier.pk")),
    "delete-exchange-rate": Route(ADMIN, pk="exchange.pk"),
}

_OPERATORS_RECORDS = {
    "decks": "world.deck.pk",
    "deck-rates": "world.deck_rate.pk",
    "tenant-decks": "tenant.shared_deck.pk",
    "time-bands": "band.pk",
    "holidays": "holiday.pk",
    "suppliers": "world.supplier.pk",
    "exchange-rates": "exchange.pk",
    "rate-imports": "rate_import.pk",
}

ROUTES = {
    **{f"rating:{name}": route for name, route in _PAGES.items()},
    **{f"api-{name}-list": Route(OPERATORS) for name in _OPERATORS_RECORDS},
    **{f"api-{name}-detail": Route(OPERATORS, pk=pk) for name, pk in _OPERATORS_RECORDS.items()},
    "api-rates-list": Route(SIGNED_IN),
    **each("api-rates-quote api-rates-export", Route(SIGNED_IN, query=_quote)),
    "api-rates-detail": Route(SIGNED_IN, pk="rate.pk"),
    **each("api-rates-versions api-rates-cancel", Route(NOBODY, pk="rate.pk")),
    **each("api-deck-rates-versions api-deck-rates-cancel", Route(NOBODY, pk="world.deck_rate.pk")),
    "api-decks-export": Route(OPERATORS, pk="world.deck.pk"),
    "api-decks-build": Route(NOBODY, pk="world.deck.pk"),
    "api-suppliers-least-cost": Route(OPERATORS, query=_quote),
    **each("api-rate-imports-apply api-rate-imports-roll-back", Route(NOBODY, pk="rate_import.pk")),
    "replay:import": Route(OPERATORS, pk="rate_import.pk"),
    "replay:deck": Route(OPERATORS, pk="world.deck.pk"),
    "replay:api": Route(OPERATORS, query=lambda side: {"import_id": side.rate_import.pk}),
}
