"""The period and tenant of a dashboard, a report or its export."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils import timezone
from django_filters import DateFilter, Filter

from billing_portal import filters
from billing_portal.ui.forms import DateInput
from reports.traffic.periods import EARLIEST_DAY, LATEST_DAY, PRESETS, Period, preset_period
from reports.traffic.selection import Selection
from tenants.filters import TenantFilter
from tenants.viewer import Viewer


class SelectionFilters(filters.Filters):
    """A `period` by name, or `from` and `to`; and a `tenant` for those who have several."""

    period = filters.ChoiceFilter(choices=list(PRESETS.items()), empty_label=None)
    tenant = TenantFilter()

    def __init__(self, query: Mapping[str, Any], viewer: Viewer, *, with_tenant: bool = True) -> None:
        super().__init__(query, viewer=viewer)
        if viewer.tenant or not with_tenant:
            del self.filters["tenant"]

    @classmethod
    def get_filters(cls) -> dict[str, Filter]:
        """The days are not attributes, since `from` is Python's word."""
        limits = [MinValueValidator(EARLIEST_DAY), MaxValueValidator(LATEST_DAY)]
        days = {name: DateFilter(widget=DateInput, validators=limits) for name in ("from", "to")}
        return {**super().get_filters(), **days}

    def get_form_class(self) -> Any:
        form_class = super().get_form_class()
        form_class.clean = lambda form: self.clean()
        return form_class

    def clean(self) -> None:
        first, last = self.cleaned_data.get("from"), self.cleaned_data.get("to")
        if first and last and last < first:
            self.add_error("to", "The period ends before it starts. Choose a later day.")

    def selection(self, **fixed: Any) -> Selection:
        """What the valid fields choose. With no period chosen: the last 30 days, or all time if they had no call."""
        self.is_valid()
        chosen = self.cleaned_data
        calls = Selection(self.viewer, **{"tenant": chosen.get("tenant"), **fixed})
        today = timezone.localdate(timezone=calls.only_tenant.zone if calls.only_tenant else None)
        recent = preset_period("30d", today)
        first, last, name = chosen.get("from"), chosen.get("to"), chosen.get("period")
        if first and last:
            return calls.during(Period(first, last))
        if first:
            return calls.during(Period(first, max(first, today)))
        if name and name != "all" and not last:
            return calls.during(preset_period(name, today))
        if not name and not last and _shows_recent(calls, recent):
            return calls.during(recent)
        whole = calls.extent() or recent
        if name == "all" and calls.with_ledger:
            # Invoices are issued after the last charge on them.
            whole = Period(whole.first, max(whole.last, today))
        first, last = max(whole.first, EARLIEST_DAY), last or min(whole.last, LATEST_DAY)
        return calls.during(Period(min(first, last), last))


def _shows_recent(selection: Selection, recent: Period) -> bool:
    """A fee or a top-up today is no reason to hide the old calls that were just imported."""
    calls = replace(selection, with_ledger=False)
    if calls.during(recent).extent():
        return True
    return selection.with_ledger and not calls.extent() and bool(selection.during(recent).extent())
