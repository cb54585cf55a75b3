"""Walking rows by position in a sort order, so that a step costs the same wherever it is and ties lose no row."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import Q, QuerySet
from django.db.models.expressions import Col


@dataclass(frozen=True)
class _Key:
    column: str
    descending: bool
    nullable: bool

    def beyond(self, value: Any) -> Q:
        # PostgreSQL sorts nulls above every value.
        if value is None:
            return Q(**{f"{self.column}__isnull": False}) if self.descending else Q(**{f"{self.column}__in": []})
        if self.descending:
            return Q(**{f"{self.column}__lt": value})
        greater = Q(**{f"{self.column}__gt": value})
        return greater | self.at(None) if self.nullable else greater

    def at(self, value: Any) -> Q:
        return Q(**{f"{self.column}__isnull": True}) if value is None else Q(**{self.column: value})


def rows_after(rows: QuerySet[Any, Any], ordering: Sequence[str], position: Sequence[Any]) -> QuerySet[Any, Any]:
    """The rows that sort after `position`. The ordering must end in a unique column."""
    *leading, (last, last_value) = zip((_key(rows, column) for column in ordering), position, strict=True)
    condition = last.beyond(last_value)
    for key, value in reversed(leading):
        condition = key.beyond(value) | (key.at(value) & condition)
        if value is not None and (key.descending or not key.nullable):
            # Implied by the rest, but only in this form can an index scan start from it.
            condition &= Q(**{f"{key.column}__{'lte' if key.descending else 'gte'}": value})
    return rows.filter(condition)


def position_of(row: Any, ordering: Sequence[str]) -> list[Any]:
    names = [column.lstrip("-") for column in ordering]
    return [row[name] if isinstance(row, Mapping) else getattr(row, name) for name in names]


def page_after(
    rows: QuerySet[Any, Any], ordering: Sequence[str], position: Sequence[Any] | None, size: int
) -> tuple[list[Any], bool]:
    """Up to `size` rows, from the start if there is no position, and whether more follow."""
    rows = rows.order_by(*ordering)
    found = list((rows_after(rows, ordering, position) if position else rows)[: size + 1])
    return found[:size], len(found) > size


def _key(rows: QuerySet[Any, Any], column: str) -> _Key:
    name = column.lstrip("-")
    fields = rows.model._meta.concrete_fields
    never_null = {"pk"} | {each for field in fields if not field.null for each in (field.name, field.attname)}
    # An annotation may only rename one of the model's own columns.
    named = rows.query.annotations.get(name)
    source = named.target.name if isinstance(named, Col) and named.alias == rows.query.base_table else name
    return _Key(name, column.startswith("-"), source not in never_null)
