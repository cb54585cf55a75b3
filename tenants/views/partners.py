from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from billing_portal.ui.forms import posted
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from tenants.access import requires
from tenants.capabilities import Can
from tenants.filters import PartnerFilters
from tenants.forms.tenants import PartnerForm
from tenants.models import Partner
from tenants.viewer import viewer_of


@requires(Can.READ_PARTNERS)
def partner_list(request: HttpRequest) -> HttpResponse:
    filters = PartnerFilters(request.GET)
    partners = filters.narrow(viewer_of(request).rows(Partner).annotate(tenant_count=Count("tenants")))
    return render(request, "tenants/partners.html", {"filters": filters, "page": paginate(request, partners, "name")})


@requires(Can.MANAGE_PARTNERS)
def create(request: HttpRequest) -> HttpResponse:
    return _form_page(request, Partner(), title="New partner", submit_label="Create partner")


@requires(Can.MANAGE_PARTNERS)
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    partner = viewer_of(request).get_or_404(Partner, pk=pk)
    delete_url = reverse("tenants:partner-delete", args=[pk])
    return _form_page(request, partner, title=f"Edit {partner}", delete_url=delete_url)


@requires(Can.MANAGE_PARTNERS)
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    partner = viewer_of(request).get_or_404(Partner, pk=pk)
    return confirm_page(
        request,
        partner.delete,
        done=f"Deleted {partner}.",
        back=reverse("tenants:partners"),
        title=f"Delete {partner}?",
        message="Its users and keys go with it, and cannot be brought back.",
        submit_label="Delete partner",
    )


def _form_page(request: HttpRequest, partner: Partner, **context: str) -> HttpResponse:
    form = PartnerForm(posted(request), instance=partner)
    back = reverse("tenants:partners")
    return form_page(
        request,
        form,
        form.save,
        done="Saved the partner.",
        back=back,
        breadcrumbs=[("Partners", back)],
        **context,
    )
