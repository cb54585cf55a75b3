"""The choices above a dashboard or report, read from the query string."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils import timezone

from billing_portal.ui.forms import DateInput, TenantField
from reports.traffic.breakdowns import breakdowns_for
from reports.traffic.periods import EARLIEST_DAY, LATEST_DAY, PRESETS, Period, preset_period
from reports.traffic.selection import Selection
from reports.traffic.tables import PRICE, REVENUE, Report, ReportTable
from tenants.viewer import Viewer


def _day_field(label: str) -> forms.DateField:
    limits = [MinValueValidator(EARLIEST_DAY), MaxValueValidator(LATEST_DAY)]
    return forms.DateField(label=label, required=False, widget=DateInput, validators=limits)


class SelectionForm(forms.Form):
    """A `period` by name, or `from` and `to`; and a `tenant` for those who have several."""

    period = forms.ChoiceField(choices=PRESETS, required=False)
    tenant = TenantField(required=False)

    def __init__(self, query: Mapping[str, Any], viewer: Viewer, *, with_tenant: bool = True) -> None:
        super().__init__(query)
        self.viewer = viewer
        self.fields["from"], self.fields["to"] = _day_field("From"), _day_field("To")
        if viewer.tenant or not with_tenant:
            del self.fields["tenant"]
        else:
            self.fields["tenant"] = TenantField(viewer.tenants(), required=False)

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


def report_table(report: Report, selection: Selection, query: Mapping[str, Any]) -> ReportTable:
    """The table that `by` and `sort` ask for, or the report's usual one."""
    offered = breakdowns_for(selection)
    breakdown = next(offered[key] for key in (query.get("by"), *report.default_breakdowns) if key in offered)
    sortable = {column.figure: column for column in report.columns if column.ordering}
    if PRICE in report.columns:
        sortable[REVENUE.figure] = PRICE
    usual = None if breakdown.is_chronological else report.default_sort
    return ReportTable(report, selection, breakdown, sortable.get(query.get("sort", ""), usual))
