from copy import copy

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from billing_portal.ui.forms import posted, refusals_as_messages
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from tenants import viewing_as
from tenants.access import public, requires
from tenants.capabilities import Can
from tenants.changing import new_tenant
from tenants.filters import TenantFilters
from tenants.forms.tenants import TenantForm
from tenants.models import Seller, Tenant
from tenants.sellers import chosen_seller
from tenants.viewer import viewer_of


def page_of(tenant: Tenant) -> str:
    return reverse("console:tenant", args=[tenant.pk])


def trail_to(tenant: Tenant) -> list[tuple[str, str]]:
    return [("Tenants", reverse("tenants:list")), (tenant.name, page_of(tenant))]


@requires(Can.READ_CUSTOMERS)
def tenant_list(request: HttpRequest) -> HttpResponse:
    viewer = viewer_of(request)
    filters = TenantFilters(request.GET, viewer=viewer)
    tenants = filters.narrow(viewer.tenants()).select_related("partner", "seller").prefetch_related("domains")
    return render(request, "tenants/tenants.html", {"filters": filters, "page": paginate(request, tenants, "name")})


@requires(Can.MANAGE_CUSTOMERS)
def create(request: HttpRequest) -> HttpResponse:
    form = TenantForm(posted(request), instance=new_tenant(chosen_seller(request)), viewer=viewer_of(request))
    return form_page(
        request,
        form,
        form.save,
        back=("Tenants", reverse("tenants:list")),
        done="Created {}.".format,
        then=page_of,
        title="New tenant",
        submit_label="Create tenant",
    )


@requires(Can.MANAGE_CUSTOMERS)
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    tenant = viewer_of(request).get_or_404(Tenant, pk=pk)
    form = TenantForm(posted(request), instance=copy(tenant), viewer=viewer_of(request))
    return form_page(
        request,
        form,
        form.save,
        done="Saved the tenant.",
        back=page_of(tenant),
        template="tenants/tenant_form.html",
        title=f"Edit {tenant}",
        tenant=tenant,
        breadcrumbs=trail_to(tenant),
    )


@requires(Can.MANAGE_CUSTOMERS)
def suspend(request: HttpRequest, pk: int) -> HttpResponse:
    tenant = viewer_of(request).get_or_404(Tenant, pk=pk)
    return confirm_page(
        request,
        lambda: tenant.suspend(by=viewer_of(request).suspender),
        done=f"Suspended {tenant}.",
        back=page_of(tenant),
        title=f"Suspend {tenant}?",
        message="Its new calls will not be authorised, except to emergency numbers. Calls that reach us are still "
        "billed, and its users can still sign in. You can resume it at any time.",
        submit_label="Suspend tenant",
        tenant=tenant,
        breadcrumbs=trail_to(tenant),
    )


@require_POST
@requires(Can.MANAGE_CUSTOMERS)
def resume(request: HttpRequest, pk: int) -> HttpResponse:
    tenant = viewer_of(request).get_or_404(Tenant, pk=pk)
    with refusals_as_messages(request):
        tenant.resume(viewer_of(request).suspender)
        if tenant.is_suspended:
            messages.warning(request, f"Your suspension is lifted, but the operator has suspended {tenant} too.")
        else:
            messages.success(request, f"{tenant} is active again.")
    return redirect(page_of(tenant))


@requires(Can.MANAGE_CUSTOMERS)
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    tenant = viewer_of(request).get_or_404(Tenant, pk=pk)
    return confirm_page(
        request,
        tenant.delete,
        done=f"Deleted {tenant}.",
        back=reverse("tenants:list"),
        cancel_url=page_of(tenant),
        title=f"Delete {tenant}?",
        message="Its rates, extensions, users and keys go with it, and cannot be brought back. "
        "A tenant with calls or charges cannot be deleted: close or suspend it.",
        submit_label="Delete tenant",
        tenant=tenant,
        breadcrumbs=trail_to(tenant),
    )


@require_POST
@requires(Can.VIEW_AS)
def view_as(request: HttpRequest, pk: int) -> HttpResponse:
    viewer = viewer_of(request)
    viewing_as.start_viewing_as(viewer, viewer.get_or_404(Tenant, pk=pk), request.session)
    return redirect("/")


@require_POST
@requires(Can.READ_SELLERS, writes=Can.VIEW_AS)
def view_as_seller(request: HttpRequest, pk: int) -> HttpResponse:
    viewer = viewer_of(request)
    viewing_as.start_viewing_as(viewer, viewer.get_or_404(Seller.objects.resellers(), pk=pk), request.session)
    return redirect("/")


@public
@require_POST
def stop_viewing_as(request: HttpRequest) -> HttpResponse:
    viewer = viewer_of(request)
    viewing_as.stop_viewing_as(viewer, request.session)
    if viewer.is_viewing_as and viewer.seller:
        return redirect(viewer.seller)
    if viewer.is_viewing_own_account:
        return redirect("console:own-account")
    return redirect(page_of(viewer.tenant) if viewer.tenant else "/")
