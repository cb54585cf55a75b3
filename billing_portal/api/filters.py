"""Query filters that refuse what they cannot read, where django-filter's own would ignore it or overflow."""

from datetime import UTC, date, datetime
from typing import Any

from django import forms
from django.utils import timezone
from django_filters import rest_framework as filters
from django_filters.fields import IsoDateTimeField

from billing_portal.api.fields import EARLIEST_YEAR, LATEST_YEAR, MAX_ID, restore_offset

_ANSWERS = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}


def validate_year(day: date) -> None:
    if not EARLIEST_YEAR <= day.year <= LATEST_YEAR:
        raise forms.ValidationError(f"Give a date between the years {EARLIEST_YEAR} and {LATEST_YEAR}.")


class _DayField(forms.DateField):
    input_formats = ["%Y-%m-%d"]
    default_validators = [validate_year]
    default_error_messages = {"invalid": "Write the date like 2026-03-31."}


class _MomentField(IsoDateTimeField):
    default_validators = [validate_year]
    default_error_messages = {"invalid": "Write the time like 2026-03-31T09:00:00Z."}

    def to_python(self, value: Any) -> datetime | None:
        with timezone.override(UTC):
            return super().to_python(restore_offset(value))


class _YesNoField(forms.Field):
    def to_python(self, value: Any) -> bool | None:
        if value and value.lower() not in _ANSWERS:
            raise forms.ValidationError("Give true or false.")
        return _ANSWERS[value.lower()] if value else None


class IdFilter(filters.NumberFilter):
    field_class = forms.IntegerField

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{"min_value": 1, "max_value": MAX_ID, **kwargs})


class DayFilter(filters.DateFilter):
    field_class = _DayField


class MomentFilter(filters.IsoDateTimeFilter):
    """A time that names no zone is read as UTC."""

    field_class = _MomentField


class YesNoFilter(filters.BooleanFilter):
    field_class = _YesNoField

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        widget = forms.Select(choices=[("", "Either"), ("true", "Yes"), ("false", "No")])
        super().__init__(*args, **{"widget": widget, **kwargs})
