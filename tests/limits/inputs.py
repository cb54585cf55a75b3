"""Finds what a view reads from a request, and a plausible value for each of its fields."""

from contextlib import contextmanager, suppress
from unittest.mock import patch

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils import timezone
from rest_framework import serializers


class Inputs:
    def __init__(self):
        self.names = set()  # looked up in the query string or the posted form
        self.fields = {}  # of the forms and serializers that checked the request
        self.initial = {}


@contextmanager
def noting_inputs():
    inputs = Inputs()

    def note_name(values, name, *_):
        inputs.names.add(name)

    def note_form(form):
        if form.is_bound:
            for bound in form:
                inputs.fields[bound.html_name], inputs.initial[bound.html_name] = bound.field, bound.initial

    def note_serializer(serializer, _data):
        if serializer.parent is None:
            inputs.fields |= {name: field for name, field in serializer.fields.items() if not field.read_only}

    with (
        _watching(QueryDict, "__getitem__", note_name),
        _watching(QueryDict, "getlist", note_name),
        _watching(forms.BaseForm, "full_clean", note_form),
        _watching(serializers.Serializer, "to_internal_value", note_serializer),
    ):
        yield inputs


def _watching(owner, name, note):
    original = getattr(owner, name)

    def watched(*arguments, **options):
        note(*arguments)
        return original(*arguments, **options)

    return patch.object(owner, name, watched)


def is_refused_by(field, value):
    """Whether the field turns the value away by itself, so that no code behind it would see it."""
    try:
        if isinstance(field, forms.Field):
            field.clean([value] if getattr(field.widget, "allow_multiple_selected", False) else value)
        elif field is not None:
            field.run_validation(value)
    except (ValidationError, serializers.ValidationError):
        return True
    except Exception:  # The request will show what comes of it.
        return False
    return False


def plausible_values(inputs, side):
    """With these in the other fields, a bad value gets as far into the code as it can."""
    values = {}
    for name, field in inputs.fields.items():
        initial = inputs.initial.get(name)
        if initial not in (None, "", False, [], {}):
            values[name] = _as_typed(field, initial)
        elif field.required or name in ("amount", "tenant_id", "reason"):
            accepted = (each for each in _candidates(name, field, side) if not is_refused_by(field, each))
            values[name] = next(accepted, "")
    return values


def _as_typed(field, initial):
    value = field.prepare_value(initial)
    return value if isinstance(value, list) else str(value)


def _candidates(name, field, side):
    if "tenant" in name:
        yield side.tenant.pk
    if name.endswith("_id") and (row := getattr(side, name[:-3], None) or getattr(side.world, name[:-3], None)):
        yield row.pk
    with suppress(AttributeError, TypeError):
        for choice in [str(key) for key in dict(field.choices) if key != ""][:1]:
            yield from (choice, [choice])
    if "number" in name:
        yield "+14085550142"
    today = timezone.localdate()
    yield from ("1", f"{today}", f"{today}T00:00:00Z", f"{today:%Y-%m}", "09:00", "new@example.com", "USD", ["1"])
