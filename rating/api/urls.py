from billing_portal.api.routes import resource
from rating.api.area_codes import AreaCodeViewSet
from rating.api.builds import RatesContactViewSet
from rating.api.decks import DeckViewSet, HolidayViewSet, TenantDeckViewSet, TimeBandViewSet
from rating.api.imports import RateImportViewSet
from rating.api.rates import DeckRateViewSet, RateViewSet
from rating.api.suppliers import ExchangeRateViewSet, SupplierViewSet

urlpatterns = [
    *resource("api/rates", RateViewSet, "api-rates"),
    *resource("api/decks", DeckViewSet, "api-decks"),
    *resource("api/deck-rates", DeckRateViewSet, "api-deck-rates"),
    *resource("api/tenant-decks", TenantDeckViewSet, "api-tenant-decks"),
    *resource("api/area-codes", AreaCodeViewSet, "api-area-codes"),
    *resource("api/time-bands", TimeBandViewSet, "api-time-bands"),
    *resource("api/holidays", HolidayViewSet, "api-holidays"),
    *resource("api/suppliers", SupplierViewSet, "api-suppliers"),
    *resource("api/exchange-rates", ExchangeRateViewSet, "api-exchange-rates"),
    *resource("api/rates-contacts", RatesContactViewSet, "api-rates-contacts"),
    *resource("api/rate-imports", RateImportViewSet, "api-rate-imports"),
]
