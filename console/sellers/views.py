from django.conf import settings
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from billing_portal.ui.forms import posted
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from billing_portal.ui.sent_forms import render_secret
from console.sellers import from_partner
from console.sellers.changing import branding_warnings, change_seller, pattern_from
from console.sellers.forms import ResellerForm, SellerForm
from console.sellers.setting_up import set_up_reseller
from invoices.documents.numbering import number_for
from invoices.documents.periods import today
from invoices.documents.sellers import seller_details
from invoices.models import InvoiceSettings, Numbering
from ledger.accounts import account_of
from rating.decks.stacks import stack_of
from tenants.access import requires
from tenants.branding import current_brand
from tenants.capabilities import Can
from tenants.models import Partner, Seller
from tenants.viewer import viewer_of

MOST_DECKS_SHOWN = 10


def _trail(seller: Seller | None = None) -> list[tuple[str, str]]:
    return [("Sellers", reverse("console:sellers")), *([(seller.name, seller.get_absolute_url())] if seller else [])]


@requires(Can.READ_SELLERS)
def seller_list(request: HttpRequest) -> HttpResponse:
    sellers = viewer_of(request).sellers().select_related("wholesale_tenant").annotate(customers=Count("tenants"))
    return render(request, "console/sellers/list.html", {"page": paginate(request, sellers, "id")})


@requires(Can.READ_SELLERS)
def seller_page(request: HttpRequest, pk: int) -> HttpResponse:
    seller = viewer_of(request).get_or_404(Seller, pk=pk)
    numbering, buyer = Numbering.load(pk), seller.wholesale_tenant
    context = {
        "seller": seller,
        "its_brand": current_brand(pk),
        "details": seller_details(InvoiceSettings.load(pk)),
        "numbering": numbering,
        "next_number": number_for(numbering, numbering.next_serial, today()),
        "tax_rates": seller.tax_rates.all(),
        "decks": seller.decks.filter(kind="sell").order_by("name")[:MOST_DECKS_SHOWN],
        "customers": seller.tenants.count(),
        "users": seller.users.count(),
        "buyer": buyer,
        "account": buyer and account_of(buyer.pk),
        "stack": stack_of(buyer) if buyer else [],
        "default_sender": settings.DEFAULT_FROM_EMAIL,
        "warnings": branding_warnings(seller),
    }
    return render(request, "console/sellers/seller.html", context)


@requires(Can.MANAGE_SELLERS)
def new_seller(request: HttpRequest) -> HttpResponse:
    form = SellerForm(posted(request), viewer_of(request), Seller())

    def create() -> Seller:
        return change_seller(
            Seller(), form.cleaned_data, numbering={"pattern": pattern_from(form.cleaned_data["name"])}
        )

    return form_page(
        request,
        form,
        create,
        back=reverse("console:sellers"),
        done=lambda seller: f"Created {seller}. Give it its legal details and taxes before it issues an invoice.",
        then=Seller.get_absolute_url,
        title="New seller",
        intro="Another company of yours, or a reseller that is your tenant already.",
        submit_label="Create seller",
        breadcrumbs=_trail(),
    )


@never_cache
@requires(Can.MANAGE_SELLERS)
def new_reseller(request: HttpRequest) -> HttpResponse:
    initial = {name: request.GET[name] for name in ("name", "email", "currency") if name in request.GET}
    form = ResellerForm(posted(request), viewer_of(request), initial=initial)

    def set_up() -> HttpResponse:
        made = set_up_reseller(**form.cleaned_data)
        context = {
            **made._asdict(),
            "has_prices": made.deck.rates.exists(),
            "hours": settings.PASSWORD_RESET_TIMEOUT // 3600,
            "is_emailed": settings.EMAIL_IS_CONFIGURED,
            "warnings": branding_warnings(made.seller),
        }
        context["person"] = context.pop("user")  # A page's `user` is the one who is signed in.
        return render_secret(request, "console/sellers/ready.html", context)

    return form_page(
        request,
        form,
        set_up,
        back=reverse("console:sellers"),
        template="console/sellers/reseller_form.html",
        title="Set up a reseller",
        submit_label="Set up the reseller",
        breadcrumbs=_trail(),
    )


@requires(Can.MANAGE_SELLERS)
def edit_seller(request: HttpRequest, pk: int) -> HttpResponse:
    viewer = viewer_of(request)
    seller = viewer.get_or_404(Seller, pk=pk)
    form = SellerForm(posted(request), viewer, seller)
    return form_page(
        request,
        form,
        lambda: change_seller(viewer.get_or_404(Seller, pk=pk), form.cleaned_data),
        back=seller.get_absolute_url(),
        done="Saved the seller.",
        title=f"Edit {seller}",
        delete_url=None if seller.is_operator else reverse("console:delete-seller", args=[pk]),
        breadcrumbs=_trail(seller),
    )


@requires(Can.MANAGE_SELLERS)
def delete_seller(request: HttpRequest, pk: int) -> HttpResponse:
    seller = viewer_of(request).get_or_404(Seller, pk=pk)
    stays = f" Your tenant {seller.wholesale_tenant} stays." if seller.is_reseller else ""
    return confirm_page(
        request,
        seller.delete,
        back=seller.get_absolute_url(),
        done=f"Deleted {seller}.",
        then=reverse("console:sellers"),
        title=f"Delete {seller}?",
        message=f"Its settings, taxes, decks, users and keys go with it, and cannot be brought back.{stays}",
        submit_label="Delete seller",
        breadcrumbs=_trail(seller),
    )


@requires(Can.MANAGE_SELLERS)
def partner_as_reseller(request: HttpRequest, pk: int) -> HttpResponse:
    partner = viewer_of(request).get_or_404(Partner, pk=pk)
    known = {"name": partner.name, "email": partner.email}
    if currencies := from_partner.currencies_of(partner):
        known["currency"] = currencies[0]
    context = {
        "partner": partner,
        "steps": list(from_partner.steps_for(partner)),
        "page": paginate(request, from_partner.tenants_of(partner), "name"),
        "set_up_url": reverse("console:new-reseller", query=known),
    }
    return render(request, "console/sellers/from_partner.html", context)
