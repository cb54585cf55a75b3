"""A table of rates, with its filters."""

from dataclasses import dataclass, replace
from datetime import datetime, time, tzinfo
from decimal import Decimal
from typing import Any

from django import forms
from django.db.models import Q
from django.utils import timezone

from billing_portal.ui.forms import DayField, TenantField
from billing_portal.ui.zones import ZonedForm
from rating.deckfiles.answers import listed
from rating.decks.sharing import FinalPrices
from rating.dialling.numbers import normalise_prefix
from rating.engine.tables import prefixes_of
from rating.jurisdictions.rules import INDETERMINATE, INTRASTATE, USUAL_RULES, UsRules, has_jurisdictions
from rating.matching import INBOUND
from rating.models import Deck, Rate
from rating.models.decks import markup_factor
from rating.models.rates import RateQuerySet
from rating.pricing import Tariff

_TONES = {"active": "good", "blocked": "bad", "hidden": "warning", "upcoming": "info"}


class RateFilters(ZonedForm, forms.Form):
    q = forms.CharField(label="Number or destination", required=False, max_length=100, widget=forms.SearchInput)
    tenant = TenantField(required=False)
    on = DayField(label="In force on", required=False)
    show = forms.ChoiceField(
        required=False, choices=[("", "Current and upcoming"), ("upcoming", "Upcoming"), ("all", "With ended rates")]
    )

    def chosen(self, name: str) -> Any:
        self.is_valid()
        return self.cleaned_data.get(name)

    def moment(self, zone: tzinfo) -> datetime:
        """A day stands for its end, so that it shows a price that began during it."""
        day = self.chosen("on")
        return datetime.combine(day, time.max, zone) if day else timezone.now()

    def narrow(self, rates: RateQuerySet, at: datetime) -> RateQuerySet:
        if text := self.chosen("q"):
            digits = normalise_prefix(text)
            by_number = Q(prefix__startswith=digits) | Q(prefix__in=prefixes_of([digits]))
            rates = rates.filter(by_number if digits.isdigit() else Q(destination__icontains=text))
        if self.chosen("on"):
            return rates.in_force(at)
        if self.chosen("show") == "upcoming":
            return rates.filter(effective_from__gt=at)
        return rates if self.chosen("show") == "all" else rates.not_ended(at)


@dataclass(frozen=True)
class RateLine:
    rate: Rate
    tariff: Tariff  # after any markup; the only prices that a template may show
    state: str
    intrastate_price: Decimal | None = None  # like the next, only with prices by jurisdiction, and after any markup
    indeterminate_price: Decimal | None = None
    deck_name: str = ""  # in a tenant's stack, and only for the operator's eyes

    @classmethod
    def of(cls, rate: Rate, at: datetime, markup_percent: Decimal = Decimal(0), deck: Deck | None = None) -> "RateLine":
        """Give a deck's rate its `deck` where that cannot be read: in a tenant's context."""
        markup = markup_percent if rate.deck_id else Decimal(0)
        line = cls(rate, rate.tariff.marked_up(markup), rate.state_at(at), deck_name=deck.name if deck else "")
        if not has_jurisdictions(rate):
            return line
        deck = deck or (Deck.objects.filter(pk=rate.deck_id).first() if rate.deck_id else None)
        rules = UsRules(unplaced_caller_pays=deck.unplaced_caller_pays) if deck else USUAL_RULES
        intrastate, indeterminate = (
            rules.price(rate, each)[0] * markup_factor(markup) for each in (INTRASTATE, INDETERMINATE)
        )
        return replace(line, intrastate_price=intrastate, indeterminate_price=indeterminate)

    @classmethod
    def as_paid(cls, rate: Rate, prices: FinalPrices) -> "RateLine":
        used = prices.source_of(rate)
        return cls.of(rate, prices.at, used.markup_percent, used.deck) if used else cls.of(rate, prices.at)

    @property
    def tone(self) -> str:
        return _TONES.get(self.state, "")

    @property
    def is_blocked(self) -> bool:
        return self.rate.status.lower() == Rate.BLOCKED

    @property
    def conditions(self) -> str:
        rate = self.rate
        band = rate.time_band
        parts = [
            "Inbound" if rate.direction == INBOUND else "",
            "Short code" if rate.is_short_code else "",
            f"Callers from {listed(rate.origin_prefixes)}" if rate.origin_prefixes else "",
            (band.name if band.hours in band.name else f"{band.name} ({band.hours})") if band else "",
        ]
        return " · ".join(filter(None, parts))
