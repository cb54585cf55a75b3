"""A table of rates, with its filters."""

import re
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal

from billing_portal.languages import ENGLISH, say
from billing_portal.languages.styles import STYLES
from billing_portal.ui.formats import short_weekdays
from rating.deckfiles.answers import listed
from rating.decks.sharing import FinalPrices
from rating.jurisdictions.rules import INDETERMINATE, INTRASTATE, USUAL_RULES, UsRules, has_jurisdictions
from rating.models import Deck, Rate, TimeBand
from rating.models.decks import markup_factor
from rating.pricing import Tariff
from rating.scopes import INBOUND

_TONES = {"active": "good", "blocked": "bad", "hidden": "warning", "upcoming": "info"}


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
            say("Inbound") if rate.direction == INBOUND else "",
            say("Short code") if rate.is_short_code else "",
            say("Callers from {prefixes}", prefixes=listed(rate.origin_prefixes)) if rate.origin_prefixes else "",
            (band.name if band.hours in band.name else f"{band.name} ({_hours_of(band)})") if band else "",
        ]
        return " · ".join(filter(None, parts))


def _hours_of(band: TimeBand) -> str:
    words = dict(zip(STYLES[ENGLISH].short_weekdays.split(), short_weekdays(), strict=True))
    words |= {"all day": say("all day"), "next day": say("next day")}
    return re.sub("|".join(words), lambda found: words[found[0]], band.hours)
