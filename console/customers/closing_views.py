"""The pages that close a tenant, follow its closing and reopen it."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from billing_portal.ui.formats import day
from billing_portal.ui.forms import DayField, posted, refusals_as_messages
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.zones import ZonedForm
from invoices.closing import final_invoice as final
from invoices.closing.last_day import LONGEST_WAIT_DAYS, USUAL_WAIT_DAYS, close_tenant, reopen_tenant
from invoices.models import Closing, DocumentKind, Invoice
from invoices.receivables.payments import credit_to_pay_back
from ledger.accounts import account_of
from ledger.posting.booking import digest_of
from tenants.access import requires
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.viewer import viewer_of
from tenants.views.tenants import page_of, trail_to


class ClosingForm(ZonedForm, forms.Form):
    last_day = DayField(help_text="It can call, and pays rent, up to the end of this day.")
    wait_days = forms.IntegerField(
        label="Days to wait for late calls",
        initial=USUAL_WAIT_DAYS,
        min_value=0,
        max_value=LONGEST_WAIT_DAYS,
        help_text="Then the final invoice is drafted, for you to issue.",
    )
    waives_leaving_charge = forms.BooleanField(label="Waive the charges for leaving early", required=False)

    def __init__(self, data: Any, tenant: Tenant) -> None:
        super().__init__(data, initial={"last_day": timezone.localdate(timezone=tenant.zone)})
        self.zone_tenant = tenant
        if not tenant.recurring_items.filter(minimum_term_months__gt=0).exists():
            del self.fields["waives_leaving_charge"]


def _progress_of(tenant: Tenant) -> str:
    return reverse("console:closing", args=[tenant.pk])


@requires(Can.MANAGE_CUSTOMERS)
def close(request: HttpRequest, pk: int) -> HttpResponse:
    tenant = viewer_of(request).get_or_404(Tenant, pk=pk)
    if tenant.last_day and request.method != "POST":
        return redirect(_progress_of(tenant))
    form = ClosingForm(posted(request), tenant)
    page: dict[str, Any] = {
        "back": page_of(tenant),
        "template": "console/customers/close.html",
        "title": f"Close {tenant}",
        "submit_label": "Preview",
        "tenant": tenant,
        "breadcrumbs": trail_to(tenant),
    }

    def close_or_ask() -> HttpResponse | None:
        preview = close_tenant(tenant, **form.cleaned_data, dry_run=True)
        answer = digest_of(*form.cleaned_data.items(), *preview.ended, *preview.booked)
        if request.POST.get("confirmed") == answer:
            close_tenant(tenant, **form.cleaned_data)
            return None
        label = f"Close after {day(form.cleaned_data['last_day'])}"
        asking: dict[str, Any] = page | {"submit_label": label}
        return form_page(request, form, **asking, danger=True, preview=preview, answer=answer)

    return form_page(request, form, close_or_ask, then=_progress_of(tenant), **page)


@requires(Can.READ_RECEIVABLES)
def progress(request: HttpRequest, pk: int) -> HttpResponse:
    viewer = viewer_of(request)
    tenant = viewer.get_or_404(Tenant, pk=pk)
    context: dict[str, Any] = {"tenant": tenant, "breadcrumbs": trail_to(tenant)}
    if closing := viewer.rows(Closing).filter(tenant=tenant).first():
        context |= {
            "closing": closing,
            "stage": final.stage_of(closing),
            "invoice": final.final_invoice(tenant),
            "earlier_draft": viewer.rows(Invoice.objects.drafts().for_periods()).filter(tenant=tenant).first(),
            "balance": account_of(tenant.pk).balance,
            "to_pay_back": credit_to_pay_back(tenant),
            "receipt": viewer.rows(Invoice.objects.issued()).filter(tenant=tenant, kind=DocumentKind.RECEIPT).last(),
        }
    return render(request, "console/customers/closing.html", context)


@require_POST
@requires(Can.MANAGE_INVOICES)
def stop_waiting(request: HttpRequest, pk: int) -> HttpResponse:
    tenant = viewer_of(request).get_or_404(Tenant, pk=pk)
    if closing := viewer_of(request).rows(Closing).filter(tenant=tenant).first():
        with refusals_as_messages(request):
            final.stop_waiting(closing)
    return redirect(_progress_of(tenant))


@requires(Can.MANAGE_CUSTOMERS)
def reopen(request: HttpRequest, pk: int) -> HttpResponse:
    tenant = viewer_of(request).get_or_404(Tenant, pk=pk)
    return confirm_page(
        request,
        lambda: reopen_tenant(tenant),
        done=f"{tenant} is open again. Add the plan, items and numbers that it should have.",
        back=page_of(tenant),
        title=f"Reopen {tenant}?",
        message="It can call and buy again. Its plan, items and numbers keep the end that closing gave them, so add "
        "them anew. Refunds and leaving charges stay booked, and a final invoice that is still a draft is discarded.",
        submit_label="Reopen tenant",
        danger=False,
        tenant=tenant,
        breadcrumbs=trail_to(tenant),
    )
