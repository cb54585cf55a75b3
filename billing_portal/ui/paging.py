"""Keyset paging: a page starts after the last row of the one before, so nothing is counted or skipped over."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from django.core import signing
from django.db.models import F, Q, QuerySet
from django.http import HttpRequest

from billing_portal.ui.links import changed_query

Row = TypeVar("Row")


@dataclass(frozen=True)
class Page(Generic[Row]):
    rows: list[Row]
    previous_url: str | None
    next_url: str | None

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)


@dataclass(frozen=True)
class _Key:
    alias: str
    descending: bool
    nullable: bool

    def reversed(self) -> "_Key":
        return _Key(self.alias, not self.descending, self.nullable)

    def beyond(self, value: Any) -> Q:
        # PostgreSQL sorts nulls above every value.
        if value is None:
            return Q(**{f"{self.alias}__isnull": False}) if self.descending else Q(**{f"{self.alias}__in": []})
        if self.descending:
            return Q(**{f"{self.alias}__lt": value})
        greater = Q(**{f"{self.alias}__gt": value})
        return greater | self.at(None) if self.nullable else greater

    def at(self, value: Any) -> Q:
        return Q(**{f"{self.alias}__isnull": True}) if value is None else Q(**{self.alias: value})


def paginate(
    request: HttpRequest, queryset: QuerySet[Any, Row], *ordering: str, size: int = 50, parameter: str = "cursor"
) -> Page[Row]:
    """The page that the request's cursor names, or the first if the cursor is not one of this list's."""
    columns = _with_tie_breaker(queryset, ordering)
    keys = _keys(queryset, columns)
    keyed = queryset.annotate(**{key.alias: F(column.lstrip("-")) for key, column in zip(keys, columns, strict=True)})
    salt = f"{queryset.model._meta.label}:{','.join(columns)}"
    try:
        backwards, position = signing.Signer(salt=salt).unsign_object(request.GET.get(parameter, ""))
    except signing.BadSignature:
        backwards, position = False, None

    walk = [key.reversed() for key in keys] if backwards else keys
    if position:
        keyed = keyed.filter(_after(walk, position))
    found = list(keyed.order_by(*(f"-{key.alias}" if key.descending else key.alias for key in walk))[: size + 1])
    has_more = len(found) > size
    rows = found[:size][::-1] if backwards else found[:size]
    if not rows:
        return Page([], changed_query(request, **{parameter: None}) if position else None, None)

    def link(row: Row, *, back: bool) -> str:
        values = [row[key.alias] if isinstance(row, dict) else getattr(row, key.alias) for key in keys]
        plain = [value if value is None or isinstance(value, int) else str(value) for value in values]
        return changed_query(request, **{parameter: signing.Signer(salt=salt).sign_object([back, plain])})

    has_previous, has_next = (has_more, True) if backwards else (bool(position), has_more)
    return Page(
        rows, link(rows[0], back=True) if has_previous else None, link(rows[-1], back=False) if has_next else None
    )


def _with_tie_breaker(queryset: QuerySet[Any, Any], ordering: Sequence[str]) -> list[str]:
    is_grouped = isinstance(queryset.query.group_by, tuple)
    if is_grouped or (ordering and ordering[-1].lstrip("-") in ("id", "pk")):
        return list(ordering)
    return [*ordering, "-pk" if not ordering or ordering[-1].startswith("-") else "pk"]


def _keys(queryset: QuerySet[Any, Any], columns: Sequence[str]) -> list[_Key]:
    fields = queryset.model._meta.concrete_fields
    never_null = {"pk"} | {name for field in fields if not field.null for name in (field.name, field.attname)}
    return [
        _Key(f"page_key_{index}", column.startswith("-"), column.lstrip("-") not in never_null)
        for index, column in enumerate(columns)
    ]


def _after(keys: Sequence[_Key], position: Sequence[Any]) -> Q:
    condition = keys[-1].beyond(position[-1])
    for key, value in zip(keys[-2::-1], position[-2::-1], strict=True):
        condition = key.beyond(value) | (key.at(value) & condition)
    first = keys[0]
    if position[0] is not None and (first.descending or not first.nullable):
        # Implied by the rest, but only in this form can an index scan start from it.
        condition &= Q(**{f"{first.alias}__{'lte' if first.descending else 'gte'}": position[0]})
    return condition
