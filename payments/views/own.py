"""A customer's own pages: what is due, top-ups, saved methods and automatic payment."""

from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from billing_portal.ui.forms import posted, refusals_as_messages, refusals_on
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from invoices.models import Invoice
from ledger.accounts import account_of
from payments.collecting import methods
from payments.collecting.asking import TopUpPrices, account_for
from payments.collecting.checkouts import checkout_for_top_up, checkout_to_save_method
from payments.collecting.connecting import former_account_ids
from payments.collecting.in_progress import invoices_with_debit_in_progress
from payments.collecting.links import pay_path
from payments.collecting.wording import sentence
from payments.forms import AutomaticTopUpForm, TopUpForm
from payments.gateways.interface import State
from payments.models import Attempt, GatewayAccount, Payer, PlannedCharge, SavedMethod
from payments.views.checkout import go_to_checkout, page_with_checkout, report_outcome, waiting_for_gateway
from tenants.access import requires
from tenants.capabilities import Can
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant
from tenants.viewer import viewer_of

_MOST_INVOICES_LISTED = 24


@requires(Can.READ_INVOICES)
def overview(request: HttpRequest) -> HttpResponse:
    viewer = viewer_of(request)
    if not (tenant := viewer.tenant):
        raise Http404
    if "after" in request.GET:
        report_outcome(request, viewer.rows(Attempt))
        return redirect("payments:own")
    account = account_for(tenant)
    attempts = viewer.rows(Attempt.objects.for_money()).exclude(state__in=[State.OPEN, State.CANCELLED])
    context = {
        "is_offered": bool(account),
        "standing": account_of(tenant.pk),
        "unpaid": _unpaid(request),
        "payer": viewer.rows(Payer).filter(account_id=account.pk).first() if account else None,
        "methods": _methods(request).order_by("-pk"),
        "notice_days": account and account.notice_days,
        "page": paginate(request, attempts.select_related("invoice", "method").defer("invoice__stored_lines"), "-id"),
        "currency": tenant.currency,
    }
    return page_with_checkout(request, "payments/own.html", context, account)


@requires(Can.PAY_OWN_BILLS)
def top_up(request: HttpRequest) -> HttpResponse:
    """The form asks for the credit. The total with its tax is then shown, and that is what is posted."""
    tenant, account = _tenant_and_account(request)
    if not account_of(tenant.pk).is_prepaid:
        messages.info(request, sentence("not_prepaid"))
        return redirect("payments:own")
    form, quote = TopUpForm(posted(request) or request.GET or None, tenant.currency), None
    if form.is_valid() and request.method == "POST":
        waiting_for_gateway()
        with refusals_on(form):
            url = checkout_for_top_up(tenant, form.cleaned_data["credit"], back=_own_address(request))
            return go_to_checkout(request, url, account)
    elif form.is_valid():
        with acting_for(tenant.pk):
            step = account.gateway.smallest_step(tenant.currency)
            quote = TopUpPrices(tenant).chargeable(form.cleaned_data["credit"], step)
    context = {"form": form, "quote": quote, "currency": tenant.currency, "standing": account_of(tenant.pk)}
    return page_with_checkout(request, "payments/top_up.html", context, account)


@require_POST
@requires(Can.PAY_OWN_BILLS)
def add_method(request: HttpRequest) -> HttpResponse:
    tenant, account = _tenant_and_account(request)
    waiting_for_gateway()
    with refusals_as_messages(request):
        return go_to_checkout(request, checkout_to_save_method(tenant, back=_own_address(request)), account)
    return redirect("payments:own")


@require_POST
@requires(Can.PAY_OWN_BILLS)
def use_method(request: HttpRequest, pk: int) -> HttpResponse:
    method = viewer_of(request).get_or_404(_methods(request), pk=pk)
    with refusals_as_messages(request):
        methods.use_method(method)
        messages.success(request, sentence("method_chosen", method=method))
    return redirect("payments:own")


@requires(Can.PAY_OWN_BILLS)
def remove_method(request: HttpRequest, pk: int) -> HttpResponse:
    method = viewer_of(request).get_or_404(SavedMethod, pk=pk)
    if method.removed_at:
        return redirect("payments:own")
    return confirm_page(
        request,
        lambda: methods.remove_method(method),
        back=reverse("payments:own"),
        done=sentence("method_removed", method=method),
        template="payments/remove_method.html",
        method=method,
    )


@require_POST
@requires(Can.PAY_OWN_BILLS)
def automatic_payment(request: HttpRequest) -> HttpResponse:
    payer, is_on = _payer(request), request.POST.get("turn") == "on"
    with refusals_as_messages(request):
        methods.pay_invoices_automatically(payer, is_on)
        messages.success(request, sentence("automatic_payment_on" if is_on else "automatic_payment_off"))
    return redirect("payments:own")


@requires(Can.PAY_OWN_BILLS)
def automatic_top_up(request: HttpRequest) -> HttpResponse:
    payer = _payer(request)
    if request.POST.get("turn") == "off":
        with refusals_as_messages(request):
            methods.stop_topping_up(payer)
            messages.success(request, sentence("automatic_top_up_off"))
        return redirect("payments:own")
    form = AutomaticTopUpForm(posted(request), payer.tenant.currency, initial=vars(payer))
    return form_page(
        request,
        form,
        lambda: methods.top_up_automatically(payer, **form.cleaned_data),
        back=reverse("payments:own"),
        done=sentence("automatic_top_up_on"),
        template="payments/automatic_top_up.html",
        payer=payer,
    )


def _tenant_and_account(request: HttpRequest) -> tuple[Tenant, GatewayAccount]:
    if not (tenant := viewer_of(request).tenant) or not (account := account_for(tenant)):
        raise Http404
    return tenant, account


def _payer(request: HttpRequest) -> Payer:
    return viewer_of(request).get_or_404(Payer, account_id=_tenant_and_account(request)[1].pk)


def _methods(request: HttpRequest) -> QuerySet[SavedMethod]:
    """Those at the seller's present account, also while it takes no payments: a customer can always remove one."""
    return viewer_of(request).rows(SavedMethod).filter(removed_at=None).exclude(payer__account__in=former_account_ids())


def _own_address(request: HttpRequest) -> str:
    return request.build_absolute_uri(reverse("payments:own"))


def _unpaid(request: HttpRequest) -> list[dict[str, Any]]:
    viewer = viewer_of(request)
    unpaid = viewer.rows(Invoice.objects.unpaid().without_lines()).select_related("tenant").order_by("serial")
    on_their_way = set(invoices_with_debit_in_progress().values_list("pk", flat=True))
    days = dict(viewer.rows(PlannedCharge).values_list("invoice_id", "charge_on"))
    return [
        {"invoice": each, "path": pay_path(each), "is_on_its_way": each.pk in on_their_way, "day": days.get(each.pk)}
        for each in unpaid[:_MOST_INVOICES_LISTED]
    ]
