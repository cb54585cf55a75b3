"""The browsable API's page: forms filled from the stored record, and a list's search and filters."""

import json
from collections.abc import Iterator
from typing import Any

from django import forms
from django.forms.utils import pretty_name
from django.http import Http404
from django.template.loader import render_to_string
from rest_framework.exceptions import APIException
from rest_framework.filters import SearchFilter
from rest_framework.renderers import BrowsableAPIRenderer
from rest_framework.request import override_method
from rest_framework.utils.encoders import JSONEncoder

from billing_portal.api.browsable import SHOWN, Browsable, stored_values
from billing_portal.api.controls import Control, control_for, digest, starting_text, text_of
from billing_portal.api.declared import body_fields, query_fields


class BrowsableRenderer(BrowsableAPIRenderer):
    renderer_context: dict[str, Any]

    def get_context(self, data: Any, accepted_media_type: Any, renderer_context: Any) -> dict[str, Any]:
        view, request = renderer_context["view"], renderer_context["request"]
        context = super().get_context(data, accepted_media_type, renderer_context)
        return context | {"query_form": self._query_form(view, request, data)}

    def get_filter_form(self, data: Any, view: Any, request: Any) -> None:
        """They are on the page itself, not in a dialog."""

    def get_rendered_html_form(self, data: Any, view: Any, method: str, request: Any) -> Any:
        if method not in ("POST", "PUT") or not isinstance(view, Browsable):
            return super().get_rendered_html_form(_record_in(data), view, method, request)
        is_edit = method == "PUT"
        method = "PATCH" if is_edit and "PATCH" in view.allowed_methods else method  # type: ignore[attr-defined]
        was_refused = request.method == method and self.renderer_context["response"].status_code >= 400
        with override_method(view, request, method) as as_method:  # type: ignore[arg-type]
            if not self.show_form_for_method(view, method, as_method, None):  # type: ignore[arg-type]
                return None
            fields, stored = body_fields(view, method), _stored_or_none(view) if is_edit else {}
        if stored is None:
            return None
        shown = {
            name: text_of(field, stored.get(name)) if is_edit else starting_text(field)
            for name, field in fields.items()
        }
        texts = shown | (view.typed or {}) if was_refused else shown
        errors = _errors_in(data) if was_refused else {}
        context = {
            "controls": [control_for(name, field, texts[name], errors.get(name, ())) for name, field in fields.items()],
            "shown": (SHOWN, json.dumps({name: digest(text) for name, text in shown.items()})),
            "is_edit": is_edit,
            "prefix": method.lower(),
        }
        return render_to_string("rest_framework/record_form.html", context)

    def get_raw_data_form(self, data: Any, view: Any, method: str, request: Any) -> Any:
        form = super().get_raw_data_form(_record_in(data), view, method, request)
        if form is None or method == "POST" or not isinstance(view, Browsable):
            return form
        with override_method(view, request, method):  # type: ignore[arg-type]
            fields, stored = body_fields(view, method), _stored_or_none(view)
        if stored is None:
            return None
        writable = {name: stored[name] for name in fields if name in stored}
        form.fields["_content"].initial = json.dumps(writable, cls=JSONEncoder, ensure_ascii=False, indent=4)
        return form

    def _query_form(self, view: Any, request: Any, data: Any) -> str:
        if self.renderer_context["response"].status_code in (401, 403):
            return ""
        with override_method(view, request, "GET") as as_get:
            if not self.show_form_for_method(view, "GET", as_get, None):
                return ""
            errors = _errors_in(data) if request.method == "GET" else {}
            controls = {control.name: control for control in _query_controls(view, request.query_params, errors)}
        if not controls:
            return ""
        context = {
            "search": controls.pop("search", None),
            "controls": controls.values(),
            "kept": [(name, request.query_params[name]) for name in ("format", "page_size") if name in request.GET],
            "is_list": getattr(view, "action_map", {}).get("get") == "list",
            "path": request.path,
        }
        return render_to_string("rest_framework/query_form.html", context)


def _record_in(data: Any) -> Any:
    return data.get("data", data) if isinstance(data, dict) else data


def _errors_in(data: Any) -> dict[str, list[str]]:
    return data.get("errors", {}) if isinstance(data, dict) else {}


def _stored_or_none(view: Any) -> dict[str, Any] | None:
    try:
        return stored_values(view)
    except (Http404, APIException):
        return None


def _query_controls(view: Any, query: Any, errors: dict[str, list[str]]) -> Iterator[Control]:
    for backend in getattr(view, "filter_backends", ()) if getattr(view, "action", None) == "list" else ():
        if issubclass(backend, SearchFilter):
            yield Control("search", "Search", "search", query.get("search", ""), errors=errors.get("search", ()))
        elif hasattr(backend, "get_filterset") and (
            filters := backend().get_filterset(view.request, view.get_queryset(), view)
        ):
            for name, field in filters.form.fields.items():
                yield _filter_control(name, field, query.get(name, ""), errors.get(name, []))
    for name, field in query_fields(view).items():
        yield control_for(name, field, query.get(name, ""), errors.get(name, ()), in_query=True)


def _filter_control(name: str, field: forms.Field, text: str, errors: list[str]) -> Control:
    # django-filter can make a label only where its FilterSet names a model, and leaves "id" out of it.
    label = pretty_name(name) if name.endswith("_id") or "[invalid" in str(field.label) else str(field.label)
    if isinstance(field.widget, forms.Select) and not isinstance(field, forms.ModelChoiceField):
        choices = [(str(key), str(words) if key != "" else "") for key, words in field.widget.choices]
        return Control(name, label, "select", text, choices, errors=errors)
    if isinstance(field, forms.DateTimeField):
        return Control(name, f"{label} (UTC)", "text", text, help_text="Like 2026-03-31T09:00:00Z.", errors=errors)
    return Control(name, label, "date" if isinstance(field, forms.DateField) else "text", text, errors=errors)
