"""Giving and ending a tenant's discounts and its minimum spend."""

from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse

from billing_portal.ui.formats import day
from billing_portal.ui.forms import posted
from ledger.catalogue.discounts.agreements import add_discount, add_minimum_spend, end_agreement
from ledger.catalogue.discounts.summary import terms_of
from ledger.forms.accounts import LastDayForm
from ledger.forms.products import AgreementForm, DiscountForm, MinimumSpendForm, TiersForm
from ledger.models import Discount, MinimumSpend
from ledger.months import today_in
from ledger.views.items import products_for
from ledger.views.previewing import previewing_page
from tenants.access import requires
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.viewer import viewer_of

AGREEMENTS_SHOWN = 50


def agreements_of(tenant: Tenant) -> list[tuple[Discount | MinimumSpend, str, str]]:
    """The latest of each sort, with its terms and the route that ends it."""
    sorts = ((tenant.discounts, "ledger:end-discount"), (tenant.minimum_spends, "ledger:end-minimum-spend"))
    return [
        (each, terms_of(each, tenant.currency), route)
        for rows, route in sorts
        for each in rows.order_by("-pk")[:AGREEMENTS_SHOWN]
    ]


@requires(Can.MANAGE_SERVICES)
def new_discount(request: HttpRequest, tenant_id: int) -> HttpResponse:
    intro = "It comes off each month's charges when the month is billed, and never takes them below zero."
    return _add(request, tenant_id, DiscountForm, add_discount, "discount", intro)


@requires(Can.MANAGE_SERVICES)
def new_tiers(request: HttpRequest, tenant_id: int) -> HttpResponse:
    intro = "The highest tier that a month's calls reach gives its percentage off all of them."
    return _add(request, tenant_id, TiersForm, add_discount, "volume discount", intro)


@requires(Can.MANAGE_SERVICES)
def new_minimum_spend(request: HttpRequest, tenant_id: int) -> HttpResponse:
    intro = "What a month's charges fall short by, after discounts, is a line on its invoice."
    return _add(request, tenant_id, MinimumSpendForm, add_minimum_spend, "minimum spend", intro)


@requires(Can.MANAGE_SERVICES)
def end_discount(request: HttpRequest, pk: int) -> HttpResponse:
    return _end(request, viewer_of(request).get_or_404(Discount, pk=pk))


@requires(Can.MANAGE_SERVICES)
def end_minimum_spend(request: HttpRequest, pk: int) -> HttpResponse:
    return _end(request, viewer_of(request).get_or_404(MinimumSpend, pk=pk))


def _add(
    request: HttpRequest,
    tenant_id: int,
    form_class: type[AgreementForm],
    add: Callable[..., Any],
    noun: str,
    intro: str,
) -> HttpResponse:
    tenant = viewer_of(request).get_or_404(Tenant, pk=tenant_id)
    form = form_class(posted(request), initial={"starts_on": today_in(tenant.zone).replace(day=1)})
    form.zone_tenant = tenant
    if "product" in form.fields:
        form.fields["product"].queryset = products = products_for(request, tenant)  # type: ignore[attr-defined]
        if not products.exists():
            del form.fields["product"]
    return previewing_page(
        request,
        tenant,
        form,
        lambda: add(tenant, **form.cleaned_data),
        done=f"Added the {noun}.",
        title=f"New {noun}",
        intro=f"{intro} Amounts are in {tenant.currency}, before tax.",
        submit_label=f"Add {noun}",
    )


def _end(request: HttpRequest, agreement: Any) -> HttpResponse:
    tenant = agreement.tenant
    form = LastDayForm(posted(request), initial={"ends_on": today_in(tenant.zone)})
    form.zone_tenant = tenant
    return previewing_page(
        request,
        tenant,
        form,
        lambda: end_agreement(agreement, form.cleaned_data["ends_on"]),
        done=f"Ended {agreement}.",
        title=f"End {agreement}",
        intro=f"What was booked for later days is undone. A day before {day(agreement.starts_on)} cancels it.",
        submit_label="End it",
    )
