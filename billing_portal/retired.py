"""Helpers of release 0.1.0 that the page kit has replaced. `billing_portal.moves` leads their old names here.

Nothing in this project uses them.
"""

from collections.abc import Callable
from typing import Any

from django import forms
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django_filters.rest_framework import DjangoFilterBackend, FilterSet
from rest_framework.filters import BaseFilterBackend
from rest_framework.request import Request

from billing_portal.ui import pages

_SCHEMAS: dict[str, Any] = {"at": {"type": "string", "format": "date-time"}, "prefix": {"type": "string"}}


def form_page(
    request: HttpRequest, title: str, form: forms.BaseForm, back: tuple[str, str], **context: Any
) -> HttpResponse:
    if {"label_with_amount", "message"} & set(context):
        context["template"] = "ledger/money_form.html"
    return pages.form_page(request, form, back=back, title=title, **context)


def acting_form_page(
    request: HttpRequest, form: forms.BaseForm, act: Callable[[], str], title: str, cancel_url: str, **context: Any
) -> HttpResponse:
    return pages.form_page(request, form, act, back=cancel_url, then=str, title=title, **context)


def edit_page(request: HttpRequest, form: forms.BaseForm, save: Callable[[], object], **options: Any) -> HttpResponse:
    return pages.form_page(request, form, save, **options)


class FormFilters(forms.Form):
    """Each field but `q` filters the column of its own name, or the one that `lookups` gives."""

    searched: tuple[str, ...] = ()
    lookups: dict[str, str] = {}

    q = forms.CharField(label="Search", required=False, max_length=255, widget=forms.SearchInput)

    def narrow(self, rows: QuerySet[Any]) -> QuerySet[Any]:
        if not self.is_valid():
            return rows.none()
        chosen = {name: value for name, value in self.cleaned_data.items() if value}
        if text := chosen.pop("q", None):
            rows = self.search(rows, text)
        return rows.filter(**{self.lookups.get(name, name): getattr(v, "pk", v) for name, v in chosen.items()})

    def search(self, rows: Any, text: str) -> QuerySet[Any]:
        return rows.filter(Q(*((f"{column}__icontains", text) for column in self.searched), _connector=Q.OR))


class QueryFilter(BaseFilterBackend):
    """Filters by the view's `filters`. `at` keeps the rates in force at a moment."""

    def filter_queryset(self, request: Request, queryset: Any, view: Any) -> Any:
        if issubclass(view.filters, FilterSet):
            return DjangoFilterBackend().filter_queryset(request, queryset, view)
        given = view.filters(data=request.query_params, context={"request": request})
        given.is_valid(raise_exception=True)
        wanted = dict(given.validated_data)
        if at := wanted.pop("at", None):
            queryset = queryset.in_force(at)
        return queryset.filter(**wanted)

    def get_schema_operation_parameters(self, view: Any) -> list[Any]:
        if issubclass(view.filters, FilterSet):
            return []
        return [
            {"name": name, "in": "query", "required": False, "schema": _SCHEMAS.get(name, {"type": "integer"})}
            for name in view.filters().fields
        ]
