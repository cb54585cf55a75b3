"""The explorer's filters: from a query string to the calls that a viewer may see."""

from collections.abc import Callable, Mapping
from typing import Any

from django import forms
from django.db.models import Q, QuerySet
from django.db.models.lookups import LessThan
from django.utils import timezone

from billing_portal.api.fields import MAX_ID
from billing_portal.api.filters import validate_year
from billing_portal.api.search import MAX_SEARCH_LENGTH
from billing_portal.errors import Refusal
from billing_portal.ui.forms import DateInput, DateTimeInput, TenantField
from cdrs.causes import STATUSES, normalise_disposition
from cdrs.explorer import matching
from cdrs.explorer.days import end_of, start_of
from cdrs.groupings import ANY, NONE, country_filter, extension_filter, jurisdiction_filter
from cdrs.models import CallImport, Cdr
from cdrs.models.calls import IS_ANSWERED, IS_CALL, MARGIN, MAX_DURATION_SECONDS
from cdrs.record import INBOUND, OUTBOUND
from rating.jurisdictions.rules import JURISDICTIONS
from rating.models import Supplier
from rating.models.bands import WEEKDAYS
from tenants.viewer import Viewer


def _or_none(column: str, value: str) -> Q:
    return Q(**{f"{column}__isnull": True}) | Q(**{column: ""}) if value == NONE else Q(**{column: value})


def _of_import(import_id: int) -> Q:
    ids = CallImport.objects.filter(pk=import_id).values_list("first_call_id", "last_call_id").first() or (0, 0)
    return Q(call_import_id=import_id, pk__range=(ids[0] or 0, ids[1] or 0))


# These pick a stretch of an index, so the calls that they leave out cost nothing.
_RANGES: dict[str, Callable[[Any], Q]] = {
    "tenant": lambda tenant: Q(tenant=tenant),
    "from": lambda day: Q(started_at__gte=start_of(day, timezone.get_current_timezone())),
    "to": lambda day: Q(started_at__lt=end_of(day, timezone.get_current_timezone())),
    "since": lambda moment: Q(started_at__gte=moment),
    "until": lambda moment: Q(started_at__lte=moment),
    "import": _of_import,
    "unrated": lambda _: Q(cost__isnull=True, voided_at=None),
}
# These are tested call by call.
_TESTS: dict[str, Callable[[Any], Q]] = {
    "q": matching.mentions,
    "caller": matching.caller_holds,
    "called": matching.destination_holds,
    "direction": lambda direction: Q(direction=direction),
    "status": matching.has_status,
    "disposition": lambda text: Q(disposition=normalise_disposition(text)),
    "hangup_cause": lambda name: _or_none("hangup_cause", name) if name == NONE else matching.has_hangup_cause(name),
    "min_duration": matching.lasted_at_least,
    "destination": lambda name: _or_none("rate_destination", name),
    "country": country_filter,
    "extension": extension_filter,
    "supplier": lambda supplier: Q(supplier=None if supplier == NONE else supplier),
    "currency": lambda code: Q(tenant__currency=code.upper()),
    "hour": lambda hour: Q(started_at__hour=hour),
    "weekday": lambda weekday: Q(started_at__iso_week_day=weekday),
    "answered": lambda _: IS_ANSWERED,
    "loss": lambda _: IS_ANSWERED & Q(LessThan(MARGIN, 0)),
}
_JURISDICTIONS = [(ANY, "Any of the three"), *((name, name.capitalize()) for name in JURISDICTIONS)]


def _text(label: str, **options: Any) -> forms.CharField:
    return forms.CharField(label=label, required=False, max_length=MAX_SEARCH_LENGTH, **options)


def _choice(label: str, choices: list[tuple[Any, str]], **options: Any) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, required=False, choices=[("", "Any"), *choices], **options)


def _suppliers() -> list[tuple[str, str]]:
    named = Supplier.objects.order_by("name").values_list("pk", "name")
    return [(NONE, "No supplier"), *((str(pk), name) for pk, name in named)]


class CallFilters(forms.Form):
    """Days and hours are those of the current time zone, which `tenants.chosen_zone` sets for a page or export."""

    def __init__(self, viewer: Viewer, query: Mapping[str, Any]) -> None:
        super().__init__(query)
        self.viewer = viewer
        self.fields = self._all_fields()
        if viewer.tenant:
            self.fields["tenant"].widget = forms.HiddenInput()

    def _all_fields(self) -> dict[str, forms.Field]:
        dated: dict[str, Any] = {"required": False, "validators": [validate_year]}
        search = forms.SearchInput({"placeholder": "Any part of a number, or a call's id"})
        fields = {
            "q": _text("Search", widget=search),
            "tenant": TenantField(self.viewer.tenants(), required=False),
            "from": forms.DateField(label="From", widget=DateInput, **dated),
            "to": forms.DateField(label="To", widget=DateInput, **dated),
            "direction": _choice("Direction", [(OUTBOUND, "Outbound"), (INBOUND, "Inbound")]),
            "status": _choice("Outcome", [(status, status.replace("_", " ").capitalize()) for status in STATUSES]),
            "caller": _text("Caller"),
            "called": _text("Number called"),
            "destination": _text("Destination name"),
            "hangup_cause": _text("Hangup cause"),
            "min_duration": forms.IntegerField(
                label="Seconds, at least", required=False, min_value=0, max_value=MAX_DURATION_SECONDS
            ),
            "since": forms.DateTimeField(label="Not before", widget=DateTimeInput, **dated),
            "until": forms.DateTimeField(label="Not after", widget=DateTimeInput, **dated),
            "unrated": _choice("Price", [("yes", "Unrated")]),
            "answered": _choice("Talk time", [("yes", "Some")], widget=forms.HiddenInput),
            "disposition": _text("Disposition", widget=forms.HiddenInput),
            "country": _text("Dialling code", widget=forms.HiddenInput),
            "extension": _text("Extension", widget=forms.HiddenInput),
            "jurisdiction": _choice("Jurisdiction", _JURISDICTIONS, widget=forms.HiddenInput),
            "legs": _choice("Legs", [("yes", "Listed too")], widget=forms.HiddenInput),
            "currency": _text("Currency", widget=forms.HiddenInput),
            "hour": _choice("Hour", [(hour, f"{hour:02}:00") for hour in range(24)], widget=forms.HiddenInput),
            "weekday": _choice("Weekday", WEEKDAYS, widget=forms.HiddenInput),
        }
        if self.viewer.sees_buy_side:
            fields["supplier"] = _choice("Supplier", _suppliers())
            fields["loss"] = _choice("Margin", [("yes", "Loss")])
        if self.viewer.is_operator:
            fields["import"] = forms.IntegerField(
                label="Import", required=False, min_value=1, max_value=MAX_ID, widget=forms.HiddenInput
            )
        return fields

    @property
    def chosen(self) -> dict[str, Any]:
        return {name: value for name, value in self.cleaned_data.items() if value is not None and value != ""}

    @property
    def tests_each_call(self) -> bool:
        return "jurisdiction" in self.chosen or not _TESTS.keys().isdisjoint(self.chosen)

    def calls_in_range(self) -> QuerySet[Cdr]:
        """The calls that have to be looked at to find `calls`. With voided ones, an index alone can list them."""
        return self.viewer.visible(Cdr.with_voided.filter(*self._conditions(_RANGES)))

    def calls(self) -> QuerySet[Cdr]:
        calls = self.calls_in_range().filter(*self._conditions(_TESTS), voided_at=None)
        if name := self.chosen.get("jurisdiction"):
            calls = calls.filter(jurisdiction_filter(name, with_buy_side=self.viewer.sees_buy_side))
        # A search finds a leg too, since a customer may quote its number or id.
        return calls if self.chosen.keys() & {"q", "legs"} else calls.filter(IS_CALL)

    def _conditions(self, rules: Mapping[str, Callable[[Any], Q]]) -> list[Q]:
        return [rules[name](value) for name, value in self.chosen.items() if name in rules]


def visible_calls(viewer: Viewer, query: Mapping[str, Any]) -> QuerySet[Cdr]:
    """The calls that the explorer shows this viewer for this query string, in no order."""
    filters = CallFilters(viewer, query)
    for name, problems in filters.errors.items():
        raise Refusal(f"The filter {name}: {problems[0]}", field=name)
    return filters.calls()
