"""Lets a route use its page's form or filters, so that a rule is written once.

A page names another record `tenant` and its search box `q`, where the API says `tenant_id` and `search`.
"""

from collections.abc import Mapping
from typing import Any

import django_filters
from django import forms
from django.core.exceptions import NON_FIELD_ERRORS
from django.db.models import Model
from rest_framework import serializers
from rest_framework.request import Request

from billing_portal.api.fields import MAX_ID
from billing_portal.api.search import MAX_SEARCH_LENGTH, restore_plus
from billing_portal.filters import Filters, IdFilter, WholeNumberFilter
from billing_portal.reach import limit_choices

_API_NAMES = {name: f"{name}_id" for name in ("tenant", "partner", "seller", "supplier", "deck", "import")}
_API_NAMES |= {"q": "search", NON_FIELD_ERRORS: "non_field_errors"}
_PAGE_NAMES = {api: page for page, api in _API_NAMES.items()}


def form_data(values: Mapping[str, Any]) -> dict[str, Any]:
    """A serializer's values, as a browser would post them."""
    return {name: value.pk if isinstance(value, Model) else value for name, value in values.items()}


def checked_by(form: forms.BaseForm, request: Request) -> dict[str, Any]:
    """The form's cleaned values, or a 422 with its errors."""
    limit_choices(request, form)
    require_valid(form)
    return form.cleaned_data


def require_valid(form: forms.BaseForm | Filters) -> None:
    if form.errors:
        errors = {_API_NAMES.get(name, name): [*problems] for name, problems in form.errors.items()}
        raise serializers.ValidationError(errors)


def page_query(given: Mapping[str, Any]) -> dict[str, str]:
    """A route's parameters under the names that its page's filters read."""
    query = {_PAGE_NAMES.get(name, name): str(given[name]) for name in given}
    return query | {"q": restore_plus(query["q"])} if "q" in query else query


def parameters_of(filters: type[Filters]) -> type[serializers.Serializer[Any]]:
    """A page's filters as a route's parameters, for `extend_schema`. The filters themselves check the values."""
    fields = {_API_NAMES.get(name, name): _parameter(name, each) for name, each in filters.base_filters.items()}
    return type(filters.__name__, (serializers.Serializer,), fields)


def _parameter(name: str, each: django_filters.Filter) -> serializers.Field[Any, Any, Any, Any]:
    options: dict[str, Any] = {"required": False, "help_text": each.extra.get("help_text") or each._label}
    if isinstance(each, IdFilter) or _API_NAMES.get(name, "").endswith("_id"):
        return serializers.IntegerField(min_value=1, max_value=MAX_ID, **options)
    if isinstance(each, django_filters.ChoiceFilter):
        return serializers.ChoiceField(each.extra["choices"], **options)
    if isinstance(each, django_filters.DateFilter):
        return serializers.DateField(**options)
    if isinstance(each, django_filters.DateTimeFilter):
        return serializers.DateTimeField(**options)
    if isinstance(each, WholeNumberFilter):
        return serializers.IntegerField(**options)
    return serializers.CharField(max_length=each.extra.get("max_length", MAX_SEARCH_LENGTH), **options)
