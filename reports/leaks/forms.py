from django import forms

from cdrs.readers.values import Unreadable, seconds


class TalkForm(forms.Form):
    talk = forms.CharField(
        label="True talk time", required=False, max_length=20, help_text="In seconds, or like 0:12:30."
    )

    def clean_talk(self) -> int | None:
        try:
            return seconds(self.cleaned_data["talk"], "talk time") if self.cleaned_data["talk"] else None
        except Unreadable as problem:
            raise forms.ValidationError(str(problem)) from None


class RepairForm(forms.Form):
    reason = forms.CharField(max_length=255, help_text="The tenant sees it beside each corrected charge.")
    previewed = forms.CharField(max_length=64, widget=forms.HiddenInput)


class AcceptForm(forms.Form):
    note = forms.CharField(
        max_length=255, required=False, help_text="Why these bills are right. Only operators see it."
    )
    calls_seen = forms.IntegerField(widget=forms.HiddenInput)
