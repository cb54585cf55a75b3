from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from billing_portal.ui.forms import posted
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from tenants.access import requires
from tenants.capabilities import Can
from tenants.filters import ExtensionFilters
from tenants.forms.tenants import ExtensionForm
from tenants.models import Extension, Tenant
from tenants.viewer import viewer_of
from tenants.views.tenants import trail_to


@requires(Can.READ_CUSTOMERS)
def extension_list(request: HttpRequest, pk: int) -> HttpResponse:
    tenant = viewer_of(request).get_or_404(Tenant, pk=pk)
    filters = ExtensionFilters(request.GET)
    page = paginate(request, filters.narrow(tenant.extensions.all()), "extension_number")
    context = {"tenant": tenant, "filters": filters, "page": page, "breadcrumbs": trail_to(tenant)}
    return render(request, "tenants/extensions.html", context)


@requires(Can.MANAGE_CUSTOMERS)
def create(request: HttpRequest, pk: int) -> HttpResponse:
    extension = Extension(tenant=viewer_of(request).get_or_404(Tenant, pk=pk))
    return _form_page(request, extension, title="New extension", submit_label="Create extension")


@requires(Can.MANAGE_CUSTOMERS)
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    extension = viewer_of(request).get_or_404(Extension, pk=pk)
    delete_url = reverse("tenants:extension-delete", args=[pk])
    return _form_page(request, extension, title=f"Extension {extension.extension_number}", delete_url=delete_url)


@requires(Can.MANAGE_CUSTOMERS)
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    extension = viewer_of(request).get_or_404(Extension, pk=pk)
    return confirm_page(
        request,
        extension.delete,
        done=f"Deleted extension {extension.extension_number}.",
        back=reverse("tenants:extensions", args=[extension.tenant_id]),
        title=f"Delete extension {extension.extension_number}?",
        message="Later calls will no longer be matched to it.",
        submit_label="Delete extension",
        tenant=extension.tenant,
    )


def _form_page(request: HttpRequest, extension: Extension, **context: str) -> HttpResponse:
    form = ExtensionForm(posted(request), instance=extension)
    back = reverse("tenants:extensions", args=[extension.tenant_id])
    return form_page(
        request,
        form,
        form.save,
        done="Saved the extension.",
        back=back,
        tenant=extension.tenant,
        breadcrumbs=[*trail_to(extension.tenant), ("Extensions", back)],
        **context,
    )
