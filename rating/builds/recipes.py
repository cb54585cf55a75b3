"""How a sell deck's prices follow from its suppliers' or, for a reseller, from its wholesale prices."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from decimal import ROUND_CEILING, Decimal
from functools import cached_property
from typing import Any

import phonenumbers

from billing_portal.errors import Refusal
from billing_portal.tables import shown
from rating.builds.countries import calling_code, countries_by_prefix
from rating.dialling.numbers import normalise_prefix
from rating.models import Deck, DeckRecipe, Supplier
from rating.models.decks import HIGHEST_MARKUP, markup_factor

PICKS = {"cheapest": min, "dearest": max}
MOST_PLACES = 8
MOST_MARKUPS = 1000
HIGHEST_MARGIN_PERCENT = Decimal(90)

_AMOUNTS = ("markup_percent", "markup_fixed", "least_margin", "least_margin_percent")
_MARKUP = re.compile(r"(\+?[0-9]{1,20}|[A-Za-z]{2})\s*[=:\s]\s*([0-9]{1,4}(?:\.[0-9]{1,4})?)\s*%?")


@dataclass(frozen=True)
class Recipe:
    suppliers: Sequence[Supplier]
    pick: str = "cheapest"
    markup_percent: Decimal = Decimal(0)
    markup_fixed: Decimal = Decimal(0)  # a minute
    places: int = 4
    markups: Mapping[str, Decimal] = field(default_factory=dict)  # in place of `markup_percent`, by prefix or country
    least_margin: Decimal = Decimal(0)  # a minute
    least_margin_percent: Decimal = Decimal(0)  # of the sell price
    auto_apply: bool = False
    from_cost: bool = False  # a reseller's: from its wholesale prices, with no suppliers

    def sell_price(self, buy_price: Decimal, fixed: Decimal, percent: Decimal | None = None) -> Decimal:
        price = buy_price * markup_factor(self.markup_percent if percent is None else percent) + fixed
        return self._rounded(max(price, buy_price * 100 / (100 - self.least_margin_percent)))

    def minute_price(self, buy_price: Decimal, percent: Decimal) -> Decimal:
        marked_up = self.sell_price(buy_price, self.markup_fixed, percent)
        return max(marked_up, self._rounded(buy_price + self.least_margin))

    def _rounded(self, price: Decimal) -> Decimal:
        return price.quantize(Decimal(1).scaleb(-self.places), ROUND_CEILING)

    def markup_for(self, prefix: str) -> Decimal:
        percents = self.markups_by_prefix
        starts = (prefix[:length] for length in range(len(prefix) if percents else 0, 0, -1))
        return next((percents[start] for start in starts if start in percents), self.markup_percent)

    @cached_property
    def markups_by_prefix(self) -> dict[str, Decimal]:
        given = {key: percent for key, percent in self.markups.items() if key.isdigit()}
        by_country: dict[str, Decimal] = {}
        for code in {calling_code(key) for key in self.markups.keys() - given}:
            countries = countries_by_prefix(code)
            for prefix, country in countries.items():
                if country in self.markups:
                    by_country[prefix] = self.markups[country]
                elif countries[code] in self.markups:  # A markup for the US is none for Jamaica.
                    wider = (given[prefix[:end]] for end in range(len(prefix), 0, -1) if prefix[:end] in given)
                    by_country[prefix] = next(wider, self.markup_percent)
        return by_country | given

    def check(self) -> None:
        if not self.suppliers and not self.from_cost:
            raise Refusal(
                "Name the suppliers to build from, as the deck has no recipe to take them from.", field="suppliers"
            )
        if not 0 <= self.places <= MOST_PLACES:
            raise Refusal(f"Round to between 0 and {MOST_PLACES} decimal places.", field="places")
        for name in ("markup_percent", "markup_fixed"):
            if not 0 <= getattr(self, name) <= HIGHEST_MARKUP:
                raise Refusal(f"Give a markup from 0 to {HIGHEST_MARKUP}.", field=name)
        for name, highest in (("least_margin", HIGHEST_MARKUP), ("least_margin_percent", HIGHEST_MARGIN_PERCENT)):
            if not 0 <= getattr(self, name) <= highest:
                raise Refusal(f"Give a least margin from 0 to {highest}.", field=name)

    @property
    def stored(self) -> dict[str, Any]:
        values = {each.name: getattr(self, each.name) for each in fields(self)}
        return values | {
            "suppliers": [supplier.pk for supplier in self.suppliers],
            "markups": {key: plain(percent) for key, percent in self.markups.items()},
            **{name: plain(values[name]) for name in _AMOUNTS},
        }

    @classmethod
    def from_stored(cls, stored: Mapping[str, Any]) -> "Recipe":
        """Without any supplier that has been deleted since."""
        found = Supplier.objects.select_related("deck").in_bulk(stored["suppliers"])
        values: dict[str, Any] = {each.name: stored[each.name] for each in fields(cls) if each.name in stored}
        values |= {name: Decimal(stored[name]) for name in _AMOUNTS}
        values["suppliers"] = [found[pk] for pk in stored["suppliers"] if pk in found]
        values["markups"] = {key: Decimal(percent) for key, percent in sorted(stored["markups"].items())}
        return cls(**values)


def kept_settings(deck: Deck) -> dict[str, Any]:
    """The deck's recipe and notice settings. Empty without a recipe."""
    kept = DeckRecipe.objects.filter(deck=deck).first()
    return read_settings(kept.settings) if kept else {}


def read_settings(stored: Mapping[str, Any]) -> dict[str, Any]:
    """By the names that a build takes them under."""
    recipe = Recipe.from_stored(stored)
    return dict(stored) | {each.name: getattr(recipe, each.name) for each in fields(recipe)}


def read_markups(lines: Iterable[str]) -> dict[str, Decimal]:
    """From texts such as `447=30` and `CU=50`."""
    markups: dict[str, Decimal] = {}
    for line in filter(None, map(str.strip, lines)):
        found = _MARKUP.fullmatch(line)
        if not found or Decimal(found[2]) > HIGHEST_MARKUP:
            remedy = f"Give a prefix or a country, and a percentage up to {HIGHEST_MARKUP}, such as 447=30 or CU=50."
            raise Refusal(f"{shown(line)} is not a markup. {remedy}", field="markups")
        key = normalise_prefix(found[1].upper())
        if key.isalpha() and key not in phonenumbers.SUPPORTED_REGIONS:
            raise Refusal(f"{shown(key)} is not a country code. Use two ISO letters, such as GB.", field="markups")
        if key.startswith("0"):
            message = f"{shown(key)} would match no number. Start it with its country code, such as 447."
            raise Refusal(message, field="markups")
        if markups.setdefault(key, Decimal(found[2])) != Decimal(found[2]):
            raise Refusal(f"{key} has two markups. Keep one.", field="markups")
        if len(markups) > MOST_MARKUPS:
            raise Refusal(f"A recipe takes up to {MOST_MARKUPS:,} markups. Use shorter prefixes.", field="markups")
    return markups


def plain(number: Decimal) -> str:
    return f"{number.normalize():f}"
