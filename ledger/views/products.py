"""The catalogue, its price rises, and whether rentals are billed ahead."""

from typing import Any

from django.contrib import messages
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from billing_portal.ui.formats import day
from billing_portal.ui.forms import posted, refusals_as_messages
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from ledger.catalogue.ahead import set_billing_ahead
from ledger.catalogue.price_rise_notices import notify_of_price_rise, why_nothing_is_sent
from ledger.catalogue.price_rises import preview_price_rise, schedule_price_rise, withdraw_price_rise
from ledger.catalogue.products import delete_product, save_product
from ledger.forms.products import PriceRiseForm, ProductForm, RentalSettingsForm
from ledger.models import PriceRise, PriceRiseNotice, Product, RecurringItem, RentalSettings
from ledger.months import add_months
from ledger.posting.booking import digest_of
from tenants.access import requires
from tenants.capabilities import Can
from tenants.sellers import chosen_seller, seller_url
from tenants.viewer import viewer_of

ITEMS_IN_A_PREVIEW = 500


def with_item_count(products: QuerySet[Product]) -> QuerySet[Product]:
    is_running = Q(items__ends_on=None) | Q(items__ends_on__gte=timezone.localdate())
    return products.annotate(item_count=Count("items", filter=is_running))


@requires(Can.READ_CATALOGUE)
def products(request: HttpRequest) -> HttpResponse:
    seller = chosen_seller(request)
    rows = with_item_count(viewer_of(request).rows(Product).filter(seller=seller))
    context = {
        "page": paginate(request, rows, "name"),
        "seller": seller,
        "new_url": seller_url("ledger:new-product", seller.pk),
        "settings_url": seller_url("ledger:rental-settings", seller.pk),
        "bills_ahead": RentalSettings.load(seller.pk).bills_ahead,
    }
    return render(request, "ledger/products.html", context)


@requires(Can.READ_CATALOGUE)
def product(request: HttpRequest, pk: int) -> HttpResponse:
    viewer = viewer_of(request)
    shown = viewer.get_or_404(Product, pk=pk)
    is_sent = Q(notices__state=PriceRiseNotice.State.SENT)
    rises = shown.price_rises.annotate(sent=Count("notices", filter=is_sent)).order_by("-pk")[:20]
    unsent = viewer.rows(PriceRiseNotice).filter(rise__product=shown).select_related("tenant").order_by("-pk")
    context = {
        "product": shown,
        "page": paginate(request, viewer.rows(RecurringItem).filter(product=shown).select_related("tenant"), "-id"),
        "rises": rises,
        "unsent": unsent.exclude(state__in=[PriceRiseNotice.State.SENT, PriceRiseNotice.State.UNAFFECTED])[:20],
        "mail_warnings": why_nothing_is_sent(),
        "breadcrumbs": _trail(shown.seller_id),
    }
    return render(request, "ledger/product.html", context)


@requires(Can.MANAGE_CATALOGUE)
def edit_product(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    viewer = viewer_of(request)
    if pk is None:
        seller = chosen_seller(request)
        currency = viewer.tenants().filter(seller=seller).order_by("pk").values_list("currency", flat=True).first()
        edited = Product(seller=seller, currency=currency or seller.currency or "USD")
    else:
        edited = viewer.get_or_404(Product, pk=pk)
    title, form = edited.name or "New product", ProductForm(posted(request), instance=edited)
    return form_page(
        request,
        form,
        lambda: save_product(edited),
        back=_url_of(edited) if pk else seller_url("ledger:products", edited.seller_id),
        done=lambda saved: f"Saved {saved}.",
        then=_url_of,
        title=title,
        intro="Tenants that have it keep their price and terms. To raise their price, schedule a rise." if pk else "",
        submit_label="Save product",
        breadcrumbs=_trail(edited.seller_id),
    )


@requires(Can.MANAGE_CATALOGUE)
def remove_product(request: HttpRequest, pk: int) -> HttpResponse:
    unwanted = viewer_of(request).get_or_404(Product, pk=pk)
    return confirm_page(
        request,
        lambda: delete_product(unwanted),
        back=_url_of(unwanted),
        then=seller_url("ledger:products", unwanted.seller_id),
        done=f"Deleted {unwanted}.",
        title=f"Delete {unwanted}",
        message="A product can be deleted if no tenant has ever had it. It cannot be brought back.",
        submit_label="Delete product",
        breadcrumbs=_trail(unwanted.seller_id),
    )


@requires(Can.MANAGE_CATALOGUE)
def new_price_rise(request: HttpRequest, pk: int) -> HttpResponse:
    raised = viewer_of(request).get_or_404(Product, pk=pk)
    rise = PriceRise(product=raised, starts_on=add_months(timezone.localdate().replace(day=1), 2))
    form, template = PriceRiseForm(posted(request), instance=rise), "ledger/price_rise_form.html"
    page: dict[str, Any] = {
        "title": f"Raise the price of {raised}",
        "product": raised,
        "submit_label": "Show whom it touches",
    }
    page["breadcrumbs"] = [*_trail(raised.seller_id), (raised.name, _url_of(raised))]

    def schedule_or_ask() -> Any:
        preview = preview_price_rise(rise)
        effects = [(each.item.pk, each.starts_on, each.more_a_term) for each in preview.touched]
        answer = digest_of(*form.cleaned_data.items(), rise.new_price, *effects)
        if request.POST.get("confirmed") == answer:
            return schedule_price_rise(rise).rise.starts_on
        asked = {
            "preview": preview,
            "rows": preview.touched[:ITEMS_IN_A_PREVIEW],
            "answer": answer,
            "mail_warnings": why_nothing_is_sent() if rise.notifies else [],
            "submit_label": f"Raise the price from {day(rise.starts_on)}",
        }
        return render(request, template, {**page, "form": form, "cancel_url": _url_of(raised), **asked})

    return form_page(
        request,
        form,
        schedule_or_ask,
        back=_url_of(raised),
        done=lambda first_day: f"The price of {raised} rises from {day(first_day)}.",
        template=template,
        **page,
    )


@requires(Can.MANAGE_CATALOGUE)
def withdraw_rise(request: HttpRequest, pk: int) -> HttpResponse:
    rise = viewer_of(request).get_or_404(PriceRise, pk=pk)
    return confirm_page(
        request,
        lambda: withdraw_price_rise(rise),
        back=_url_of(rise.product),
        done="Withdrew the price rise.",
        title=f"Withdraw the rise of {day(rise.starts_on)}",
        message=f"{rise.product} keeps its price. Tenants that were told of the rise are told that it is withdrawn.",
        submit_label="Withdraw rise",
        breadcrumbs=_trail(rise.product.seller_id),
    )


@requires(Can.MANAGE_CATALOGUE)
@require_POST
def notify_of_rise(request: HttpRequest, pk: int) -> HttpResponse:
    rise = viewer_of(request).get_or_404(PriceRise, pk=pk)
    with refusals_as_messages(request):
        messages.success(request, f"Notices waiting to be sent: {notify_of_price_rise(rise):,}.")
    return redirect(_url_of(rise.product))


@requires(Can.MANAGE_SETTINGS)
def rental_settings(request: HttpRequest) -> HttpResponse:
    seller = chosen_seller(request)
    form = RentalSettingsForm(posted(request), instance=RentalSettings.load(seller.pk))
    return form_page(
        request,
        form,
        lambda: set_billing_ahead(seller.pk, form.cleaned_data["bills_ahead"]),
        back=seller_url("ledger:products", seller.pk),
        done="Saved. It applies to the periods that are not yet charged.",
        title="Billing ahead",
        intro="It applies to postpaid tenants' plans, their numbers' renewals, and their items that are charged in "
        "advance. After turning it on, one invoice has two months' rental. After turning it off, one has none.",
        breadcrumbs=_trail(seller.pk),
    )


def _url_of(shown: Product) -> str:
    return reverse("ledger:product", args=[shown.pk])


def _trail(seller_id: int) -> list[tuple[str, str]]:
    return [("Products", seller_url("ledger:products", seller_id))]
