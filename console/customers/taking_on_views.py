"""The page that takes on a customer. It shows the first invoice, and stores all when it is sent again unchanged."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.cache import never_cache

from billing_portal.ui.forms import posted
from billing_portal.ui.pages import form_page
from console.customers.order_form import OrderForm
from console.customers.taking_on import take_on
from ledger.posting.booking import digest_of
from tenants.access import requires
from tenants.capabilities import Can
from tenants.sellers import chosen_seller
from tenants.viewer import viewer_of
from tenants.views.tenants import page_of
from tenants.views.users import link_page


@never_cache
@requires(Can.MANAGE_CUSTOMERS)
def take_on_customer(request: HttpRequest) -> HttpResponse:
    viewer, seller = viewer_of(request), chosen_seller(request)
    form = OrderForm(posted(request), viewer, seller)
    page: dict[str, Any] = {
        "back": ("Tenants", reverse("tenants:list")),
        "template": "console/customers/take_on.html",
        "title": "Take on a customer",
        "seller": seller,
    }

    def take_on_or_show() -> HttpResponse:
        order = form.order()
        has_namesake = viewer.tenants().filter(name__iexact=order.tenant["name"]).exists()
        with transaction.atomic():
            taken_on = take_on(order)
            document = taken_on.first_invoice.document if taken_on.first_invoice else {}
            if has_namesake:
                taken_on.warnings.insert(0, "You have a tenant of this name already. This would be a second one.")
            answer = digest_of(order, document.get("sections"), document.get("totals"), taken_on.warnings)
            is_confirmed = request.POST.get("confirmed") == answer
            transaction.set_rollback(not is_confirmed)
        if not is_confirmed:
            with viewer.context():
                return form_page(request, form, **page, preview=taken_on, answer=answer)
        tenant = taken_on.tenant
        messages.success(request, f"Took on {tenant}.")
        if taken_on.user:
            return link_page(request, taken_on.user, taken_on.password_link, back=(tenant.name, page_of(tenant)))
        return redirect(page_of(tenant))

    return form_page(request, form, take_on_or_show, **page)
