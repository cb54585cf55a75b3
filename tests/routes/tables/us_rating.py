from rating.models import AreaCode
from tests.routes.rules import ADMIN, OPERATORS, Route, each


def populate(side):
    side.area_code = AreaCode.objects.get_or_create(code="999", state="NY")[0]


ROUTES = {
    "rating:stack": Route(OPERATORS, pk="tenant.pk"),
    "rating:stack-deck": Route(ADMIN, pk="tenant.pk"),
    **each("change-stacked-deck unstack-deck", Route(ADMIN, pk="tenant.shared_deck.pk"), "rating:"),
    "rating:us-rules": Route(ADMIN, pk="world.deck.pk"),
    "rating:area-codes": Route(OPERATORS),
    "rating:amend-area-code": Route(ADMIN),
    "rating:undo-area-code": Route(ADMIN, pk="area_code.pk"),
    **each("api-area-codes-list api-area-codes-table", Route(OPERATORS)),
    "api-area-codes-detail": Route(OPERATORS, pk="area_code.pk"),
}
