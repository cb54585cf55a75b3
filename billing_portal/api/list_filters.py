"""Search and filters for a list that declares none, from the columns that its records show."""

from collections.abc import Iterator
from typing import Any

from django.db import models
from django_filters import rest_framework as filters
from rest_framework.filters import SearchFilter

from billing_portal.api.controls import column_of
from billing_portal.api.search import MAX_SEARCH_LENGTH, SubstringSearch
from billing_portal.api.sync_filters import SyncFilters
from billing_portal.filters import DayFilter, Filters, IdFilter, YesNoFilter

_LONGEST_CODE = 3  # of a country or a currency


class ShownTextSearch(SubstringSearch):
    def get_search_fields(self, view: Any, request: Any) -> list[str]:
        if declared := getattr(view, "search_fields", None):
            return list(declared)
        columns = [column for _, column in _shown_columns(view)]
        texts = [column.name for column in columns if isinstance(column, models.CharField | models.TextField)]
        return [*texts, *(["tenant__name"] if any(column.name == "tenant" for column in columns) else [])] or ["id"]


class ShownColumnFilters(filters.DjangoFilterBackend):
    def get_filterset_class(self, view: Any, queryset: Any = None) -> Any:
        found = {name: each for name, column in _shown_columns(view) if (each := _filter_for(column))}
        return type("Filters", (Filters,), found)


def with_search_and_filters(view: Any) -> list[Any]:
    backends = [ShownTextSearch if backend is SubstringSearch else backend for backend in view.filter_backends]
    if not any(issubclass(backend, SearchFilter) for backend in backends):
        backends.append(ShownTextSearch)
    if not any(getattr(view, name, None) for name in ("filterset_class", "filterset_fields", "filters")):
        backends = [ShownColumnFilters, *(each for each in backends if each is not filters.DjangoFilterBackend)]
    return [*backends, SyncFilters]


def _shown_columns(view: Any) -> Iterator[tuple[str, Any]]:
    """Only those, as a filter on a hidden column would give its values away."""
    for name, field in view.get_serializer().fields.items():
        column = None if field.write_only else column_of(field)
        if column and not {column.name, column.attname} & set(getattr(column.model, "operator_only_columns", ())):
            yield name, column


def _filter_for(column: Any) -> filters.Filter | None:
    label = str(column.verbose_name).capitalize()
    if column.primary_key or column.is_relation:
        return IdFilter(column.attname, label=f"{label} id" if column.is_relation else label)
    if isinstance(column, models.BooleanField):
        return YesNoFilter(column.name, label=label)
    if column.choices:
        return filters.ChoiceFilter(column.name, choices=column.choices, label=label)
    if isinstance(column, models.CharField) and (
        column.name == "name" or (column.max_length or MAX_SEARCH_LENGTH) <= _LONGEST_CODE
    ):
        return filters.CharFilter(column.name, "iexact", max_length=MAX_SEARCH_LENGTH, label=label)
    if isinstance(column, models.DateField) and not isinstance(column, models.DateTimeField):
        return DayFilter(column.name, label=label)
    return None
