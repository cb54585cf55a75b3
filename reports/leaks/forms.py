from django import forms
from django.db.models import QuerySet

from billing_portal.ui.forms import TenantField
from cdrs.readers.values import Unreadable, seconds
from reports.leaks.kinds import LeakKind
from reports.models.leaks import Leak, LeakStatus
from tenants.models import Tenant

_STATUSES = [("", "Open"), *LeakStatus.choices[1:], ("all", "All")]


class LeakFilters(forms.Form):
    tenant = TenantField(Tenant.objects.all(), required=False)
    kind = forms.ChoiceField(required=False, choices=[("", "Any"), *LeakKind.choices])
    status = forms.ChoiceField(required=False, choices=_STATUSES)

    def leaks(self) -> QuerySet[Leak]:
        if not self.is_valid():
            return Leak.objects.none()
        chosen = self.cleaned_data | {"status": self.cleaned_data["status"] or LeakStatus.OPEN}
        narrowing = {name: value for name, value in chosen.items() if value and value != "all"}
        return Leak.objects.filter(**narrowing).select_related("tenant")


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
    previewed = forms.CharField(widget=forms.HiddenInput)


class AcceptForm(forms.Form):
    note = forms.CharField(
        max_length=255, required=False, help_text="Why these bills are right. Only operators see it."
    )
    calls_seen = forms.IntegerField(widget=forms.HiddenInput)
