"""What the page kit and the API need to know of a request's viewer, which `tenants` puts on the request."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from typing import Any, Protocol, TypeVar

from django import forms
from django.db.models import QuerySet

from billing_portal.hooks import Hook

View = TypeVar("View", bound=Callable[..., Any])
Rows = TypeVar("Rows", bound=QuerySet[Any, Any])


class Reach(Protocol):
    def rows(self, source: Any) -> Any:
        """Those of a queryset's rows that the viewer may see."""

    def may_open(self, url: str) -> bool: ...

    def context(self) -> AbstractContextManager[object]:
        """Where the database shows no others."""


OPERATING: Hook[Callable[[], AbstractContextManager[object]]] = Hook("the context of an operation")


def operating() -> AbstractContextManager[object]:
    """Around an operation on rows that were fetched through the viewer.

    It may need more than a reseller's views show: the wholesale account, or whether a number is another seller's.
    """
    return OPERATING.get()()


def reach_of(request: Any) -> Reach | None:
    """None only where there is no request to answer, as when the OpenAPI document is written."""
    return getattr(request, "viewer", None)


def within_reach(request: Any, rows: Rows) -> Rows:
    reach = reach_of(request)
    return reach.rows(rows) if reach else rows


def fetching_for(request: Any) -> AbstractContextManager[object]:
    """Back in the viewer's context, for a row that is looked up in the middle of an operation."""
    reach = reach_of(request)
    return reach.context() if reach else nullcontext()


def limit_choices(request: Any, form: forms.BaseForm) -> None:
    """Makes a form offer and accept only rows that the viewer may see."""
    for field in form.fields.values():
        if isinstance(field, forms.ModelChoiceField) and field.queryset is not None:
            field.queryset = within_reach(request, field.queryset)


def public(view: View) -> View:
    """Marks a view that needs no sign-in, or that checks a token or a signature of its own."""
    view.capabilities = ()  # type: ignore[attr-defined]
    return view
