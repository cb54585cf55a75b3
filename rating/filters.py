"""Filters for rates, decks and area codes."""

from datetime import datetime, time, tzinfo
from typing import Any

from django.db.models import Q
from django.utils import timezone
from drf_spectacular.utils import extend_schema_field

from billing_portal import filters
from rating.dialling.numbers import normalise_prefix
from rating.engine.tables import prefixes_of
from rating.jurisdictions.amending import AreaCodeState, area_code_states
from rating.models.rates import RateQuerySet
from tenants.filters import TenantFilter


class RateFilters(filters.ZonedFilters):
    ignores_invalid = True

    q = filters.SearchFilter(label="Number or destination", max_length=100)
    tenant = TenantFilter(method=filters.keep_all)  # says whose prices to show, which may be a deck's rows
    on = filters.LocalDayFilter(label="In force on", method=filters.keep_all)
    show = filters.ChoiceFilter(
        empty_label="Current and upcoming",
        choices=[("upcoming", "Upcoming"), ("all", "With ended rates")],
        method=filters.keep_all,
    )

    def chosen(self, name: str) -> Any:
        return self.value(name)

    def moment(self, zone: tzinfo) -> datetime:
        """A day stands for its end, so that it shows a price that began during it."""
        day = self.value("on")
        return datetime.combine(day, time.max, zone) if day else timezone.now()

    def search(self, rows: RateQuerySet, text: str) -> RateQuerySet:
        digits = normalise_prefix(text)
        by_number = Q(prefix__startswith=digits) | Q(prefix__in=prefixes_of([digits]))
        return rows.filter(by_number if digits.isdigit() else Q(destination__icontains=text))

    def narrow(self, rates: RateQuerySet, at: datetime | None = None) -> RateQuerySet:
        rates, at = super().narrow(rates), at or self.moment(self.form.zone)
        if self.value("on"):
            return rates.in_force(at)
        if self.value("show") == "upcoming":
            return rates.filter(effective_from__gt=at)
        return rates if self.value("show") == "all" else rates.not_ended(at)


class AreaCodeFilters(filters.Filters):
    q = filters.SearchFilter(label="Area code or state", max_length=100)

    def area_code_states(self) -> list[AreaCodeState]:
        (name,) = self.filters
        return area_code_states(self.value(name)) if self.is_valid() else []


class AreaCodeApiFilters(AreaCodeFilters):
    q = None  # type: ignore[assignment]
    search = AreaCodeFilters.for_api("q")


@extend_schema_field({"type": "integer", "minimum": 1})
class _IdFilter(filters.IdFilter):
    """Documented with no format, as generated clients of these routes have it."""


class HistoryFilters(filters.Filters):
    prefix = filters.TextFilter(max_length=64, method="with_prefix")
    at = filters.MomentFilter(label="In force at", method="in_force")

    def validate_prefix(self, prefix: str) -> str:
        return normalise_prefix(prefix)

    def with_prefix(self, rates: RateQuerySet, name: str, prefix: str) -> RateQuerySet:
        return rates.filter(prefix=self.validate_prefix(prefix))

    def in_force(self, rates: RateQuerySet, name: str, at: datetime) -> RateQuerySet:
        return rates.in_force(at)


class OwnRateFilters(HistoryFilters):
    tenant_id = _IdFilter()


class DeckRateFilters(HistoryFilters):
    deck_id = _IdFilter()


class TenantOrDeckFilters(filters.Filters):
    tenant_id = _IdFilter()
    deck_id = _IdFilter()
