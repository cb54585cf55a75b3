"""Filters for a list whose parameters are also a write route's fields, so that both take the same values."""

from typing import Any

from django import forms
from django_filters import Filter
from rest_framework import serializers
from rest_framework.fields import SkipField, empty

from billing_portal.filters import Filters


class _ReadBy(forms.Field):
    def __init__(self, reader: Any, **options: Any) -> None:
        super().__init__(**options)
        self.reader = reader

    def clean(self, value: Any) -> Any:
        try:
            return self.reader.run_validation(empty if value is None else value)
        except SkipField:
            return None
        except serializers.ValidationError as error:
            raise forms.ValidationError([str(problem) for problem in error.detail]) from error


class FieldFilter(Filter):
    """Read by a serializer's field. Unlike other filters, it tells an empty value from one that was left out."""

    field_class = _ReadBy

    def __init__(self, reader: Any) -> None:
        super().__init__(reader=reader)


class FieldFilters(Filters):
    """A set of `FieldFilter`s, for a route that has no queryset to give django-filter's backend."""

    @classmethod
    def parameters(cls) -> list[Any]:
        """For `extend_schema`, which the browsable API's form follows too."""
        fields = {name: each.extra["reader"] for name, each in cls.base_filters.items()}
        return [type(cls.__name__, (serializers.Serializer,), fields)]

    def require_valid(self) -> None:
        if self.errors:
            raise serializers.ValidationError({name: list(problems) for name, problems in self.errors.items()})
