"""The form that changes a remembered column mapping."""

from django import forms


class MappingTextForm(forms.Form):
    """For a mapping whose headers are not known."""

    columns = forms.CharField(max_length=2000, help_text="Like start=Date,destination=To,duration=Secs.")

    def answers(self) -> dict[str, str]:
        return self.cleaned_data
