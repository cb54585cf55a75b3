"""What the filter bar shows of a form that is bound to the query string."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.http import HttpRequest

from billing_portal.languages import say
from billing_portal.ui import formats
from billing_portal.ui.links import changed_query


@dataclass(frozen=True)
class Chip:
    label: str
    value: str
    remove_url: str


def filter_bar_context(request: HttpRequest, form: forms.BaseForm, shown: int) -> dict[str, Any]:
    fields = form.visible_fields()
    own = {field.html_name for field in form}
    cursors = {name for name in request.GET if name.endswith("cursor")}
    cleaned = form.cleaned_data if form.is_bound and form.errors is not None else {}

    def without(*names: str) -> str:
        return changed_query(request, **dict.fromkeys([*names, *cursors]))

    chips = [
        Chip(str(field.label), _describe(field, cleaned.get(field.name, field.data)), without(field.html_name))
        for field in form
        if request.GET.get(field.html_name) and field.data not in (None, False)
    ]
    return {
        "form": form,
        "main_fields": fields[:shown],
        "more_fields": fields[shown:],
        "more_has_errors": any(field.errors for field in fields[shown:]),
        "kept": [(name, value) for name, value in request.GET.items() if name not in own | cursors],
        "chips": chips,
        "clear_url": without(*own),
    }


def _describe(field: forms.BoundField, value: Any) -> str:
    if isinstance(value, list | QuerySet):
        return ", ".join(_describe(field, item) for item in value)
    if isinstance(field.field, forms.ChoiceField) and not isinstance(field.field, forms.ModelChoiceField):
        choices: Any = field.field.choices
        return say(
            next((str(label) for key, label in choices if str(key) == str(field.data) or key == value), "")
        ) or str(value)
    if isinstance(value, datetime):
        return formats.moment(value, getattr(field.form, "zone", None))
    if isinstance(value, date):
        return formats.day(value)
    return "" if value is True else str(value)
