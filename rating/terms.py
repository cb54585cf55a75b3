"""The copy of a rate that a call keeps, so that its price can be explained after the rate has changed or gone."""

import json
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal
from functools import cached_property
from typing import Any

from billing_portal.database import binary_copy
from rating.pricing import USUAL_ROUNDING, Rounding, Tariff


@dataclass(frozen=True)
class Terms:
    prefix: str
    destination: str
    tariff: Tariff  # after any markup
    rounding: Rounding = USUAL_ROUNDING
    deck: str | None = None  # None for a tenant's own rate
    markup_percent: Decimal | None = None
    origin_prefix: str | None = None
    time_band: str | None = None
    effective_from: datetime | None = None
    jurisdiction: str | None = None  # only where the rate has prices by jurisdiction
    priced_as: str | None = None  # for an indeterminate call, the other jurisdiction whose price it pays
    by_lrn: bool = False  # the routing number picked the prefix, not the dialled one

    def for_customer(self) -> "Terms":
        """Without what only the operator may know: the markup would give away the price before it."""
        return replace(self, deck=None, markup_percent=None)

    @property
    def stored(self) -> dict[str, Any]:
        """The stored form. Every call carries one, so the keys are short and defaults are left out."""
        tariff = self.tariff
        values = {
            "rate": _text(tariff.cost_per_minute),
            "next": tariff.billing_increment,
            "first": tariff.first_increment if tariff.first_increment != tariff.billing_increment else None,
            "first_rate": _text(tariff.first_cost_per_minute)
            if tariff.first_cost_per_minute != tariff.cost_per_minute
            else None,
            "fee": _text(tariff.connect_fee) if tariff.connect_fee else None,
            "min": _text(tariff.minimum_charge) if tariff.minimum_charge else None,
            "max": None if tariff.maximum_charge is None else _text(tariff.maximum_charge),
            "grace": tariff.grace_seconds or None,
            "per_call": tariff.per_call or None,
            "rounding": list(self.rounding) if self.rounding != USUAL_ROUNDING else None,
            "deck": self.deck,
            "markup": _text(self.markup_percent) if self.markup_percent else None,
            "origin": self.origin_prefix,
            "band": self.time_band,
            "from": self.effective_from.isoformat() if self.effective_from else None,
            "jurisdiction": self.jurisdiction,
            "as": self.priced_as,
            "by_lrn": self.by_lrn or None,
        }
        return {key: value for key, value in values.items() if value is not None}

    @cached_property
    def for_copy(self) -> bytes:
        """A call's `rate_prefix`, `rate_destination` and `terms`, as an import sends them."""
        names = binary_copy.text(self.prefix) + binary_copy.text(self.destination)
        return names + binary_copy.jsonb(json.dumps(self.stored))

    @cached_property
    def stored_with_name(self) -> dict[str, Any]:
        """For where no columns hold the prefix and destination: the buy side, and adjustments."""
        return {"prefix": self.prefix, "destination": self.destination, **self.stored}

    @cached_property
    def with_name_for_copy(self) -> bytes:
        return binary_copy.jsonb(json.dumps(self.stored_with_name))

    @classmethod
    def from_stored(cls, stored: dict[str, Any], prefix: str = "", destination: str = "") -> "Terms":
        def amount(key: str) -> Decimal | None:
            return Decimal(stored[key]) if key in stored else None

        return cls(
            prefix=stored.get("prefix", prefix),
            destination=stored.get("destination", destination),
            tariff=Tariff.of(
                Decimal(stored["rate"]),
                stored["next"],
                stored.get("first"),
                amount("first_rate"),
                amount("fee"),
                amount("min"),
                amount("max"),
                stored.get("grace", 0),
                stored.get("per_call", False),
            ),
            rounding=Rounding(*stored.get("rounding", ())),
            deck=stored.get("deck"),
            markup_percent=amount("markup"),
            origin_prefix=stored.get("origin"),
            time_band=stored.get("band"),
            effective_from=datetime.fromisoformat(stored["from"]) if "from" in stored else None,
            jurisdiction=stored.get("jurisdiction"),
            priced_as=stored.get("as"),
            by_lrn=stored.get("by_lrn", False),
        )


def _text(amount: Decimal) -> str:
    return f"{amount.normalize():f}"
