"""Forms whose rarely needed fields are folded away, until one of them is in use."""

from collections.abc import Iterator, Mapping, Sequence

from django import forms


class FoldedForm(forms.BaseForm):
    """`folded` maps each group's title to the names of its fields."""

    template_name = "components/folded_form.html"
    folded: Mapping[str, Sequence[str]] = {}
    opened: str | None = None  # the title of a group that was asked for

    def usual_fields(self) -> list[forms.BoundField]:
        hidden = {name for names in self.folded.values() for name in names}
        return [field for field in self.visible_fields() if field.name not in hidden]

    def folded_groups(self) -> Iterator[tuple[str, list[forms.BoundField], bool]]:
        """Each with whether it is open."""
        for title, names in self.folded.items():
            if fields := [self[name] for name in names if name in self.fields]:
                yield title, fields, title == self.opened or any(map(_is_in_use, fields))


def _is_in_use(field: forms.BoundField) -> bool:
    initial = field.field.initial
    default = initial() if callable(initial) else initial
    # As text too, since that is how a form that was sent holds a number.
    return bool(field.errors) or field.value() not in (None, "", [], default, str(default))
