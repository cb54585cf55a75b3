"""Validation for the live routes, where DRF's would take as long as pricing the call."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from rest_framework import serializers
from rest_framework.fields import Field

Reader = Callable[[Any], Any]


class TakesPlainValues(serializers.Serializer[Any]):
    """Reads only the fields that were sent, and passes short ASCII text and whole numbers in range as they are.

    Neither it nor its fields have validators of their own, no field has a default, and each is stored under its name.
    """

    def to_internal_value(self, data: Any) -> Any:
        if type(data) is dict and self._required <= data.keys():
            try:
                return {name: self._readers[name](value) for name, value in data.items() if name in self._readers}
            except serializers.ValidationError:
                pass  # DRF names every fault, and not only the first.
        return super().to_internal_value(data)

    def run_validators(self, value: Any) -> None:
        """DRF would first look through every field for a default."""

    @cached_property
    def _required(self) -> set[str]:
        return {name for name, field in self.fields.items() if field.required}

    @cached_property
    def _readers(self) -> dict[str, Reader]:
        return {name: self._with_own_check(name, _reader_of(field)) for name, field in self.fields.items()}

    def _with_own_check(self, name: str, read: Reader) -> Reader:
        check = getattr(self, f"validate_{name}", None)
        return (lambda value: check(read(value))) if check else read


def _reader_of(field: Field[Any, Any, Any, Any]) -> Reader:
    in_full = field.run_validation
    if isinstance(field, serializers.CharField) and (longest := field.max_length):

        def text(value: Any) -> Any:
            is_plain = type(value) is str and 0 < len(value) <= longest and value.isascii() and value.isprintable()
            return value if is_plain and value == value.strip() else in_full(value)

        return text
    if isinstance(field, serializers.IntegerField) and field.min_value is not None and field.max_value is not None:
        in_range = range(field.min_value, field.max_value + 1)
        return lambda value: value if type(value) is int and value in in_range else in_full(value)
    return in_full
