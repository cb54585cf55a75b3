"""The one way to narrow a list, for its page, its API route and its export.

These filters refuse what they cannot read, where django-filter's own would ignore it or overflow.
"""

from collections.abc import Callable, Collection, Iterator
from copy import deepcopy
from datetime import UTC, datetime
from typing import Any

from django import forms
from django.db.models import Q, QuerySet
from django.forms.utils import pretty_name
from django.http import QueryDict
from django.utils import timezone
from django_filters import rest_framework as filters
from django_filters.fields import IsoDateTimeField
from drf_spectacular.utils import extend_schema_field

from billing_portal.api.fields import MAX_ID, restore_offset
from billing_portal.api.search import MAX_SEARCH_LENGTH
from billing_portal.ui.forms import DateInput, DayField
from billing_portal.ui.zones import ZonedForm
from billing_portal.validators import validate_year

_ANSWERS = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}


class Filters(filters.FilterSet):
    """A page or export calls `narrow`, and a viewset names the class as its `filterset_class`.

    It also answers for its form (`cleaned_data`, `has_changed`, `fields`), so a template needs only the one object.
    """

    searched: tuple[str, ...] = ()  # the columns that a SearchFilter looks in
    ignores_invalid = False  # otherwise a value that is not valid matches nothing, and the form says why

    def __init__(
        self, data: Any = None, queryset: Any = None, *, request: Any = None, prefix: Any = None, viewer: Any = None
    ) -> None:
        # Not django-filter's own, which needs the rows at once. A page may need what was chosen to know its rows.
        self.is_bound, self.data = data is not None, data or QueryDict()
        self.queryset, self.request, self.form_prefix, self.viewer = queryset, request, prefix, viewer
        self.filters = deepcopy(self.base_filters)
        for name, each in self.filters.items():
            each.parent, each.label = self, each.label or pretty_name(name)
            vars(each).pop("_field", None)  # One that was built for the class would ignore this set's own choices.

    @classmethod
    def for_api(cls, name: str) -> filters.Filter:
        """One of a page's filters, for its API route to declare under a name of its own."""
        shared = deepcopy(cls.base_filters[name])
        shared.label = None
        # django-filter orders a set's filters by this count.
        shared.creation_counter = filters.Filter().creation_counter
        if isinstance(shared, LocalDayFilter):
            shared.field_class = DayFilter.field_class
        return shared

    def withhold(self, name: str, values: Collection[str]) -> None:
        """Leaves out the choices of a feature that is not in use, unless the address asks for one."""
        options = self.filters[name].extra
        if self.data.get(name) not in values:
            options["choices"] = [choice for choice in options["choices"] if choice[0] not in values]

    def get_form_class(self) -> Any:
        form_class = super().get_form_class()
        for field in form_class.base_fields.values():
            if isinstance(field, forms.ModelChoiceField):
                field.queryset = self.visible(field.queryset)
        return form_class

    def narrow(self, rows: Any) -> Any:
        if self.is_valid() or (self.is_bound and self.ignores_invalid):
            return self.filter_queryset(rows)
        return rows.none() if self.is_bound else rows

    def visible(self, rows: Any) -> Any:
        """Those of the rows that the viewer, if the set has one, may see."""
        return self.viewer.rows(rows) if self.viewer else rows

    def search(self, rows: Any, text: str) -> QuerySet[Any]:
        return rows.filter(Q(*((f"{column}__icontains", text) for column in self.searched), _connector=Q.OR))

    def value(self, name: str) -> Any:
        """What was chosen for a filter. None if that is not valid, or if this viewer has no such filter."""
        return self.form.cleaned_data.get(name) if self.is_bound and name not in self.errors else None

    @property
    def qs(self) -> QuerySet[Any]:
        return self.narrow(self.queryset.all())

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or hasattr(type(self), name) or "filters" not in vars(self):
            return object.__getattribute__(self, name)
        return getattr(self.form, name)

    def __getitem__(self, name: str) -> forms.BoundField:
        return self.form[name]

    def __iter__(self) -> Iterator[forms.BoundField]:
        return iter(self.form)

    def __html__(self) -> str:
        return str(self.form)

    __str__ = __html__


class _ZonedForm(ZonedForm, forms.Form):
    pass


class ZonedFilters(Filters):
    """Its days are in the zone of the tenant that is chosen, or of `zone_tenant`."""

    class Meta:
        form = _ZonedForm

    @property
    def zone_tenant(self) -> Any:
        return self.form.zone_tenant

    @zone_tenant.setter
    def zone_tenant(self, tenant: Any) -> None:
        self.form.zone_tenant = tenant


def where(condition: Callable[[Any], Q]) -> Callable[..., Any]:
    """A filter's `method`, from a function of the value that was chosen."""
    return lambda rows, name, value: rows.filter(condition(value))


def keep_all(rows: Any, name: str, value: Any) -> Any:
    """The `method` of a parameter that narrows nothing by itself, such as a sort order."""
    return rows


@extend_schema_field(int)
class WholeNumberFilter(filters.Filter):
    field_class = forms.IntegerField


@extend_schema_field(bool)
class FlagFilter(filters.Filter):
    """A tick box, which narrows only when it is ticked."""

    field_class = forms.BooleanField

    def filter(self, rows: Any, value: bool) -> Any:
        return super().filter(rows, value or None)


class TextFilter(filters.CharFilter):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{"max_length": MAX_SEARCH_LENGTH, **kwargs})


class SearchFilter(TextFilter):
    """Looks in its set's `searched` columns, or as its set's `search` says."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**{"label": "Search", "widget": forms.SearchInput, **kwargs})

    def filter(self, rows: Any, text: str) -> Any:
        return self.parent.search(rows, text) if text else rows


class ChoiceFilter(filters.ChoiceFilter):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{"empty_label": "Any", **kwargs})


class _DayField(forms.DateField):
    widget = DateInput
    input_formats = ["%Y-%m-%d"]
    default_validators = [validate_year]
    default_error_messages = {"invalid": "Write the date like 2026-03-31."}


class _MomentField(IsoDateTimeField):
    default_validators = [validate_year]
    default_error_messages = {"invalid": "Write the time like 2026-03-31T09:00:00Z."}

    def to_python(self, value: Any) -> datetime | None:
        with timezone.override(UTC):
            return super().to_python(restore_offset(value))


class _YesNoField(forms.Field):
    def to_python(self, value: Any) -> bool | None:
        if value and value.lower() not in _ANSWERS:
            raise forms.ValidationError("Give true or false.")
        return _ANSWERS[value.lower()] if value else None


class IdFilter(filters.NumberFilter):
    field_class = forms.IntegerField

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{"min_value": 1, "max_value": MAX_ID, **kwargs})


class DayFilter(filters.DateFilter):
    field_class: type[forms.DateField] = _DayField


class LocalDayFilter(DayFilter):
    """Also reads a day as the locale writes it, which the API must not guess at."""

    field_class: type[forms.DateField] = DayField


class MomentFilter(filters.IsoDateTimeFilter):
    """A time that names no zone is read as UTC."""

    field_class = _MomentField


@extend_schema_field(bool)
class YesNoFilter(filters.BooleanFilter):
    field_class = _YesNoField

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        widget = forms.Select(choices=[("", "Either"), ("true", "Yes"), ("false", "No")])
        super().__init__(*args, **{"widget": widget, **kwargs})
