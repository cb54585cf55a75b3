"""The form that asks what a file of calls leaves open, for any page that takes such a file."""

from dataclasses import asdict
from typing import Any

from django import forms

from billing_portal.questions import NeedsAnswers
from cdrs.readers import FIELDS, NeedsMapping, mapping_text
from cdrs.readers.mapping import LENGTH_FIELDS, missing_fields

_SAMPLE_ROWS = 5
_COLUMN = "column_"


def what_is_asked(needs: NeedsAnswers) -> dict[str, Any]:
    """As JSON, so that it can be kept until someone answers."""
    asked: dict[str, Any] = {"questions": [asdict(question) for question in needs.questions]}
    if isinstance(needs, NeedsMapping):
        names = list(needs.columns.names)
        sample = [[cell[:60] for cell in row[: len(names)]] for row in needs.columns.sample[:_SAMPLE_ROWS]]
        asked |= {"columns": names, "sample": sample, "proposal": needs.proposal}
    return asked


class QuestionsForm(forms.Form):
    """Show it with `intake/questions.html`, which takes it as `form`."""

    column_fields = FIELDS
    required_column = "destination"

    def __init__(self, asked: dict[str, Any], data: Any = None) -> None:
        super().__init__(data)
        self.asked = asked
        if "columns" in asked:
            choices = [("", "Not in this file"), *((name, name) for name in asked["columns"])]
            for name, field in self.column_fields.items():
                self.fields[_COLUMN + name] = forms.ChoiceField(
                    label=field.label,
                    choices=choices,
                    required=name == self.required_column,
                    initial=asked["proposal"].get(name),
                )
            return
        for question in asked["questions"]:
            self.fields[question["key"]] = (
                forms.ChoiceField(label=question["text"], choices=question["choices"], widget=forms.RadioSelect)
                if question["choices"]
                else forms.CharField(label=question["text"], max_length=2000)
            )

    def clean(self) -> None:
        if "columns" in self.asked:
            mapped = [name for name, column in self._mapping().items() if column]
            missing = missing_fields(mapped)
            if "start" in missing:
                self.add_error(_COLUMN + "start", "Choose the column that says when each call was made.")
            if "duration" in missing or sum(name in mapped for name in LENGTH_FIELDS) > 1:
                self.add_error(_COLUMN + "duration", "Choose one column for the talk time.")

    def answers(self) -> dict[str, str]:
        """To add to the options that the file is read with."""
        return {"columns": mapping_text(self._mapping())} if "columns" in self.asked else self.cleaned_data

    def _mapping(self) -> dict[str, str]:
        return {name.removeprefix(_COLUMN): column for name, column in self.cleaned_data.items()}
