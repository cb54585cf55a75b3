"""The stock of numbers."""

from typing import Any

from django.contrib import messages
from django.db.models import Count, Sum
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.defaultfilters import pluralize
from django.urls import reverse

from billing_portal.ui.formats import money
from billing_portal.ui.forms import posted
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from ledger.catalogue import stock
from ledger.filters import StockFilters
from ledger.forms.stock import LoadRangeForm, RangeForm
from ledger.models import StockedNumber, StockState
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


def _back() -> tuple[str, str]:
    return "Stock of numbers", reverse("ledger:stock")


@requires(Can.READ_CATALOGUE)
def stock_list(request: HttpRequest) -> HttpResponse:
    viewer = viewer_of(request)
    filters = StockFilters(request.GET, viewer=viewer)
    numbers: Any = viewer.rows(StockedNumber.objects.with_state())
    sums = list(numbers.values_list("state", "currency").annotate(Count("pk"), Sum("monthly_cost")).order_by())
    states = []
    for state in StockState:
        own = sorted(row for row in sums if row[0] == state)
        costs = " and ".join(money(cost, code) for _, code, _, cost in own if cost and viewer.sees_buy_side)
        states.append((state, sum(row[2] for row in own), costs and f"Cost {costs} a month"))
    page = paginate(request, filters.narrow(numbers).select_related("supplier"), "number")
    return render(request, "ledger/stock.html", {"filters": filters, "page": page, "states": sums and states})


@requires(Can.MANAGE_NUMBER_STOCK)
def load(request: HttpRequest) -> HttpResponse:
    form = LoadRangeForm(posted(request))

    def load_range() -> None:
        loaded = stock.load_range(**form.cleaned_data)
        said = f"Added {loaded.added:,} number{pluralize(loaded.added)}."
        if known := loaded.changed + loaded.unchanged:
            said += f" Already in stock: {known:,}, of which {loaded.changed:,} took the new terms."
        messages.success(request, said)
        for doubt in loaded.doubts:
            messages.warning(request, doubt)

    intro = "Numbers that are in stock already take this supplier, cost and rest. Nobody is charged."
    return form_page(request, form, load_range, back=_back(), title="Load numbers", intro=intro, submit_label="Load")


@requires(Can.MANAGE_NUMBER_STOCK)
def remove(request: HttpRequest) -> HttpResponse:
    form = RangeForm(posted(request))
    return form_page(
        request,
        form,
        lambda: stock.remove_range(**form.cleaned_data),
        back=_back(),
        done=lambda count: f"Removed {count:,} number{pluralize(count)} from the stock.",
        title="Remove numbers",
        intro="For numbers that went back to their supplier or were ported away. Who had them stays on record.",
        submit_label="Remove from stock",
        danger=True,
    )


@requires(Can.MANAGE_NUMBER_STOCK)
def end_rest(request: HttpRequest, pk: int) -> HttpResponse:
    stocked = viewer_of(request).get_or_404(StockedNumber, pk=pk)
    return confirm_page(
        request,
        lambda: stock.end_rest(stocked),
        back=_back(),
        done=f"{stocked} no longer rests.",
        title=f"End the rest of {stocked}?",
        message="Its next tenant may get calls that are meant for the last one.",
        submit_label="End its rest",
    )
