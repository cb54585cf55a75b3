from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render

from billing_portal.errors import Refusal
from rating.models import Deck, Supplier
from reports.replay.replaying import MOST_CALLS_IN_A_REQUEST
from reports.routing.listing import download
from reports.routing.table import MOST_DAYS, USUAL_DAYS, RoutingTable, routing_table
from tenants.access import requires
from tenants.capabilities import Can
from tenants.guards.downloads import counts_as_download

LINES_SHOWN = 200


class RoutingFilters(forms.Form):
    q = forms.CharField(label="Prefix or destination", required=False, max_length=100, widget=forms.SearchInput)
    days = forms.IntegerField(
        label="Days of calls",
        required=False,
        min_value=1,
        max_value=MOST_DAYS,
        widget=forms.NumberInput(attrs={"placeholder": USUAL_DAYS}),
    )
    currency = forms.ChoiceField(label="Compare in", required=False)
    without = forms.ModelChoiceField(
        Supplier.objects.order_by("name"), label="Leave out", required=False, empty_label=""
    )

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        currencies = Deck.objects.values_list("currency", flat=True).distinct().order_by("currency")
        self.fields["currency"].choices = [("", ""), *((code, code) for code in currencies)]  # type: ignore[attr-defined]

    def table(self) -> RoutingTable:
        if not self.is_valid():
            raise Refusal("The table needs other filters. Correct or clear them.")
        days, currency, without = (self.cleaned_data[name] for name in ("days", "currency", "without"))
        suppliers = list(Supplier.objects.exclude(pk=without.pk)) if without else []
        if without and not suppliers:
            raise Refusal(f"{without} is the only supplier, so it cannot be left out.")
        return routing_table(suppliers, days or USUAL_DAYS, currency or None, most_calls=MOST_CALLS_IN_A_REQUEST)


@requires(Can.READ_BUY_SIDE)
def table_page(request: HttpRequest) -> HttpResponse:
    filters = RoutingFilters(request.GET)
    context: dict[str, Any] = {"filters": filters}
    try:
        table = filters.table()
    except Refusal as refusal:
        context["problem"] = refusal.message
    else:
        lines = table.matching(filters.cleaned_data["q"])
        context |= {"table": table, "lines": lines[:LINES_SHOWN], "count": len(lines)}
        context["currency"] = table.carriers.currency
    return render(request, "routing/table.html", context)


@requires(Can.READ_BUY_SIDE)
@counts_as_download
def export_list(request: HttpRequest) -> HttpResponseBase:
    try:
        return download(RoutingFilters(request.GET).table(), "xlsx" if request.GET.get("as") == "xlsx" else "csv")
    except Refusal as refusal:
        messages.error(request, refusal.message)
        return redirect("routing:table")
