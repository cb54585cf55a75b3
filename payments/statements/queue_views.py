"""The queue of lines that wait, and one line's page."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from billing_portal.reach import limit_choices
from billing_portal.ui.formats import money
from billing_portal.ui.forms import refusals_as_messages
from billing_portal.ui.pages import confirm_page
from billing_portal.ui.paging import paginate
from payments.models import BankLine, LineState
from payments.statements.filters import BankLineFilters
from payments.statements.forms import PlaceForm, TenantChoiceForm, placement_of
from payments.statements.importing import OPEN_STATES, match_again
from payments.statements.placing import ignore_line, place_line, reopen_line
from payments.statements.suggestions import choices_at, suggestions_for
from payments.statements.views import back_to_list
from tenants.access import requires
from tenants.capabilities import Can
from tenants.sellers import chosen_seller, seller_url
from tenants.viewer import viewer_of


@requires(Can.READ_RECEIVABLES, writes=Can.MOVE_MONEY)
def queue(request: HttpRequest) -> HttpResponse:
    seller = chosen_seller(request)
    if request.method == "POST":
        with refusals_as_messages(request):
            count = match_again(seller)
            messages.success(request, "They are being matched." if count is None else f"Lines booked: {count:,}.")
        return redirect(seller_url("payments:bank-queue", seller.pk))
    filters = BankLineFilters(request.GET)
    del filters.filters["state"]
    waiting = viewer_of(request).rows(BankLine).filter(seller=seller, state__in=OPEN_STATES)
    page = paginate(request, filters.narrow(waiting), "id", size=25)
    suggestions = suggestions_for(list(page))
    context = {
        "filters": filters,
        "page": page,
        "rows": [(line, suggestions[line.pk]) for line in page],
        "back": back_to_list(seller.pk),
    }
    return render(request, "statements/queue.html", context)


@requires(Can.READ_RECEIVABLES, writes=Can.MOVE_MONEY)
def bank_line(request: HttpRequest, pk: int) -> HttpResponse:
    line = viewer_of(request).get_or_404(BankLine, pk=pk)
    if request.method == "POST":
        _place_or_ignore(request, line)
        return redirect(seller_url("payments:bank-queue", line.seller_id))
    form = TenantChoiceForm(request.GET if "tenant" in request.GET else None)
    limit_choices(request, form)
    choices = []
    if line.state != LineState.MATCHED:
        choices = choices_at(line, form.cleaned_data["tenant"]) if form.is_valid() else suggestions_for([line])[pk]
    bookings = line.bookings.select_related("tenant", "payment__invoice").order_by("pk")
    context = {"line": line, "form": form, "suggestions": choices, "bookings": bookings}
    return render(request, "statements/line.html", context | {"back": back_to_list(line.seller_id)})


def _place_or_ignore(request: HttpRequest, line: BankLine) -> None:
    form, amount = PlaceForm(request.POST), money(line.amount, line.currency)
    limit_choices(request, form)
    chosen = form.cleaned_data if form.is_valid() else {}
    with refusals_as_messages(request):
        if request.POST.get("action") == "ignore":
            ignore_line(line)
            messages.success(request, f"Ignored {amount}. You can still place it from its statement.")
        else:
            placement = placement_of(chosen)
            place_line(line, placement)
            messages.success(request, f"Booked {amount}: {placement}. You can take it back from its statement.")


@requires(Can.MOVE_MONEY)
def reopen(request: HttpRequest, pk: int) -> HttpResponse:
    line = viewer_of(request).get_or_404(BankLine, pk=pk)
    return confirm_page(
        request,
        lambda: reopen_line(line),
        back=("Bank line", line.get_absolute_url()),
        done="The line waits again.",
        title="Take this line back?",
        message="What it booked is reversed, and it waits to be placed again.",
        facts=[("Amount", money(line.amount, line.currency)), ("Now", line.note or line.get_state_display())],
        submit_label="Take it back",
    )
