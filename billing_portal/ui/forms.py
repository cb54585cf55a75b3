"""Fields and widgets that pages share."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.postgres.forms import SimpleArrayField
from django.contrib.postgres.validators import ArrayMaxLengthValidator
from django.core.exceptions import ValidationError
from django.db.models import Model, QuerySet
from django.http import HttpRequest
from django.urls import reverse

from billing_portal.errors import Refusal
from billing_portal.reach import operating
from billing_portal.validators import USUAL_MOST_ITEMS, validate_year


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self, attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs, format="%Y-%m-%d")


class DateTimeInput(forms.DateTimeInput):
    input_type = "datetime-local"

    def __init__(self, attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs, format="%Y-%m-%dT%H:%M")


class DayField(forms.DateField):
    widget = DateInput
    default_validators = [validate_year]


class CodeField(forms.CharField):
    """A country or currency code, in any letter case."""

    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").upper()


class ListField(SimpleArrayField):
    """Counts its items first. Django's would read them all, and report each that is wrong."""

    most_items = USUAL_MOST_ITEMS

    def items_in(self, text: str) -> list[str]:
        return text.split(self.delimiter) if text else []

    def to_python(self, value: Any) -> Any:
        items = value if isinstance(value, list) else self.items_in(value or "")
        ArrayMaxLengthValidator(self.most_items)(items)
        return super().to_python(items)


class TenantPicker(forms.Widget):
    """For a ModelChoiceField of tenants. It reads only the chosen one, and looks up the others as the user types."""

    template_name = "components/picker.html"
    choices: Any  # set by the field

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        context = super().get_context(name, value, attrs)
        try:
            chosen = self.choices.field.to_python(value)
        except ValidationError:
            chosen = None
        widget = context["widget"]
        widget["attrs"].setdefault("placeholder", "Type a name" if self.is_required else "Any tenant")
        widget["options_url"] = reverse("console:tenant-options")
        widget["chosen_label"] = str(chosen or "")
        widget["value"] = str(chosen.pk) if chosen else None
        return context


class TenantField(forms.ModelChoiceField):
    widget = TenantPicker
    default_error_messages = {"invalid_choice": "Choose a tenant from the list."}

    def __init__(self, queryset: QuerySet[Any] | None = None, **options: Any) -> None:
        super().__init__(queryset, **options)


def posted(request: HttpRequest) -> Any:
    """The data to bind a form to. Unlike `request.POST or None`, it takes an empty post for a post."""
    return request.POST if request.method == "POST" else None


@contextmanager
def refusals_on(form: forms.BaseForm) -> Iterator[None]:
    """Runs an operation, and shows its refusal beside the field that it names, or else above the form."""
    try:
        with operating():
            yield
    except Refusal as refusal:
        form.add_error(refusal.field if refusal.field in form.fields else None, refusal.message)


@contextmanager
def refusals_as_messages(request: HttpRequest) -> Iterator[None]:
    """For a button, which has no form to show a refusal on."""
    try:
        with operating():
            yield
    except Refusal as refusal:
        messages.error(request, refusal.message)


def field_of(model: type[Model], name: str, **options: Any) -> Any:
    """A model's field for a form that is no ModelForm, where Django would leave its validators out."""
    column: Any = model._meta.get_field(name)
    field = column.formfield(**options)
    field.validators.extend(check for check in column.validators if check not in field.validators)
    return field
