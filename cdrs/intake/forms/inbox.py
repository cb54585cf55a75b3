"""Forms that name a group in the inbox, and deal with it."""

from typing import Any

from django import forms

from billing_portal.api.fields import MAX_ID
from billing_portal.ui.forms import TenantField
from cdrs.intake.api.inbox import MOST_CHOSEN_ROWS
from cdrs.intake.inbox.groups import Group
from cdrs.models import WaitingCause
from rating.engine import UnratedReason
from tenants.models import Tenant


class FixForm(forms.Form):
    """The one thing, if any, that a group needs to be told."""

    def __init__(self, group: Group, data: Any) -> None:
        super().__init__(data)
        if group.cause == WaitingCause.NO_TENANT:
            self.fields["tenant"] = TenantField(Tenant.objects.all())
        if group.cause == UnratedReason.LOCAL_NUMBER:
            self.fields["area_code"] = forms.RegexField(
                r"\A[0-9]{1,8}\Z", max_length=8, help_text="Such as 212, or 0113."
            )


class ChosenRowsForm(forms.Form):
    """Which of a group's rows an action is for: those that were ticked, or else all that the page knew of."""

    last_row_id = forms.IntegerField(required=False, min_value=0, max_value=MAX_ID, widget=forms.HiddenInput)
    row_ids = forms.Field(required=False, widget=forms.MultipleHiddenInput)

    def clean_row_ids(self) -> list[int] | None:
        row_id = forms.IntegerField(min_value=1, max_value=MAX_ID)
        return [row_id.clean(each) for each in (self.cleaned_data["row_ids"] or [])[:MOST_CHOSEN_ROWS]] or None
