from typing import Any

from django.contrib import admin
from django.db.models import DecimalField
from django.http import HttpRequest

from billing_portal.money import amount_text
from billing_portal.ui.admin import EditsOnlyAdmin
from billing_portal.ui.zones import EACH_TENANTS_ZONE
from rating.forms.fields import PriceField
from rating.models import Deck, ExchangeRate, Holiday, Supplier, TenantDeck, TimeBand

_US_SETTINGS = ["uses_lrn", "unplaced_caller_pays"]


@admin.register(Deck)
class DeckAdmin(EditsOnlyAdmin):
    list_display = ["name", "kind", "currency"]
    list_filter = ["kind"]
    search_fields = ["name"]

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        usual = [name for name in self.get_fields(request, obj) if name not in _US_SETTINGS]
        return [(None, {"fields": usual}), ("US jurisdiction", {"fields": _US_SETTINGS, "classes": ["collapse"]})]

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        # The admin would list every rate that goes with it. The deck's own page deletes it.
        return False


@admin.register(TenantDeck)
class TenantDeckAdmin(EditsOnlyAdmin):
    list_display = ["tenant", "position", "deck", "markup_percent"]
    list_filter = ["deck"]
    raw_id_fields = ["tenant"]
    search_fields = ["tenant__name"]


@admin.register(Supplier)
class SupplierAdmin(EditsOnlyAdmin):
    list_display = ["name", "deck", "trunks", "addresses"]
    search_fields = ["name"]

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        # The admin would list every call that stands in the way. The supplier's own page deletes it.
        return False


@admin.register(ExchangeRate)
class ExchangeRateAdmin(EditsOnlyAdmin):
    list_display = ["valid_from", "from_currency", "to_currency", "worth"]
    list_filter = ["from_currency", "to_currency"]
    search_fields = ["from_currency", "to_currency"]
    ordering = ["-valid_from"]
    zone_name = "UTC"
    formfield_overrides = {DecimalField: {"form_class": PriceField}}

    @admin.display(description="Rate", ordering="rate")
    def worth(self, exchange: ExchangeRate) -> str:
        return amount_text(exchange.rate)


@admin.register(TimeBand)
class TimeBandAdmin(EditsOnlyAdmin):
    list_display = ["name", "hours", "on_holidays"]
    search_fields = ["name"]
    zone_name = EACH_TENANTS_ZONE


@admin.register(Holiday)
class HolidayAdmin(EditsOnlyAdmin):
    list_display = ["date", "name", "country"]
    list_filter = ["country"]
    search_fields = ["name"]
    ordering = ["-date"]
    zone_name = EACH_TENANTS_ZONE
