"""A page of a list, with links to its neighbours. Nothing is counted or skipped over."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from django.core import signing
from django.db.models import F, QuerySet
from django.http import HttpRequest

from billing_portal.database.keyset import page_after, position_of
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


def paginate(
    request: HttpRequest, queryset: QuerySet[Any, Row], *ordering: str, size: int = 50, parameter: str = "cursor"
) -> Page[Row]:
    """The page that the request's cursor names, or the first if the cursor is not one of this list's."""
    columns = _with_tie_breaker(queryset, ordering)
    # Named, so that a position can be read from a row whatever the column joins or sums.
    keyed = queryset.annotate(**{f"page_key_{index}": F(column.lstrip("-")) for index, column in enumerate(columns)})
    keys = [f"{'-' * column.startswith('-')}page_key_{index}" for index, column in enumerate(columns)]
    salt = f"{queryset.model._meta.label}:{','.join(columns)}"
    try:
        backwards, position = signing.Signer(salt=salt).unsign_object(request.GET.get(parameter, ""))
    except signing.BadSignature:
        backwards, position = False, None

    found, has_more = page_after(keyed, [_reversed(key) for key in keys] if backwards else keys, position, size)
    rows = found[::-1] if backwards else found
    if not rows:
        return Page([], changed_query(request, **{parameter: None}) if position else None, None)

    def link(row: Row, *, back: bool) -> str:
        plain = [value if value is None or isinstance(value, int) else str(value) for value in position_of(row, keys)]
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


def _reversed(column: str) -> str:
    return column[1:] if column.startswith("-") else f"-{column}"
