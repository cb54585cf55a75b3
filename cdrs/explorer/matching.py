"""Conditions on a call that the explorer and the APIs share."""

import re

from django.db.models import F, Func, Q, TextField, Value
from django.db.models.functions import Coalesce, Collate
from django.db.models.lookups import Contains, Exact, GreaterThanOrEqual

from cdrs.causes import STATUS_DISPOSITIONS, cause_named

ENDING_DIGITS = 7  # as in sql/search.sql
TOTAL_SECONDS = F("duration_seconds") + Coalesce("ring_seconds", 0)

_PUNCTUATION = " -.()"
_WRITTEN_NUMBER = re.compile(r"[ (]*\+?[-0-9 .()]*[0-9][-0-9 .()]*")


def digits_of(text: str) -> str | None:
    """None unless the text is a number, or a part of one, as people write it."""
    return re.sub("[^0-9]", "", text) if len(text) <= 60 and _WRITTEN_NUMBER.fullmatch(text) else None


def _holds(column: str, text: str) -> Q:
    if digits := digits_of(text):
        bare = Func(F(column), Value(_PUNCTUATION), Value(""), function="translate", output_field=TextField())
        # Few stored numbers have punctuation, and taking it out of all of them would triple the time of a search.
        punctuated = Q(**{f"{column}__regex": r"[- .()]"})
        return Q(**{f"{column}__contains": digits}) | (punctuated & Q(Contains(bare, digits)))
    return Q(**{f"{column}__icontains": text})


def caller_holds(text: str) -> Q:
    return _holds("caller_number", text)


def destination_holds(text: str) -> Q:
    """As it was dialled, or in international form."""
    return _holds("destination_number", text) | Q(number__contains=digits_of(text) or text)


def mentions(text: str) -> Q:
    """Any part of either number, or the whole of the switch's id for the call."""
    # Without its trunk or exit zeros, a whole number also finds the calls that have it in international form.
    significant = (digits_of(text) or "").lstrip("0")
    part = significant if len(significant) >= ENDING_DIGITS else text
    return caller_holds(part) | destination_holds(part) | Q(uuid=text)


def outside_number_ends_as(digits: str) -> Q:
    columns = map(F, ("direction", "caller_number", "destination_number"))
    ending = Func(*columns, function="public.cdrs_number_ending", output_field=TextField())
    return Q(Exact(Collate(ending, "C"), digits[-ENDING_DIGITS:]))


def indexed_mentions(text: str) -> Q:
    """The calls that an index can offer for `mentions`."""
    digits = digits_of(text) or ""
    return Q(uuid=text) | (outside_number_ends_as(digits) if len(digits) >= ENDING_DIGITS else Q())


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
