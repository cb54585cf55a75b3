"""A call's country, extension and jurisdiction, worked out alike for reports and filters."""

from functools import cache
from importlib.resources import files

import phonenumbers
from django.db.models import F, Func, Q, TextField
from django.db.models.fields.json import KT, KeyTextTransform
from django.db.models.functions import Cast, Coalesce
from django.db.models.lookups import Exact, IsNull

from billing_portal.languages import ENGLISH, say, spoken, translatable
from billing_portal.languages.countries import name_of_country

NONE = "none"  # in a link: the calls that have no country, extension, supplier or the like
ANY = "any"  # in a link: the calls that have a jurisdiction
REGISTERED_EXTENSION = "id-"

_SHARED_CODE_NAMES = {
    "1": translatable("United States and Canada"),
    "44": translatable("United Kingdom"),
    "77": translatable("Kazakhstan"),
}


def _equals(function: str, columns: tuple[str, ...], value: str) -> Q:
    grouping = Func(*map(F, columns), function=f"public.{function}", output_field=TextField())
    return Q(Exact(grouping, "" if value == NONE else value))


def country_filter(dialling_code: str) -> Q:
    return _equals("cdrs_country", ("kind", "direction", "number", "rate_prefix"), dialling_code)


def extension_filter(extension: str) -> Q:
    return _equals("cdrs_extension", ("extension_id", "direction", "caller_number"), extension)


def jurisdiction_of(*, with_buy_side: bool) -> KeyTextTransform | Coalesce:
    """Its price's. Where that is flat, the buy cost's still explains the margin."""
    sold = KT("terms__jurisdiction")
    return Coalesce(sold, KT("buy_terms__jurisdiction")) if with_buy_side else sold


def jurisdiction_filter(name: str, *, with_buy_side: bool) -> Q:
    jurisdiction = Cast(jurisdiction_of(with_buy_side=with_buy_side), TextField())
    return Q(IsNull(jurisdiction, False) if name == ANY else Exact(jurisdiction, name))


def country_name(dialling_code: str) -> str:
    if not (dialling_code.isascii() and dialling_code.isdigit() and len(dialling_code) <= 4):
        return say("No country")
    if len(dialling_code) == 4:
        region = phonenumbers.region_code_for_number(phonenumbers.PhoneNumber(1, int(f"{dialling_code[1:]}2345678")))
    else:
        region = phonenumbers.region_code_for_country_code(int(dialling_code))
    name = _region_names().get(region or "")
    name = say(_SHARED_CODE_NAMES.get(dialling_code, "")) or (
        name_of_country(region or "") if name and spoken() != ENGLISH else name
    )
    return f"{name} (+{dialling_code})" if name else f"+{dialling_code}"


@cache
def _region_names() -> dict[str, str]:
    # phonenumbers has names too, but only with a geocoder that takes seconds to load.
    table = files("tzdata").joinpath("zoneinfo/iso3166.tab").read_text(encoding="utf-8")
    return dict(line.split("\t") for line in table.splitlines() if not line.startswith("#"))
