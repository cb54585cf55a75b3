"""Tenants' rates, and the pages of a single rate."""

from decimal import Decimal
from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import F
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils import timezone

from billing_portal.ui.forms import TenantField, posted
from billing_portal.ui.paging import paginate
from rating.exporting import download, rows_to_export
from rating.hiding import warnings_for
from rating.models import Deck, Rate
from rating.pages.editing import deleting_page, form_page, owner_crumbs, owner_url
from rating.pages.fields import MomentField, PriceField
from rating.pages.listing import RateFilters, RateLine
from rating.sharing import FinalPrices
from rating.versions import change_price, versions_of
from tenants.access import admin_only, operator_only, signed_in
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant
from tenants.viewer import viewer_of

_TERMS = ["cost_per_minute", "billing_increment", "first_cost_per_minute", "first_increment", "connect_fee", "status"]
_SCOPE = ["direction", "time_band", "origin_prefixes", "is_short_code"]


class TermsForm(forms.ModelForm):
    status = forms.ChoiceField(
        choices=[(status, status.capitalize()) for status in (Rate.ACTIVE, Rate.INACTIVE, Rate.BLOCKED)],
        help_text="Only an active rate prices calls. A blocked one bars them.",
    )

    class Meta:
        model = Rate
        fields = _TERMS
        field_classes = dict.fromkeys(["cost_per_minute", "first_cost_per_minute", "connect_fee"], PriceField) | (
            dict.fromkeys(["effective_from", "effective_to"], MomentField)
        )
        labels = {"billing_increment": "Billing increment (seconds)", "first_increment": "First increment (seconds)"}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        status = self.instance.status.lower()
        self.initial["status"] = status if status in (Rate.ACTIVE, Rate.BLOCKED) else Rate.INACTIVE


class NewPriceForm(TermsForm):
    starts = MomentField(label="From", required=False, help_text="Empty: from now. Earlier calls keep the old price.")
    field_order = ["starts"]


class RateForm(TermsForm):
    class Meta(TermsForm.Meta):
        fields = ["prefix", "destination", *_TERMS, "effective_from", "effective_to", *_SCOPE]

    def clean(self) -> dict[str, Any]:
        values = super().clean() or {}
        for name in ("effective_from", "effective_to"):
            # The browser's picker has no seconds, and dropping them would leave a gap between two versions.
            stored = getattr(self.instance, name)
            if stored and values.get(name) == stored.replace(second=0, microsecond=0):
                values[name] = stored
        return values


class TenantRateForm(RateForm):
    tenant = TenantField(Tenant.objects.all())

    class Meta(RateForm.Meta):
        fields = ["tenant", *RateForm.Meta.fields]


def _filters(request: HttpRequest) -> tuple[RateFilters, Tenant | None]:
    viewer, filters = viewer_of(request), RateFilters(request.GET)
    filters.fields["tenant"].queryset = viewer.tenants()  # type: ignore[attr-defined]
    if viewer.tenant:
        del filters.fields["tenant"]
    if not viewer.is_operator:
        # A deck's past says nothing of a customer's: it may have had another deck or markup then.
        del filters.fields["on"]
        filters.fields["show"].choices = filters.fields["show"].choices[:2]  # type: ignore[attr-defined]
    return filters, viewer.tenant or filters.chosen("tenant")


@signed_in
def rate_list(request: HttpRequest) -> HttpResponse:
    """With a tenant, what it pays. The operator can also list own rates as they are stored."""
    viewer, (filters, tenant) = viewer_of(request), _filters(request)
    at = filters.moment(tenant.zone if tenant else timezone.get_current_timezone())
    context: dict[str, Any] = {"filters": filters, "tenant": tenant}
    context["is_filtered"] = any(filters.chosen(name) for name in ("q", "on", "show"))
    markup, page = Decimal(0), None
    if tenant:
        prices = FinalPrices(tenant, at)
        context["shared"] = prices.shared if viewer.sees_buy_side else None
        context["own_only"] = viewer.is_operator and ("own" in request.GET or filters.chosen("show") == "all")
    if tenant and not context["own_only"]:
        markup = prices.shared.markup_percent if prices.shared else markup
        with acting_for(tenant.pk):
            rates = filters.narrow(prices.rates.with_winner(at), at).select_related("time_band")
            page = paginate(request, rates, "prefix")
    elif viewer.is_operator:
        own = Rate.objects.of(tenant) if tenant else Rate.objects.filter(tenant__isnull=False)
        rates = filters.narrow(own.with_winner(at), at).select_related("tenant", "time_band")
        page = paginate(request, rates, *(["prefix"] if tenant else ["tenant_id", "prefix"]))
    lines = [RateLine.of(rate, at, markup) for rate in page or ()]
    if tenant and not context["own_only"]:
        # Left out here, as the database would have to work it out for the whole deck.
        lines = [line for line in lines if line.state != "hidden"]
    return render(request, "rating/rates.html", context | {"page": page, "lines": lines})


@signed_in
def export_rates(request: HttpRequest) -> FileResponse:
    _, tenant = _filters(request)
    if tenant is None:
        raise Http404
    file_format = "xlsx" if request.GET.get("as") == "xlsx" else "csv"
    if "own" in request.GET:
        return download(tenant, rows_to_export(tenant), file_format)
    return download(tenant, FinalPrices(tenant, timezone.now()).rows(), file_format)


@operator_only
def rate_page(request: HttpRequest, pk: int) -> HttpResponse:
    now = timezone.now()
    rate = get_object_or_404(Rate.objects.with_winner(now), pk=pk)
    versions = versions_of(rate).with_winner(now).select_related("time_band")
    context = {
        "line": RateLine.of(rate, now),
        "rate": rate,
        "lines": [RateLine.of(v, now) for v in versions.order_by(F("effective_from").desc(nulls_last=True), "-id")],
        "breadcrumbs": owner_crumbs(rate.owner),
        "currency": rate.owner.currency,
        "tenant": rate.tenant,
        "warnings": warnings_for(rate),
    }
    return render(request, "rating/rate.html", context)


@admin_only
def new_rate(request: HttpRequest, deck_id: int | None = None) -> HttpResponse:
    if deck_id:
        deck = get_object_or_404(Deck, pk=deck_id)
        form = RateForm(posted(request), instance=Rate(deck=deck))
        title, back = f"New rate in {deck}", owner_url(deck)
    else:
        linked = {name: request.GET[name] for name in ("tenant", "prefix", "direction") if name in request.GET}
        form = TenantRateForm(posted(request), initial=linked)
        title, back = "New rate", reverse("rating:rates")
    return form_page(request, form, lambda: _saved(request, form.save()), title, back, submit_label="Create rate")


@admin_only
def new_price(request: HttpRequest, pk: int) -> HttpResponse:
    rate = get_object_or_404(Rate, pk=pk)
    form = NewPriceForm(posted(request), instance=rate)

    def change() -> str:
        terms = dict(form.cleaned_data)
        return _saved(request, change_price(rate, terms.pop("starts"), **terms))

    intro = f"Prices are in {rate.owner.currency}, and times in {timezone.get_current_timezone_name()}."
    back = reverse("rating:rate", args=[pk])
    return form_page(
        request, form, change, f"Change the price of {rate}", back, intro=intro, submit_label="Change price"
    )


@admin_only
def correct_rate(request: HttpRequest, pk: int) -> HttpResponse:
    rate = get_object_or_404(Rate, pk=pk)
    form, title = RateForm(posted(request), instance=rate), f"Correct {rate}"
    intro = (
        "For a mistake. A correction prices every call stored from now on, whatever its date, and the old price "
        "is kept only in the audit log. Calls already stored keep their price."
    )
    back = reverse("rating:rate", args=[pk])
    return form_page(request, form, lambda: _saved(request, form.save()), title, back, intro=intro)


@admin_only
def delete_rate(request: HttpRequest, pk: int) -> HttpResponse:
    rate = get_object_or_404(Rate, pk=pk)
    message = "Its calls will be priced by a shorter prefix, or not at all. Stored calls keep their price."
    return deleting_page(request, rate, rate.delete, message, reverse("rating:rate", args=[pk]), owner_url(rate.owner))


def _saved(request: HttpRequest, rate: Rate) -> str:
    messages.success(request, f"Saved {rate}.")
    return reverse("rating:rate", args=[rate.pk])
