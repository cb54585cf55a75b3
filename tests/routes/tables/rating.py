from tests.routes.rules import NOBODY, OPERATORS, SIGNED_IN, Route


def _quote(side):
    return {"tenant_id": side.tenant.pk, "number": "14085550199", "seconds": 60}


ROUTES = {
    "api-rates-list": Route(SIGNED_IN),
    "api-rates-quote": Route(SIGNED_IN, query=_quote),
    "api-rates-detail": Route(SIGNED_IN, pk="rate.pk"),
    "api-rates-versions": Route(NOBODY, pk="rate.pk"),
    "api-deck-rates-list": Route(OPERATORS),
    "api-deck-rates-detail": Route(OPERATORS, pk="world.deck_rate.pk"),
    "api-deck-rates-versions": Route(NOBODY, pk="world.deck_rate.pk"),
}
