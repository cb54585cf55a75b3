"""Prefixes typed as they are dialled at home. Numbers are matched in international form, which never starts with 0."""

from dataclasses import dataclass, field
from typing import Any

from rating.dialling.numbers import (
    NationalPlan,
    dialling_plan,
    normalise_prefix,
    split_country_code,
    without_punctuation,
)
from rating.models import Deck, Owner, Rate
from tenants.models import Tenant

_EXAMPLE_COUNTRY = "GB"


def is_national(prefix: str) -> bool:
    return normalise_prefix(prefix).startswith("0")


def in_international_form(prefix: str, country: str) -> str | None:
    """None where the country's rules do not say what the prefix means."""
    digits, plan = without_punctuation(prefix), dialling_plan(country)
    if not isinstance(plan, NationalPlan) or not digits.isdigit() or digits.startswith("00"):
        return None
    if exit_code := plan.exit_code.match(digits):
        abroad = digits[exit_code.end() :]
        return abroad if abroad and not abroad.startswith("0") else None
    if plan.trunk_prefix:
        return plan.code + digits.removeprefix(plan.trunk_prefix) if digits.startswith(plan.trunk_prefix) else None
    # Italy, for one, keeps its 0 behind the country code.
    keeps_zero = any(
        plan.home_number.fullmatch(digits.ljust(size, fill)) for size in plan.lengths for fill in "123456789"
    )
    return plan.code + digits if keeps_zero else None


def trunk_zero_warning(prefix: str) -> str | None:
    """For 4407, as in "+44 07700…". A number's trunk 0 is dropped before it is matched."""
    code, national, trunk_prefix = split_country_code(prefix)
    if trunk_prefix != "0" or not national.startswith("0"):
        return None
    return (
        f"The prefix {prefix} has a national 0 behind its country code, so it is unlikely to match a call. "
        f"Write it as {code}{national[1:]}."
    )


@dataclass
class Conversion:
    values: dict[str, Any] = field(default_factory=dict)  # of the fields that were converted
    notes: list[str] = field(default_factory=list)
    doubts: dict[str, str] = field(default_factory=dict)  # by field: why a prefix was left as it is


def convert_prefixes(values: dict[str, Any], rate: Rate) -> Conversion:
    """For the values about to be saved to `rate`. A prefix that it has already stays, as its calls may rely on that."""
    conversion = Conversion()
    owner = values.get("tenant", rate.tenant) or values.get("deck", rate.deck)
    if owner is None:
        return conversion

    def convert(name: str, prefix: str, stored: list[str]) -> str:
        if not is_national(prefix) or normalise_prefix(prefix) in stored:
            return prefix
        if isinstance(owner, Tenant) and (converted := in_international_form(prefix, owner.country)):
            conversion.notes.append(
                f"The prefix {prefix} is in the national form of {owner.country}, so it was saved as {converted}."
            )
            return converted
        conversion.doubts[name] = national_form_warning(prefix, owner)
        return prefix

    if values.get("prefix") and not values.get("is_short_code", rate.is_short_code):
        conversion.values["prefix"] = convert("prefix", values["prefix"], [rate.prefix])
    if origins := values.get("origin_prefixes"):
        conversion.values["origin_prefixes"] = [
            convert("origin_prefixes", each, rate.origin_prefixes) for each in origins
        ]
    return conversion


def national_form_warning(prefix: str, owner: Owner) -> str:
    country = _country_of(owner)
    outcome = (
        "will never match a call" if country else "matches only what a tenant without a country dials in just that way"
    )
    country = country or _EXAMPLE_COUNTRY
    meant = in_international_form(prefix, country)
    example = f": in {country}, {prefix} is {meant}" if meant else ""
    return f"The prefix {prefix} is in national form, so it {outcome}. Write it with its country code{example}."


def _country_of(owner: Owner) -> str:
    """A deck's is that of its tenants, if they all have the same."""
    if not isinstance(owner, Deck):
        return owner.country
    countries = list(owner.tenant_decks.values_list("tenant__country", flat=True).distinct()[:2])
    return countries[0] if len(countries) == 1 else ""
