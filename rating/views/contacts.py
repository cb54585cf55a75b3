"""A tenant's rates contacts."""

import re
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse

from billing_portal.ui.forms import posted
from billing_portal.ui.pages import form_page
from rating.decks.contacts import set_rates_contacts
from rating.forms.contacts import ContactsForm
from rating.imports.notices import addresses_of
from rating.views.editing import owner_crumbs, owner_url
from tenants.access import requires
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.viewer import viewer_of


@requires(Can.MANAGE_RATES)
def rates_contacts(request: HttpRequest, pk: int) -> HttpResponse:
    tenant = viewer_of(request).get_or_404(Tenant, pk=pk)
    emails = tenant.rates_contacts.order_by("pk").values_list("email", flat=True)
    form = ContactsForm(posted(request), initial={"email": "\n".join(emails)})

    def save() -> None:
        set_rates_contacts(tenant, re.split(r"[\s,;]+", form.cleaned_data["email"]))
        messages.success(request, f"Rate notices for {tenant} go to {', '.join(addresses_of(tenant)) or 'nobody'}.")

    otherwise = f"they go to {tenant.email}" if tenant.email else "it gets none, as it has no email address"
    intro = f"Who at {tenant} gets rate notices, with the full price list. With nobody here, {otherwise}."
    context: dict[str, Any] = {"intro": intro, "tenant": tenant, "breadcrumbs": owner_crumbs(tenant)}
    return form_page(request, form, save, back=owner_url(tenant), title="Rates contacts", **context)
