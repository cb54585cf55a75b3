"""Suppliers and exchange rates."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from billing_portal.ui.forms import posted
from billing_portal.ui.pages import form_page
from billing_portal.ui.paging import paginate
from rating import suppliers
from rating.forms.suppliers import ExchangeRateForm, SupplierForm
from rating.models import ExchangeRate, Supplier
from rating.views.decks import rates_in_force
from rating.views.editing import deleting_page, owner_url, saving_page
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


@requires(Can.READ_BUY_SIDE)
def supplier_list(request: HttpRequest) -> HttpResponse:
    viewer = viewer_of(request)
    context = {
        "suppliers": viewer.rows(Supplier)
        .select_related("deck")
        .annotate(rates=rates_in_force("deck_id"))
        .order_by("name"),
        "page": paginate(request, viewer.rows(ExchangeRate), "-valid_from", size=20),
    }
    return render(request, "rating/suppliers.html", context)


@requires(Can.READ_BUY_SIDE)
def supplier_page(request: HttpRequest, pk: int) -> HttpResponse:
    """A supplier's page is that of its deck."""
    return redirect(owner_url(viewer_of(request).get_or_404(Supplier, pk=pk).deck))


@requires(Can.MANAGE_SUPPLIERS)
def edit_supplier(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    supplier = viewer_of(request).get_or_404(Supplier, pk=pk) if pk else None
    form = SupplierForm(posted(request), instance=supplier, initial={"currency": supplier.currency} if supplier else {})

    def save() -> HttpResponse:
        if supplier:
            return redirect(owner_url(suppliers.update_supplier(supplier, **form.cleaned_data).deck))
        return redirect(owner_url(suppliers.create_supplier(**form.cleaned_data).deck))

    return form_page(
        request,
        form,
        save,
        back=("Suppliers", reverse("rating:suppliers")),
        title=f"Edit {supplier}" if supplier else "New supplier",
        delete_url=reverse("rating:delete-supplier", args=[pk]) if supplier else None,
    )


@requires(Can.MANAGE_SUPPLIERS)
def delete_supplier(request: HttpRequest, pk: int) -> HttpResponse:
    supplier = viewer_of(request).get_or_404(Supplier, pk=pk)
    message = "Its buy deck goes with it. A supplier that has carried calls cannot be deleted."
    return deleting_page(
        request, supplier, lambda: suppliers.delete_supplier(supplier), message, reverse("rating:suppliers")
    )


@requires(Can.MANAGE_SUPPLIERS)
def new_exchange_rate(request: HttpRequest) -> HttpResponse:
    intro = "For margins, and for tax in your own currency. Stored calls and issued documents keep their rates."
    form = ExchangeRateForm(posted(request))
    form.fields["valid_from"].zone_name = "UTC"  # type: ignore[attr-defined]
    return saving_page(request, form, "New exchange rate", ("Suppliers", reverse("rating:suppliers")), intro=intro)


@requires(Can.MANAGE_SUPPLIERS)
def delete_exchange_rate(request: HttpRequest, pk: int) -> HttpResponse:
    rate = viewer_of(request).get_or_404(ExchangeRate, pk=pk)
    return deleting_page(request, rate, rate.delete, "Stored calls keep their margin.", reverse("rating:suppliers"))
