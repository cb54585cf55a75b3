from typing import Any

from django import forms
from django.utils import timezone

from billing_portal.ui.forms import TenantField
from billing_portal.ui.zones import ZonedForm
from billing_portal.validators import time_zone_names
from rating.builds.keeping import NOTICE_SETTINGS
from rating.forms.fields import MomentField
from rating.imports.reading import OPTIONS, USUAL_INCREMENT
from rating.imports.running import LONGEST_ANSWER
from rating.models import Deck, Owner, RateImport
from rating.models.imports import MAX_NOTICE_DAYS
from tenants.models import Tenant


class UploadForm(forms.Form):
    file = forms.FileField(
        label="The carrier's file", help_text="CSV, TSV, XLSX, XLS, ODS or a zip of one, as it came."
    )
    deck = forms.ModelChoiceField(
        Deck.objects.select_related("seller").order_by("seller_id", "name"),
        label="Into a deck",
        required=False,
        empty_label="",
    )
    tenant = TenantField(Tenant.objects.all(), label="Or into a tenant's own rates", required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["deck"].label_from_instance = _deck_label  # type: ignore[attr-defined]
        self.fields["tenant"].widget.attrs["placeholder"] = "Type a name"

    def clean(self) -> None:
        if not self.errors and bool(self.cleaned_data["deck"]) == bool(self.cleaned_data["tenant"]):
            raise forms.ValidationError("Choose either a deck or a tenant.")

    @property
    def owner(self) -> Owner:
        return self.cleaned_data["deck"] or self.cleaned_data["tenant"]


def _deck_label(deck: Deck) -> str:
    whose = "" if deck.seller.is_operator else f", of {deck.seller}"
    return f"{deck.name} ({deck.kind}, {deck.currency}{whose})"


class AnswersForm(forms.Form):
    def __init__(self, data: Any, run: RateImport) -> None:
        super().__init__(data)
        for question in run.questions:
            self.fields[question["key"]] = (
                forms.ChoiceField(label=question["text"], choices=question["choices"], widget=forms.RadioSelect)
                if question["choices"]
                else forms.CharField(label=question["text"], max_length=LONGEST_ANSWER)
            )


def _zone_choices() -> list[tuple[str, str]]:
    usual = f"{timezone.get_default_timezone_name()}, if held back"
    return [("", usual), *((name, name) for name in sorted(time_zone_names()))]


class NoticeFields(forms.Form):
    notice_days = forms.IntegerField(
        label="Hold increases back for (days)", required=False, min_value=0, max_value=MAX_NOTICE_DAYS
    )
    notice_zone = forms.ChoiceField(label="Increases start at midnight in", required=False, choices=_zone_choices)
    notify = forms.BooleanField(label="Email each tenant its changed prices, and its full price list", required=False)


class ChoicesForm(ZonedForm, NoticeFields):
    """How a file is applied, and every answer about it, to change on second thoughts."""

    mode = forms.ChoiceField(label="What the file does", choices=RateImport.Mode.choices, widget=forms.RadioSelect)
    effective_from = MomentField(label="Rows without a date start on", required=False)
    increment = forms.CharField(label="Increments where the file has none", required=False, max_length=20)
    afresh = forms.BooleanField(label="Ignore the answers given for the last file", required=False)
    field_order = ["mode", "effective_from", "increment", *NOTICE_SETTINGS]

    def __init__(self, data: Any, run: RateImport) -> None:
        initial = {name: getattr(run, name) for name in ("mode", "effective_from", *NOTICE_SETTINGS)}
        super().__init__(data, initial=initial | run.answers | {"afresh": not run.remembers})
        self.zone_tenant, self.is_for_build = run.tenant, run.is_build
        if run.effective_from:  # The browser's picker has no seconds.
            self.initial["effective_from"] = run.effective_from.replace(second=0, microsecond=0)
        self.fields["increment"].widget.attrs["placeholder"] = (run.report or {}).get("increment") or USUAL_INCREMENT
        if not run.is_for_sell_deck:
            del self.fields["notice_days"], self.fields["notice_zone"], self.fields["notify"]
        if run.is_build:
            del self.fields["increment"], self.fields["afresh"]
            self.fields["mode"].widget = forms.HiddenInput()
            self.fields["effective_from"].label = "Start on"
            return
        for key, text in OPTIONS.items():
            field = forms.CharField(required=False, max_length=LONGEST_ANSWER, help_text=text[0].upper() + text[1:])
            self.fields.setdefault(key, field)

    def main_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name in self.base_fields and field.name != "afresh"]

    def answer_fields(self) -> list[forms.BoundField]:
        if self.is_for_build:
            return []
        return [self["afresh"], *(field for field in self if field.name not in self.base_fields)]

    def choices(self) -> dict[str, Any]:
        values = dict(self.cleaned_data) | {"notice_days": self.cleaned_data.get("notice_days") or 0}
        if self.is_for_build:
            return values
        answers = {key: values.pop(key) for key in OPTIONS}
        remembers = not values.pop("afresh")
        return values | {"answers": answers, "remembers": remembers}
