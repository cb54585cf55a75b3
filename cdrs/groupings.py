"""A call's country and extension, as `sql/groupings.sql` works them out for reports and filters alike."""

from functools import cache
from importlib.resources import files

import phonenumbers
from django.db.models import F, Func, Q, TextField
from django.db.models.lookups import Exact

NONE = "none"  # in a link: the calls that have no country, extension, supplier or the like
REGISTERED_EXTENSION = "id-"

_SHARED_CODE_NAMES = {"1": "United States and Canada", "44": "United Kingdom", "77": "Kazakhstan"}


def _equals(function: str, columns: tuple[str, ...], value: str) -> Q:
    grouping = Func(*map(F, columns), function=f"public.{function}", output_field=TextField())
    return Q(Exact(grouping, "" if value == NONE else value))


def country_filter(dialling_code: str) -> Q:
    return _equals("cdrs_country", ("kind", "direction", "number", "rate_prefix"), dialling_code)


def extension_filter(extension: str) -> Q:
    return _equals("cdrs_extension", ("extension_id", "direction", "caller_number"), extension)


def country_name(dialling_code: str) -> str:
    if not (dialling_code.isascii() and dialling_code.isdigit() and len(dialling_code) <= 4):
        return "No country"
    if len(dialling_code) == 4:
        region = phonenumbers.region_code_for_number(phonenumbers.PhoneNumber(1, int(f"{dialling_code[1:]}2345678")))
    else:
        region = phonenumbers.region_code_for_country_code(int(dialling_code))
    name = _SHARED_CODE_NAMES.get(dialling_code) or _region_names().get(region or "")
    return f"{name} (+{dialling_code})" if name else f"+{dialling_code}"


@cache
def _region_names() -> dict[str, str]:
    # phonenumbers has names too, but only with a geocoder that takes seconds to load.
    table = files("tzdata").joinpath("zoneinfo/iso3166.tab").read_text(encoding="utf-8")
    return dict(line.split("\t") for line in table.splitlines() if not line.startswith("#"))
