from billing_portal.api.routes import resource
from rating.api.rates import DeckRateViewSet, RateViewSet

urlpatterns = [
    *resource("api/rates", RateViewSet, "api-rates"),
    *resource("api/deck-rates", DeckRateViewSet, "api-deck-rates"),
]
