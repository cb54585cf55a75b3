"""What every exportable list gives: a header, and rows that are read only while they are written."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from operator import attrgetter
from typing import Any, TypeVar

from django import forms
from django.db.models import QuerySet
from django.utils import timezone

from billing_portal.database.replica import report_database
from billing_portal.errors import Refusal
from billing_portal.filters import Filters
from billing_portal.tables import Cell
from tenants.models import Tenant
from tenants.viewer import Viewer

Query = Mapping[str, str]
Columns = Mapping[str, str | Callable[[Any], Cell]]  # a heading, and an attribute's dotted name or a function
Form = TypeVar("Form", bound=forms.BaseForm | Filters)


@dataclass(frozen=True)
class Sheet:
    header: Sequence[str]
    rows: Iterable[Sequence[Cell]]
    count: Callable[[int | None], int]  # of the rows, stopping at a limit if given one
    is_slow: Callable[[], bool] = lambda: False  # to write, however few its rows


def counter_of(rows: QuerySet[Any, Any]) -> Callable[[int | None], int]:
    return lambda limit: rows.using(report_database()).order_by()[:limit].count()


def sheet_of(objects: QuerySet[Any], columns: Columns) -> Sheet:
    readers = [attrgetter(column) if isinstance(column, str) else column for column in columns.values()]

    def rows() -> Iterable[list[Cell]]:
        for each in objects.using(report_database()).iterator(chunk_size=2000):
            yield [_as_cell(read(each)) for read in readers]

    return Sheet(list(columns), rows(), counter_of(objects))


def checked(filters: Form) -> Form:
    """A page shows no rows for a bad filter and says why. An empty file could not say why."""
    for name, problems in filters.errors.items():
        raise Refusal(f"The filter {name}: {problems[0]}", field=name)
    return filters


def named_tenant(viewer: Viewer, query: Query) -> Tenant:
    """For a list that is always of one tenant."""
    if viewer.tenant and not query.get("tenant"):
        return viewer.tenant
    try:
        tenant: Tenant = forms.ModelChoiceField(viewer.tenants()).clean(query.get("tenant"))
    except forms.ValidationError:
        raise Refusal("This list is of one tenant. Export it from that tenant's page.", field="tenant") from None
    return tenant


def _as_cell(value: Any) -> Cell:
    if isinstance(value, datetime):
        # With its offset, a time is unambiguous in the hour that the clocks repeat.
        return timezone.localtime(value).isoformat(" ", "seconds")
    if isinstance(value, bool):
        return "yes" if value else "no"
    cell: Cell = value
    return cell
