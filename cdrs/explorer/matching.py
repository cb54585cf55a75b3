"""Conditions on a call that the explorer and the APIs share."""

import re
from datetime import UTC, date, tzinfo
from functools import cache

from django.db.models import F, Func, Q, TextField, Value
from django.db.models.functions import Coalesce
from django.db.models.lookups import Contains, Exact, GreaterThanOrEqual
from phonenumbers import COUNTRY_CODE_TO_REGION_CODE

from cdrs.causes import STATUS_DISPOSITIONS, cause_named, normalise_disposition
from cdrs.explorer.days import end_of, start_of
from cdrs.models import Source
from cdrs.models.call_queries import NUMBER_ENDING
from rating.dialling.numbers import bare_number, is_number, split_country_code
from rating.dialling.spellings import spellings
from tenants.models import Tenant

ENDING_DIGITS = 7  # as in NUMBER_ENDING
TOTAL_SECONDS = F("duration_seconds") + Coalesce("ring_seconds", 0)

_PUNCTUATION = " -.()"
_WITH_GAPS = "[- .()]*"
_LONGEST_NUMBER = 100
_FEWEST_DIGITS = 4  # that say enough to be looked for in another spelling


@cache
def _codes_with_a_trunk_zero() -> str:
    """Not a constant, since it loads every country's numbering plan."""
    return "|".join(
        sorted(code for code in map(str, COUNTRY_CODE_TO_REGION_CODE) if split_country_code(code)[2] == "0")
    )


def digits_of(text: str) -> str | None:
    """None unless the text is a number, or a part of one, as people write it."""
    bare = bare_number(text.rstrip("…")) if len(text) <= _LONGEST_NUMBER else ""
    return bare.removeprefix("+") if is_number(bare) else None


class _Sought:
    """What was typed, and the other ways in which the same number may have been stored."""

    def __init__(self, text: str) -> None:
        self.text, self.digits = text, digits_of(text)
        is_international = bool(self.digits) and bare_number(text).startswith("+")
        self.code = split_country_code(self.digits or "")[0] if is_international else ""
        self.countries = _home_countries() if self.digits and not is_international else set()
        others = spellings(text, self.countries - {""})
        self.spellings = [each for each in others if each != self.digits and len(each) >= _FEWEST_DIGITS]

    def held_by(self, column: str) -> Q:
        if not self.digits:
            return Q(**{f"{column}__icontains": self.text})
        condition = _contains(column, self.digits)
        for spelling in self.spellings:
            spelt_so = _contains(column, spelling) & self._of_this_country(column)
            if len(spelling) < ENDING_DIGITS:  # the beginning of a number: 003312 is not every 3312
                spelt_so &= Q(**{f"{column}__regex": rf"^\D*(00|011)?\D*({self.code}\D*)?{_WITH_GAPS.join(spelling)}"})
            condition |= spelt_so
        if "" in self.countries and re.fullmatch(rf"0[1-9]\d{{{_FEWEST_DIGITS - 2},}}", self.digits):
            # A tenant without a country may be anywhere.
            national = self.digits[1:]
            abroad = rf"^(\+|00)?({_codes_with_a_trunk_zero()}){national}"
            condition |= Q(**{f"{column}__contains": national, f"{column}__regex": abroad})
        return condition

    def _of_this_country(self, column: str) -> Q:
        """+44 7700 900123 is not +91 77009 00123."""
        if not self.code:
            return Q()
        if column == "number":
            return Q(number__startswith=self.code)
        return ~Q(**{f"{column}__regex": rf"^(\+|00)(?!{self.code})"})


def _home_countries() -> set[str]:
    of_sources = Source.objects.exclude(country="").values_list("country", flat=True)
    return set(Tenant.objects.order_by().values_list("country", flat=True).union(of_sources))


def _contains(column: str, digits: str) -> Q:
    plain = Q(**{f"{column}__contains": digits})
    if column == "number":
        return plain
    bare = Func(F(column), Value(_PUNCTUATION), Value(""), function="translate", output_field=TextField())
    # Few stored numbers have punctuation, and taking it out of all of them would triple the time of a search.
    return plain | (Q(**{f"{column}__regex": r"[- .()]"}) & Q(Contains(bare, digits)))


def caller_holds(text: str) -> Q:
    return _Sought(text).held_by("caller_number")


def destination_holds(text: str) -> Q:
    """As it was dialled, or in international form."""
    sought = _Sought(text)
    return sought.held_by("destination_number") | sought.held_by("number")


def mentions(text: str) -> Q:
    """Any part of either number, however it is spelt, or the whole of the switch's id for the call."""
    sought = _Sought(text)
    return Q(*map(sought.held_by, ("caller_number", "destination_number", "number")), Q(uuid=text), _connector=Q.OR)


def outside_number_ends_as(digits: str) -> Q:
    return Q(Exact(NUMBER_ENDING, digits[-ENDING_DIGITS:]))


def indexed_mentions(text: str) -> Q:
    """The calls that an index can offer for `mentions`."""
    digits = digits_of(text) or ""
    return Q(uuid=text) | (outside_number_ends_as(digits) if len(digits) >= ENDING_DIGITS else Q())


def started_from(day: date, zone: tzinfo = UTC) -> Q:
    return Q(started_at__gte=start_of(day, zone))


def started_by(day: date, zone: tzinfo = UTC) -> Q:
    """On that day or earlier."""
    return Q(started_at__lt=end_of(day, zone))


def has_disposition(text: str) -> Q:
    return Q(disposition=normalise_disposition(text))


def has_status(status: str) -> Q:
    if status == "failed":  # which takes in every disposition that we do not know
        return ~Q(
            disposition__in=[word for name, words in STATUS_DISPOSITIONS.items() if name != status for word in words]
        )
    return Q(disposition__in=STATUS_DISPOSITIONS[status])


def has_hangup_cause(name: str) -> Q:
    cause = cause_named(name)
    return Q(hangup_cause=cause.name if cause else name)


def lasted_at_least(seconds: int) -> Q:
    """Ring and talk together."""
    return Q(GreaterThanOrEqual(TOTAL_SECONDS, seconds))
