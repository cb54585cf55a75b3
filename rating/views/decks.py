"""Decks, and the tenants that share them."""

from typing import Any

from django.contrib import messages
from django.db.models import Count, F, Func, OuterRef, QuerySet, Subquery
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone

from billing_portal.ui.forms import posted
from billing_portal.ui.pages import form_page
from billing_portal.ui.paging import paginate
from rating.builds.rebuilding import waiting_builds
from rating.decks.sharing import assign_deck
from rating.decks.stacks import stack_of
from rating.exports.deck_files import download, rows_to_export
from rating.filters import RateFilters
from rating.forms.decks import DeckForm, DeckTenantForm, TenantDeckForm, decks_for
from rating.imports.losses import below_cost_warnings
from rating.models import Deck, Rate, TenantDeck
from rating.views.editing import deleting_page, owner_crumbs, owner_url
from rating.views.listing import RateLine
from tenants.access import requires
from tenants.capabilities import Can
from tenants.guards.downloads import counts_as_download
from tenants.models import Tenant
from tenants.sellers import chosen_seller, seller_url
from tenants.viewer import viewer_of


def _warn_of_loss(request: HttpRequest, used: TenantDeck | None) -> None:
    """A discount can take a reseller's price below its cost."""
    for warning in below_cost_warnings(used.deck, timezone.now()) if used and used.markup_percent < 0 else ():
        messages.warning(request, warning)


def rates_in_force(deck_column: str) -> Subquery:
    rates = Rate.objects.filter(deck=OuterRef(deck_column)).in_force(timezone.now())
    return Subquery(rates.values(count=Func(F("id"), function="count")))


def listed_decks() -> QuerySet[Deck]:
    decks = Deck.objects.annotate(tenants=Count("tenant_decks"), rate_count=rates_in_force("pk"))
    return decks.order_by("-kind", "name")


@requires(Can.READ_DECKS)
def deck_list(request: HttpRequest) -> HttpResponse:
    seller = chosen_seller(request)
    decks, builds = viewer_of(request).rows(listed_decks()), viewer_of(request).rows(waiting_builds())
    context = {"seller": seller, "decks": decks.filter(seller=seller), "builds": builds.filter(deck__seller=seller)}
    return render(request, "rating/decks.html", context)


@requires(Can.READ_DECKS)
def deck_page(request: HttpRequest, pk: int) -> HttpResponse:
    deck, filters = viewer_of(request).get_or_404(Deck, pk=pk), RateFilters(request.GET)
    del filters.fields["tenant"]
    at = filters.moment(timezone.get_current_timezone())
    own = viewer_of(request).rows(Rate.objects.of(deck))
    rates = filters.narrow(own.with_winner(at), at).select_related("time_band")
    page = paginate(request, rates, "prefix")
    context = {
        "deck": deck,
        "filters": filters,
        "page": page,
        "lines": [RateLine.of(rate, at, deck=deck) for rate in page],
        "builds": viewer_of(request).rows(waiting_builds()).filter(deck=deck),
    }
    return render(request, "rating/deck_rates.html", context)


@requires(Can.READ_DECKS)
def deck_tenants(request: HttpRequest, pk: int) -> HttpResponse:
    deck = viewer_of(request).get_or_404(Deck, pk=pk)
    page = paginate(request, deck.tenant_decks.select_related("tenant"), "tenant__name")
    return render(request, "rating/deck_tenants.html", {"deck": deck, "page": page})


@requires(Can.READ_DECKS)
@counts_as_download
def export_deck(request: HttpRequest, pk: int) -> FileResponse:
    deck = viewer_of(request).get_or_404(Deck, pk=pk)
    rows = rows_to_export(deck, history="history" in request.GET)
    return download(deck, rows, "xlsx" if request.GET.get("as") == "xlsx" else "csv")


@requires(Can.MANAGE_RATES)
def edit_deck(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    deck = viewer_of(request).get_or_404(Deck, pk=pk) if pk else None
    seller = deck.seller if deck else chosen_seller(request)
    form = DeckForm(posted(request), instance=deck or Deck(seller=seller, currency=seller.currency or "USD"))
    if seller.is_reseller:
        del form.fields["currency"]
    context: dict[str, Any] = {"delete_url": reverse("rating:delete-deck", args=[pk])} if deck else {}
    return form_page(
        request,
        form,
        lambda: redirect(owner_url(form.save())),
        back=(deck.name, owner_url(deck)) if deck else ("Decks", seller_url("rating:decks", seller.pk)),
        title=f"Edit {deck}" if deck else "New sell deck" if seller.is_operator else f"New deck of {seller}",
        submit_label="Save" if deck else "Create deck",
        **context,
    )


@requires(Can.MANAGE_RATES)
def delete_deck(request: HttpRequest, pk: int) -> HttpResponse:
    deck = viewer_of(request).get_or_404(Deck, pk=pk)
    message = "Its rates, their history and its imports go with it. Stored calls keep their price."
    return deleting_page(
        request, deck, deck.delete, message, owner_url(deck), seller_url("rating:decks", deck.seller_id)
    )


@requires(Can.MANAGE_RATES)
def add_tenant(request: HttpRequest, pk: int) -> HttpResponse:
    deck, form = viewer_of(request).get_or_404(Deck, pk=pk), DeckTenantForm(posted(request))
    back = reverse("rating:deck-tenants", args=[pk])

    def assign() -> None:
        _warn_of_loss(request, assign_deck(deck=deck, **form.cleaned_data))

    return form_page(request, form, assign, back=back, title=f"Put a tenant on {deck}", breadcrumbs=owner_crumbs(deck))


@requires(Can.MANAGE_RATES)
def tenant_deck(request: HttpRequest, pk: int) -> HttpResponse:
    tenant = viewer_of(request).get_or_404(Tenant, pk=pk)
    stack = stack_of(tenant)
    if len(stack) > 1:
        return redirect("rating:stack", pk)
    initial = {"deck": stack[0].deck_id, "markup_percent": stack[0].markup_percent} if stack else {}
    form, decks = TenantDeckForm(posted(request), initial=initial), decks_for(tenant)
    form.fields["deck"].queryset = decks  # type: ignore[attr-defined]

    def assign() -> None:
        used = assign_deck(tenant, **form.cleaned_data)
        messages.success(request, f"{tenant} is on {used.deck}." if used else f"{tenant} has no shared deck.")
        _warn_of_loss(request, used)

    intro = f"The deck prices whatever the own rates of {tenant} do not. Only sell decks in {tenant.currency} fit."
    context: dict[str, Any] = {"intro": intro, "tenant": tenant, "breadcrumbs": owner_crumbs(tenant)}
    context |= {"template": "rating/tenant_deck.html", "can_stack": bool(stack) and decks.count() > 1}
    return form_page(request, form, assign, back=owner_url(tenant), title="Shared deck", **context)
