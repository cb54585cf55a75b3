"""Forms that upload a file of calls, and act on its import."""

from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms

from billing_portal.ui.forms import TenantField
from cdrs.models import Source
from cdrs.readers import FORMAT_CHOICES
from cdrs.record import INBOUND, OUTBOUND
from tenants.models import Tenant


@cache
def _zones() -> list[tuple[str, str]]:
    return [(zone, zone) for zone in sorted(available_timezones())]


def zone_field(label: str) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=[("", "Choose a zone"), *_zones()])


class UploadForm(forms.Form):
    file = forms.FileField(help_text="As the switch wrote it. It may be packed with gzip or zip, or be a workbook.")
    tenant = TenantField(Tenant.objects.all(), required=False, help_text="If all the calls are one tenant's.")
    source = forms.ModelChoiceField(
        Source.objects.order_by("name"),
        required=False,
        empty_label="None",
        help_text="Its settings read the file, and its rules find each call's tenant unless you chose one.",
    )
    timezone = forms.ChoiceField(
        label="Time zone of the file",
        required=False,
        choices=lambda: [("", "The source's, or else the tenant's"), *_zones()],
        help_text="If neither has one, you are asked.",
    )
    format = forms.ChoiceField(required=False, choices=[("", "Detect it"), *FORMAT_CHOICES])
    direction = forms.ChoiceField(
        required=False,
        choices=[("", "Detect it"), (INBOUND, "All calls are inbound"), (OUTBOUND, "All calls are outbound")],
    )
    trunks = forms.CharField(
        required=False,
        max_length=2000,
        help_text="Its lines to carriers, separated by commas. If empty, they are the source's, or are worked out.",
    )
    history = forms.BooleanField(
        label="These calls were billed by another system",
        required=False,
        help_text="They keep the file's own costs, for search and reports, and are never booked or invoiced.",
    )


class ZoneForm(forms.Form):
    def __init__(self, data: Any, zone: str | None) -> None:
        super().__init__(data, initial={"timezone": zone})
        self.fields["timezone"] = zone_field("Time zone of the file")


class UndoForm(forms.Form):
    reason = forms.CharField(max_length=200, required=False, help_text="Shown beside each reversal.")
