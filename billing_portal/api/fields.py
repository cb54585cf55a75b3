"""Serializer fields that keep money exact and input within what the database holds."""

import re
from datetime import UTC, datetime
from decimal import Decimal, InvalidOperation
from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers

from billing_portal.money import amount_text
from billing_portal.reach import fetching_for, within_reach
from billing_portal.validators import EARLIEST_YEAR, LATEST_YEAR

MAX_ID = 2**63 - 1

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
