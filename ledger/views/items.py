"""Adding, changing and ending a tenant's recurring items."""

from datetime import date

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from billing_portal.ui.formats import day, thousands
from billing_portal.ui.forms import posted
from billing_portal.ui.pages import form_page
from ledger.catalogue.recurring import add_recurring_item, change_recurring_item, end_recurring_item
from ledger.forms.accounts import LastDayForm
from ledger.forms.products import ItemChangeForm, LeavingForm, item_form
from ledger.models import Product, RecurringItem, Term
from ledger.months import today_in
from ledger.views.asking import start_or_ask
from ledger.views.previewing import previewing_page, terms_page_context
from ledger.wording import price_text
from tenants.access import requires
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.viewer import viewer_of


def products_for(request: HttpRequest, tenant: Tenant) -> QuerySet[Product]:
    return viewer_of(request).rows(Product).filter(seller=tenant.seller_id, currency=tenant.currency).order_by("name")


@requires(Can.MANAGE_SERVICES)
def new_recurring_item(request: HttpRequest, tenant_id: int) -> HttpResponse:
    tenant = viewer_of(request).get_or_404(Tenant, pk=tenant_id)
    products = products_for(request, tenant).filter(is_on_sale=True)
    form = item_form(posted(request), products, initial={"starts_on": today_in(tenant.zone)})
    form.zone_tenant, back = tenant, reverse("ledger:terms", args=[tenant.pk])
    intro = f"Charged each calendar month in {tenant.currency}, and by the day for part of one."
    if "product" in form.fields:
        intro = f"Prices are in {tenant.currency}. Without a product, give a description and a price a month."
    page = terms_page_context(tenant) | {"title": "New recurring item", "intro": intro, "submit_label": "Add item"}

    def add() -> HttpResponse | RecurringItem:
        if tenant.recurring_items.filter(idempotency_key=form.cleaned_data["idempotency_key"]).exists():
            messages.warning(request, "That form had already added an item. Check the list, and start anew.")
            return redirect(back)
        item, asking = start_or_ask(request, tenant, lambda: add_recurring_item(tenant, **form.cleaned_data))
        return item or render(request, "ledger/asking_form.html", {**page, "form": form, "cancel_url": back, **asking})

    return form_page(request, form, add, back=back, done=lambda item: f"Added {item}.", **page)


@requires(Can.MANAGE_SERVICES)
def change_item(request: HttpRequest, pk: int) -> HttpResponse:
    item = viewer_of(request).get_or_404(RecurringItem, pk=pk)
    tenant = item.tenant
    first_day = min(max(today_in(tenant.zone), item.starts_on), item.ends_on or date.max)
    form = ItemChangeForm(posted(request), initial={"starts_on": first_day})
    form.zone_tenant = tenant
    price = f"{price_text(item.unit_price, tenant.currency)} {tenant.currency} {item.per_term}"
    return previewing_page(
        request,
        tenant,
        form,
        lambda: change_recurring_item(item, **form.cleaned_data),
        done=f"Changed {item}.",
        title=f"Change {item}",
        intro=f"Now {thousands(item.quantity)} at {price}. Leave empty what stays. A day in the past corrects what was "
        "charged, and a later one is charged when it comes.",
        submit_label="Change item",
    )


@requires(Can.MANAGE_SERVICES)
def end_item(request: HttpRequest, pk: int) -> HttpResponse:
    item = viewer_of(request).get_or_404(RecurringItem, pk=pk)
    tenant, intro = item.tenant, "Later days that were already charged are refunded."
    if item.minimum_term_ends_on:
        intro += f" An end before {day(item.minimum_term_ends_on)} is charged as leaving early."
    form_class = LeavingForm if item.minimum_term_months else LastDayForm
    form = form_class(posted(request), initial={"ends_on": today_in(tenant.zone)})
    form.zone_tenant = tenant
    return previewing_page(
        request,
        tenant,
        form,
        lambda: end_recurring_item(item, **form.cleaned_data),
        done=f"Ended {item}.",
        asks=bool(item.minimum_term_months) or item.term != Term.MONTH,
        title=f"End {item}",
        intro=intro,
        submit_label="End item",
    )
