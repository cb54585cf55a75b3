"""Serializer fields that keep money exact and input within what the database holds."""

import re
from datetime import UTC, datetime
from decimal import Decimal, InvalidOperation
from typing import Any

from django.contrib.postgres.fields import ArrayField
from django.core.validators import MaxLengthValidator
from django.db.models import QuerySet
from rest_framework import serializers

from billing_portal.money import amount_text
from billing_portal.reach import fetching_for, within_reach
from billing_portal.validators import EARLIEST_YEAR, LATEST_YEAR, USUAL_MOST_ITEMS

MAX_ID = 2**63 - 1
# Room for a name that is given by mistake, whose refusal should say how to write the code.
_LONGEST_CODE = 64

_OFFSET_WITHOUT_ITS_PLUS = re.compile(r"(:\d\d(?:\.\d+)?) (\d\d(?::?\d\d)?)$")


def moment_text(moment: datetime | None) -> str | None:
    return moment.astimezone(UTC).isoformat().replace("+00:00", "Z") if moment else None


def restore_offset(value: Any) -> Any:
    """An unencoded "09:00:00+02:00" in a URL arrives as "09:00:00 02:00"."""
    return _OFFSET_WITHOUT_ITS_PLUS.sub(r"\1+\2", value) if isinstance(value, str) else value


class AmountField(serializers.DecimalField):
    """Takes a number or a string, and answers with a string of at least 4 decimal places."""

    def __init__(self, max_digits: int = 18, decimal_places: int = 6, **kwargs: Any) -> None:
        super().__init__(max_digits, decimal_places, **kwargs)

    def validate_precision(self, value: Decimal) -> Decimal:
        # Zeros at the end are no extra precision.
        if abs(value.adjusted()) < 30:
            try:
                shortened = value.quantize(Decimal(1).scaleb(-(self.decimal_places or 0)))
            except InvalidOperation:
                shortened = value
            value = shortened if shortened == value else value
        return super().validate_precision(value)

    def to_representation(self, value: Any) -> str:
        return amount_text(Decimal(value))


class MomentField(serializers.DateTimeField):
    """Written in UTC. A time that names no zone is read as UTC."""

    default_error_messages = {"invalid": "Write the time like 2026-03-31T09:00:00Z."}

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(default_timezone=UTC, **kwargs)

    def to_internal_value(self, value: Any) -> datetime:
        moment = super().to_internal_value(restore_offset(value))
        if not EARLIEST_YEAR <= moment.year <= LATEST_YEAR:
            raise serializers.ValidationError(f"Give a time between the years {EARLIEST_YEAR} and {LATEST_YEAR}.")
        return moment


class CodeField(serializers.CharField):
    """A country or currency code, in any letter case."""

    def __init__(self, *, max_length: int = _LONGEST_CODE, **kwargs: Any) -> None:
        super().__init__(max_length=max_length, **kwargs)

    def to_internal_value(self, data: Any) -> str:
        return super().to_internal_value(data).upper()


class ListField(serializers.ListField):
    """Counts its items first. DRF's would read them all, perhaps with a query for each, and count them last."""

    def __init__(self, **kwargs: Any) -> None:
        of_column = (
            check.limit_value for check in kwargs.get("validators", ()) if isinstance(check, MaxLengthValidator)
        )
        super().__init__(**{"max_length": next(of_column, USUAL_MOST_ITEMS), **kwargs})

    def to_internal_value(self, data: Any) -> list[Any]:
        if isinstance(data, list) and len(data) > (self.max_length or 0):
            self.fail("max_length", max_length=self.max_length)
        return super().to_internal_value(data)


# For a ModelSerializer's `serializer_field_mapping`.
WITH_LIST_COLUMNS: Any = {**serializers.ModelSerializer.serializer_field_mapping, ArrayField: ListField}


class DictField(serializers.DictField):
    default_error_messages = {"max_length": "Ensure this field has no more than {max_length} keys."}

    def __init__(self, *, max_length: int = USUAL_MOST_ITEMS, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.max_length = max_length
        self.validators.append(MaxLengthValidator(max_length))  # From this, the OpenAPI document has the limit.

    def to_internal_value(self, data: Any) -> dict[str, Any]:
        if isinstance(data, dict) and len(data) > self.max_length:
            self.fail("max_length", max_length=self.max_length)
        return super().to_internal_value(data)


class IdField(serializers.PrimaryKeyRelatedField[Any]):
    """Another record's id: a whole number, typed rather than picked from what may be thousands."""

    default_error_messages = {"does_not_exist": "There is no record with id {pk_value}."}

    def __init__(self, **kwargs: Any) -> None:
        kwargs.setdefault("style", {"base_template": "input.html"})
        super().__init__(pk_field=serializers.IntegerField(min_value=1, max_value=MAX_ID), **kwargs)

    def get_queryset(self) -> QuerySet[Any]:
        rows: Any = super().get_queryset()
        return within_reach(self.context.get("request"), rows)

    def to_internal_value(self, data: Any) -> Any:
        with fetching_for(self.context.get("request")):
            return super().to_internal_value(data)
