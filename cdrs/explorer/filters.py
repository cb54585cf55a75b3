"""The explorer's filters: from a query string to the calls that a viewer may see."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

from django import forms
from django.db.models import Q, QuerySet
from django.db.models.lookups import LessThan
from django.utils import timezone
from django_filters import DateTimeFilter, Filter

from billing_portal import filters
from billing_portal.ui.forms import DateTimeInput
from billing_portal.validators import validate_year
from cdrs.causes import STATUSES
from cdrs.explorer import matching
from cdrs.groupings import ANY, NONE, country_filter, extension_filter, jurisdiction_filter
from cdrs.models import CallImport, Cdr
from cdrs.models.call_queries import IS_ANSWERED, IS_CALL
from cdrs.models.calls import MAX_DURATION_SECONDS
from cdrs.perspectives import Perspective, perspective_of
from cdrs.record import INBOUND, OUTBOUND
from rating.jurisdictions.rules import JURISDICTIONS
from rating.models import Supplier
from rating.models.bands import WEEKDAYS
from tenants.capabilities import Can
from tenants.exports.sheet import checked
from tenants.filters import TenantFilter
from tenants.viewer import Viewer
from tenants.wholesale import with_resold_customers


def _or_none(column: str, value: str) -> Q:
    return Q(**{f"{column}__isnull": True}) | Q(**{column: ""}) if value == NONE else Q(**{column: value})


def _of_import(import_id: int) -> Q:
    ids = CallImport.objects.filter(pk=import_id).values_list("first_call_id", "last_call_id").first() or (0, 0)
    return Q(call_import_id=import_id, pk__range=(ids[0] or 0, ids[1] or 0))


# These pick a stretch of an index, so the calls that they leave out cost nothing.
_RANGES: dict[str, Callable[[Any], Q]] = {
    "tenant": lambda tenant: Q(tenant_id__in=with_resold_customers([tenant.pk])),
    "from": lambda day: matching.started_from(day, timezone.get_current_timezone()),
    "to": lambda day: matching.started_by(day, timezone.get_current_timezone()),
    "since": lambda moment: Q(started_at__gte=moment),
    "until": lambda moment: Q(started_at__lte=moment),
    "import": _of_import,
}
# These are tested call by call.
_TESTS: dict[str, Callable[[Any], Q]] = {
    "q": matching.mentions,
    "caller": matching.caller_holds,
    "called": matching.destination_holds,
    "direction": lambda direction: Q(direction=direction),
    "status": matching.has_status,
    "disposition": matching.has_disposition,
    "hangup_cause": lambda name: _or_none("hangup_cause", name) if name == NONE else matching.has_hangup_cause(name),
    "min_duration": matching.lasted_at_least,
    "country": country_filter,
    "extension": extension_filter,
    "supplier": lambda supplier: Q(supplier=None if supplier == NONE else supplier),
    "currency": lambda code: Q(tenant__currency=code.upper()),
    "hour": lambda hour: Q(started_at__hour=hour),
    "weekday": lambda weekday: Q(started_at__iso_week_day=weekday),
    "answered": lambda _: IS_ANSWERED,
}
_JURISDICTIONS = [(ANY, "Any of the three"), *((name, name.capitalize()) for name in JURISDICTIONS)]


class _TimeFilter(DateTimeFilter):
    def __init__(self, label: str) -> None:
        super().__init__(label=label, widget=DateTimeInput, validators=[validate_year])


def _choice(label: str, choices: Any, **options: Any) -> filters.ChoiceFilter:
    return filters.ChoiceFilter(label=label, choices=choices, **options)


def _suppliers() -> list[tuple[str, str]]:
    named = Supplier.objects.order_by("name").values_list("pk", "name")
    return [(NONE, "No supplier"), *((str(pk), name) for pk, name in named)]


class CallFilters(filters.Filters):
    """Days and hours are those of the current time zone, which `tenants.chosen_zone` sets for a page or export."""

    viewer: Viewer

    def __init__(self, viewer: Viewer, query: Mapping[str, Any]) -> None:
        super().__init__(query, viewer=viewer)
        if viewer.tenant:
            self.filters["tenant"].extra["widget"] = forms.HiddenInput
        if not viewer.sees_buy_side:
            del self.filters["supplier"]
        if not viewer.can(Can.READ_MARGIN):
            del self.filters["loss"]
        if not viewer.is_operator:
            del self.filters["import"]

    @classmethod
    def get_filters(cls) -> dict[str, Filter]:
        """A table and not attributes, since `from` and `import` are Python's words."""
        hidden = {"widget": forms.HiddenInput}
        search = forms.SearchInput({"placeholder": "Any part of a number, or a call's id"})
        table: dict[str, Filter] = {
            "q": filters.TextFilter(label="Search", widget=search),
            "tenant": TenantFilter(),
            "from": filters.LocalDayFilter(),
            "to": filters.LocalDayFilter(),
            "direction": _choice("Direction", [(OUTBOUND, "Outbound"), (INBOUND, "Inbound")]),
            "status": _choice("Outcome", [(status, status.replace("_", " ").capitalize()) for status in STATUSES]),
            "caller": filters.TextFilter(),
            "called": filters.TextFilter(label="Number called"),
            "destination": filters.TextFilter(label="Destination name", method="to_destination"),
            "hangup_cause": filters.TextFilter(),
            "min_duration": filters.WholeNumberFilter(
                label="Seconds, at least", min_value=0, max_value=MAX_DURATION_SECONDS
            ),
            "since": _TimeFilter("Not before"),
            "until": _TimeFilter("Not after"),
            "unrated": _choice("Price", [("yes", "Unrated")], method="without_price"),
            "answered": _choice("Talk time", [("yes", "Some")], **hidden),
            "disposition": filters.TextFilter(**hidden),
            "country": filters.TextFilter(label="Dialling code", **hidden),
            "extension": filters.TextFilter(**hidden),
            "jurisdiction": _choice("Jurisdiction", _JURISDICTIONS, method="in_jurisdiction", **hidden),
            "legs": _choice("Legs", [("yes", "Listed too")], method=filters.keep_all, **hidden),
            "currency": filters.TextFilter(**hidden),
            "hour": _choice("Hour", [(hour, f"{hour:02}:00") for hour in range(24)], **hidden),
            "weekday": _choice("Weekday", WEEKDAYS, **hidden),
            "supplier": _choice("Supplier", _suppliers),
            "loss": _choice("Margin", [("yes", "Loss")], method="at_a_loss"),
            "import": filters.IdFilter(**hidden),
        }
        for name, condition in (_RANGES | _TESTS).items():
            table[name].method = filters.where(condition)
        return table

    @property
    def chosen(self) -> dict[str, Any]:
        return {name: value for name, value in self.cleaned_data.items() if value is not None and value != ""}

    @property
    def tests_each_call(self) -> bool:
        return not {*_TESTS, "jurisdiction", "destination", "loss"}.isdisjoint(self.chosen)

    @cached_property
    def perspective(self) -> Perspective:
        return perspective_of(self.viewer, self.chosen.get("tenant"))

    def calls_in_range(self) -> QuerySet[Cdr]:
        """The calls that have to be looked at to find `calls`. With voided ones, an index alone can list them."""
        in_range = [_RANGES[name](value) for name, value in self.chosen.items() if name in _RANGES]
        calls = self.viewer.visible(Cdr.with_voided.filter(*in_range))
        return self.without_price(calls) if "unrated" in self.chosen else calls

    def calls(self) -> QuerySet[Cdr]:
        calls: QuerySet[Cdr] = self.narrow(self.viewer.visible(Cdr.with_voided.filter(voided_at=None)))
        # A search finds a leg too, since a customer may quote its number or id.
        return calls if self.chosen.keys() & {"q", "legs"} else calls.filter(IS_CALL)

    def without_price(self, calls: QuerySet[Cdr], *_: str) -> QuerySet[Cdr]:
        return calls.filter(self.perspective.is_unrated, voided_at=None)

    def to_destination(self, calls: QuerySet[Cdr], _: str, name: str) -> QuerySet[Cdr]:
        return calls.alias(sold_as=self.perspective.destination).filter(_or_none("sold_as", name))

    def at_a_loss(self, calls: QuerySet[Cdr], *_: str) -> QuerySet[Cdr]:
        return calls.filter(IS_ANSWERED, LessThan(self.perspective.margin, 0))

    def in_jurisdiction(self, calls: QuerySet[Cdr], _: str, name: str) -> QuerySet[Cdr]:
        return calls.filter(jurisdiction_filter(name, with_buy_side=self.viewer.sees_buy_side))


def visible_calls(viewer: Viewer, query: Mapping[str, Any]) -> QuerySet[Cdr]:
    """The calls that the explorer shows this viewer for this query string, in no order."""
    return checked(CallFilters(viewer, query)).calls()
