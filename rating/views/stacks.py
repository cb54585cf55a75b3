"""A tenant's stack of decks."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from billing_portal.ui.pages import confirm_page, form_page
from rating.decks.stacks import stack_deck, stack_of, unstack_deck
from rating.forms.stacks import StackForm
from rating.models import TenantDeck
from rating.views.editing import owner_crumbs
from tenants.access import requires
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.viewer import viewer_of


@requires(Can.READ_DECKS)
def stack_page(request: HttpRequest, pk: int) -> HttpResponse:
    tenant = viewer_of(request).get_or_404(Tenant, pk=pk)
    return render(request, "rating/stack.html", {"tenant": tenant, "stack": stack_of(tenant)})


@requires(Can.MANAGE_RATES)
def add_deck(request: HttpRequest, pk: int) -> HttpResponse:
    return _placing_page(request, viewer_of(request).get_or_404(Tenant, pk=pk), None, "Stack a deck")


@requires(Can.MANAGE_RATES)
def change_deck(request: HttpRequest, pk: int) -> HttpResponse:
    used = viewer_of(request).get_or_404(TenantDeck, pk=pk)
    return _placing_page(request, used.tenant, used, "Order and markup")


def _placing_page(request: HttpRequest, tenant: Tenant, used: TenantDeck | None, title: str) -> HttpResponse:
    form, back = StackForm(request, tenant, used), reverse("rating:stack", args=[tenant.pk])

    def place() -> None:
        stack_deck(tenant, **form.cleaned_data)

    intro = (
        f"The first deck that matches a call prices it, so put an A–Z last. Only sell decks in {tenant.currency} fit."
    )
    return form_page(
        request, form, place, back=back, title=title, intro=intro, tenant=tenant, breadcrumbs=owner_crumbs(tenant)
    )


@requires(Can.MANAGE_RATES)
def remove_deck(request: HttpRequest, pk: int) -> HttpResponse:
    used = viewer_of(request).get_or_404(TenantDeck, pk=pk)
    back = reverse("rating:stack", args=[used.tenant_id])
    return confirm_page(
        request,
        lambda: unstack_deck(used.tenant, used.deck),
        done=f"{used.tenant} is no longer on {used.deck}.",
        back=back,
        title=f"Take {used.tenant} off {used.deck}?",
        message="Its calls will go to the decks after it, or have no rate. Stored calls keep their price.",
        submit_label="Take it off",
    )
