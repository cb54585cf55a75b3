from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from rating.models import Deck, ExchangeRate, Holiday, Supplier, TenantDeck, TimeBand


@admin.register(Deck)
class DeckAdmin(admin.ModelAdmin):
    list_display = ["name", "kind", "currency"]
    list_filter = ["kind"]
    search_fields = ["name"]

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        # The admin would list every rate that goes with it. The deck's own page deletes it.
        return False


@admin.register(TenantDeck)
class TenantDeckAdmin(admin.ModelAdmin):
    list_display = ["tenant", "deck", "markup_percent"]
    list_filter = ["deck"]
    raw_id_fields = ["tenant"]
    search_fields = ["tenant__name"]


@admin.register(Supplier)
class SupplierAdmin(admin.ModelAdmin):
    list_display = ["name", "deck", "trunks", "addresses"]
    search_fields = ["name"]

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        # The admin would list every call that stands in the way. The supplier's own page deletes it.
        return False


@admin.register(ExchangeRate)
class ExchangeRateAdmin(admin.ModelAdmin):
    list_display = ["valid_from", "from_currency", "to_currency", "rate"]
    list_filter = ["from_currency", "to_currency"]
    ordering = ["-valid_from"]


@admin.register(TimeBand)
class TimeBandAdmin(admin.ModelAdmin):
    list_display = ["name", "hours", "on_holidays"]


@admin.register(Holiday)
class HolidayAdmin(admin.ModelAdmin):
    list_display = ["date", "name", "country"]
    ordering = ["-date"]
