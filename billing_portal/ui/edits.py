"""A form that was opened earlier must not undo what others have changed since."""

from typing import Any

from django import forms
from django.db.models import NOT_PROVIDED
from django.utils.datastructures import MultiValueDict

CONFLICT = "conflict"


class EditsOnlyForm(forms.ModelForm):
    """Saves only the fields that were edited, and refuses one that someone else has changed as well.

    Each field carries the value that it showed, in a hidden input.
    """

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in self._defaulted_columns():
            self.fields[name].required = False
        if self.instance._state.adding:
            return
        self.data = self.data.copy()  # type: ignore[attr-defined]
        for column in self.instance._meta.concrete_fields:
            field = self.fields.get(column.name)
            if field and not field.widget.is_hidden and not isinstance(field, forms.FileField):
                field.show_hidden_initial = True

    def clean(self) -> dict[str, Any]:
        values = super().clean() or {}
        for name in self._defaulted_columns():
            if name in values and values[name] in (None, ""):
                values[name] = getattr(self.instance, name)
        for field in self._fields_with_shown_values():
            if not self._is_edited(field):
                self.errors.pop(field.name, None)
                values[field.name] = getattr(self.instance, field.name)
            elif self._is_stale(field) and field.field.has_changed(field.initial, field.data):
                self._report_conflict(field)
            # Django keeps a shown value through an error only if it is under this name, which a split field's is not.
            self.data.setdefault(field.html_initial_name, "")  # type: ignore[attr-defined]
        return values

    @property
    def is_stale(self) -> bool:
        """Whether the row has changed since this form was shown."""
        return any(map(self._is_stale, self._fields_with_shown_values()))

    def _defaulted_columns(self) -> list[str]:
        """Those that the database would fill in. Left empty, they keep what they have."""
        columns = (column for column in self.instance._meta.concrete_fields if column.name in self.fields)
        return [column.name for column in columns if column.db_default is not NOT_PROVIDED and not column.blank]

    def _fields_with_shown_values(self) -> list[forms.BoundField]:
        if self.instance._state.adding:
            return []
        return [
            field
            for field in self
            if field.field.show_hidden_initial
            and not field.field.hidden_widget().value_omitted_from_data(self.data, self.files, field.html_initial_name)
        ]

    def _is_edited(self, field: forms.BoundField) -> bool:
        # To Django, a value that it cannot read has changed: such as a time in the hour that a clock repeats.
        return field.name in self.changed_data and field.data != _shown_in(self.data, field)

    def _is_stale(self, field: forms.BoundField) -> bool:
        then, now = _shown_in(self.data, field), _shown_in(_as_shown_now(field), field)
        return str(then).splitlines() != str(now).splitlines()

    def _report_conflict(self, field: forms.BoundField) -> None:
        shown_now = _as_shown_now(field)
        stored = " ".join(text for _, texts in shown_now.lists() for text in texts).strip() or "nothing"
        message = (
            f"Conflict: someone changed this to {stored} after you opened the page, so your change was not saved. "
            "Make it again to replace theirs."
        )
        self.add_error(field.name, forms.ValidationError(message, CONFLICT))
        for name, texts in shown_now.lists():
            self.data.setlist(name, texts)  # type: ignore[attr-defined]


def _shown_in(data: Any, field: forms.BoundField) -> Any:
    return field.field.hidden_widget().value_from_datadict(data, MultiValueDict(), field.html_initial_name)


def _as_shown_now(field: forms.BoundField) -> MultiValueDict[str, str]:
    """What the field's hidden inputs would send, had the page been opened just now."""
    value = field.field.prepare_value(field.initial)
    widget = field.field.hidden_widget().get_context(field.html_initial_name, value, None)["widget"]
    sent: MultiValueDict[str, str] = MultiValueDict()
    for part in widget.get("subwidgets", [widget]):
        sent.appendlist(part["name"], part["value"] or "")
    return sent
