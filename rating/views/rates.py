"""Tenants' rates, and the pages of a single rate."""

from typing import Any

from django.contrib import messages
from django.db.models import F
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone

from billing_portal.ui.forms import posted
from billing_portal.ui.pages import form_page
from billing_portal.ui.paging import paginate
from rating.decks.sharing import FinalPrices
from rating.editing import scheduling
from rating.editing.cautions import cautions_for
from rating.editing.versions import change_price, versions_of
from rating.exports.deck_files import download, rows_to_export
from rating.filters import RateFilters
from rating.forms.rates import NewPriceForm, RateForm, TenantRateForm
from rating.models import Deck, Rate
from rating.models.hand_edits import is_built
from rating.views.editing import deleting_page, owner_crumbs, owner_url
from rating.views.listing import RateLine
from tenants.access import requires
from tenants.capabilities import Can
from tenants.guards.downloads import counts_as_download
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant
from tenants.viewer import viewer_of


def _filters(request: HttpRequest) -> tuple[RateFilters, Tenant | None]:
    viewer = viewer_of(request)
    filters = RateFilters(request.GET, viewer=viewer)
    if viewer.tenant:
        del filters.fields["tenant"]
    if not viewer.can(Can.READ_DECKS):
        # A deck's past says nothing of a customer's: it may have had another deck or markup then.
        del filters.fields["on"]
        filters.fields["show"].choices = [("upcoming", "Upcoming")]
    return filters, viewer.tenant or filters.chosen("tenant")


@requires(Can.READ_RATES)
def rate_list(request: HttpRequest) -> HttpResponse:
    """With a tenant, what it pays. The operator can also list own rates as they are stored."""
    viewer, (filters, tenant) = viewer_of(request), _filters(request)
    at = filters.moment(tenant.zone if tenant else timezone.get_current_timezone())
    context: dict[str, Any] = {"filters": filters, "tenant": tenant}
    context["is_filtered"] = any(filters.chosen(name) for name in ("q", "on", "show"))
    page = None
    if tenant:
        prices = FinalPrices(tenant, at)
        context["shared"] = prices.shared if viewer.can(Can.READ_DECKS) else None
        context["stack"] = prices.stack if viewer.can(Can.READ_DECKS) else []
        context["own_only"] = viewer.can(Can.READ_DECKS) and ("own" in request.GET or filters.chosen("show") == "all")
    if tenant and not context["own_only"]:
        with acting_for(tenant.pk):
            rates = filters.narrow(prices.rates.with_winner(at), at).select_related("time_band")
            page = paginate(request, rates, "prefix")
    elif viewer.can(Can.READ_DECKS):
        own = viewer.rows(Rate.objects.of(tenant) if tenant else Rate.objects.filter(tenant__isnull=False))
        rates = filters.narrow(own.with_winner(at), at).select_related("tenant", "time_band")
        page = paginate(request, rates, *(["prefix"] if tenant else ["tenant_id", "prefix"]))
    if tenant and not context["own_only"]:
        # Left out here, as the database would have to work it out for the whole deck.
        lines = [RateLine.as_paid(rate, prices) for rate in page or () if rate.state_at(at) != "hidden"]
    else:
        lines = [RateLine.of(rate, at) for rate in page or ()]
    return render(request, "rating/rates.html", context | {"page": page, "lines": lines})


@requires(Can.READ_RATES)
@counts_as_download
def export_rates(request: HttpRequest) -> FileResponse:
    _, tenant = _filters(request)
    if tenant is None:
        raise Http404
    file_format = "xlsx" if request.GET.get("as") == "xlsx" else "csv"
    if "own" in request.GET:
        return download(tenant, rows_to_export(tenant), file_format)
    return download(tenant, FinalPrices(tenant, timezone.now()).rows(), file_format)


@requires(Can.READ_DECKS)
def rate_page(request: HttpRequest, pk: int) -> HttpResponse:
    now = timezone.now()
    rate = viewer_of(request).get_or_404(Rate.objects.with_winner(now), pk=pk)
    versions = versions_of(rate).with_winner(now).select_related("time_band")
    context = {
        "line": RateLine.of(rate, now),
        "rate": rate,
        "lines": [RateLine.of(v, now) for v in versions.order_by(F("effective_from").desc(nulls_last=True), "-id")],
        "breadcrumbs": owner_crumbs(rate.owner),
        "currency": rate.owner.currency,
        "tenant": rate.tenant,
        "warnings": cautions_for(rate) if viewer_of(request).can(Can.READ_MARGIN) else [],
        "now": now,
        "can_cancel": scheduling.is_upcoming(rate) or scheduling.is_to_end(rate),
        "next_change": scheduling.next_change(rate),
    }
    return render(request, "rating/rate.html", context)


@requires(Can.MANAGE_RATES)
def new_rate(request: HttpRequest, deck_id: int | None = None) -> HttpResponse:
    if deck_id:
        deck = viewer_of(request).get_or_404(Deck, pk=deck_id)
        form = RateForm(posted(request), instance=Rate(deck=deck))
        title, back = f"New rate in {deck}", (deck.name, owner_url(deck))
    else:
        linked = {name: request.GET[name] for name in ("tenant", "prefix", "direction") if name in request.GET}
        form = TenantRateForm(posted(request), initial=linked)
        title, back = "New rate", ("Tenant rates", reverse("rating:rates"))
    return form_page(
        request, form, lambda: redirect(_save(request, form)), back=back, title=title, submit_label="Create rate"
    )


@requires(Can.MANAGE_RATES)
def new_price(request: HttpRequest, pk: int) -> HttpResponse:
    rate = viewer_of(request).get_or_404(Rate, pk=pk)
    form = NewPriceForm(posted(request), instance=rate)

    def change() -> HttpResponse:
        terms = dict(form.cleaned_data)
        return redirect(_saved(request, change_price(rate, terms.pop("starts"), **terms)))

    intro = f"Prices are in {rate.owner.currency}.{_pin_notice(rate)}"
    back = (str(rate), reverse("rating:rate", args=[pk]))
    return form_page(
        request, form, change, back=back, title=f"Change the price of {rate}", intro=intro, submit_label="Change price"
    )


@requires(Can.MANAGE_RATES)
def correct_rate(request: HttpRequest, pk: int) -> HttpResponse:
    rate = viewer_of(request).get_or_404(Rate, pk=pk)
    form, title = RateForm(posted(request), instance=rate), f"Correct {rate}"
    intro = (
        "For a mistake. A correction prices every call stored from now on, whatever its date, and the old price "
        f"is kept only in the audit log. Calls already stored keep their price.{_pin_notice(rate)}"
    )
    back = (str(rate), reverse("rating:rate", args=[pk]))
    return form_page(request, form, lambda: redirect(_save(request, form)), back=back, title=title, intro=intro)


@requires(Can.MANAGE_RATES)
def delete_rate(request: HttpRequest, pk: int) -> HttpResponse:
    rate = viewer_of(request).get_or_404(Rate, pk=pk)
    if scheduling.is_upcoming(rate) and scheduling.predecessor_of(rate):
        message = "It has not started yet, so the price before it carries on."
    else:
        message = "Its calls will be priced by a shorter prefix, or not at all. Stored calls keep their price."
        if is_built(rate.deck_id):
            message += " The next build brings the prefix back. To stop its calls, block it instead."
    back = reverse("rating:rate", args=[pk])
    return deleting_page(request, rate, lambda: scheduling.delete_rate(rate), message, back, owner_url(rate.owner))


def _pin_notice(rate: Rate) -> str:
    return " Saving pins the rate: builds leave it alone until you release it." if is_built(rate.deck_id) else ""


def _save(request: HttpRequest, form: RateForm) -> str:
    if form.is_stale and not form.has_changed():
        # Such as after Back, where typing the old price again looks like no edit.
        messages.warning(
            request, "Nothing was saved: the rate has changed since that form was opened. Correct it again."
        )
        return reverse("rating:rate", args=[form.instance.pk])
    rate = form.save()
    for note in form.notes:
        messages.info(request, note)
    return _saved(request, rate)


def _saved(request: HttpRequest, rate: Rate) -> str:
    messages.success(request, f"Saved {rate}.")
    return reverse("rating:rate", args=[rate.pk])
