"""The page behind a pay link."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from billing_portal.languages import speaking
from invoices.documents.presentation import present
from invoices.models import Invoice
from payments.collecting.asking import account_for, bill_for
from payments.collecting.checkouts import checkout_for_invoice
from payments.collecting.in_progress import invoices_with_debit_in_progress
from payments.collecting.links import invoice_of, pay_address
from payments.collecting.wording import CannotPay
from payments.gateways.interface import State
from payments.models import GatewayAccount, PlannedCharge
from payments.views.checkout import go_to_checkout, page_with_checkout, report_outcome, waiting_for_gateway
from tenants.access import public
from tenants.branding import Brand, current_brand
from tenants.capabilities import Can
from tenants.isolation.contexts import public_context
from tenants.languages import language_of
from tenants.models import SuspensionReason
from tenants.viewer import viewer_of


@public
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@public_context()
def pay(request: HttpRequest, token: str) -> HttpResponse:
    if not (invoice := invoice_of(token)):
        raise Http404
    with speaking(language_of(invoice.tenant_id)):
        return _answer(request, invoice)


def _answer(request: HttpRequest, invoice: Invoice) -> HttpResponse:
    account, brand = account_for(invoice.tenant), current_brand(invoice.issuer_id).at_any_host()
    if request.method == "POST" and account:
        return _start(request, invoice, account, brand)
    if "after" in request.GET:
        report_outcome(request, invoice.payment_attempts.all())
        return redirect(request.path)
    paid_online = invoice.payment_attempts.filter(state=State.SUCCEEDED)
    context = {
        "brand": brand,
        "invoice": invoice,
        "bill": bill_for(invoice, account) if account and invoice.amount_due else None,
        "is_on_its_way": invoices_with_debit_in_progress().filter(pk=invoice.pk).exists(),
        "plan": PlannedCharge.objects.filter(invoice=invoice, charge_on__isnull=False).first(),
        "was_paid_online": bool(paid_online),
        "surplus": sum(each.surplus_left for each in paid_online),
        "is_in_service": not invoice.tenant.is_barred,
        "is_stopped_for_debt": invoice.tenant.suspensions.filter(reason=SuspensionReason.DEBT).exists(),
        "how_to_pay": [] if account else present(invoice)["payment"],
        "is_own": _is_own(request, invoice),
    }
    return page_with_checkout(request, "payments/pay.html", context, account)


def _is_own(request: HttpRequest, invoice: Invoice) -> bool:
    viewer = viewer_of(request)
    return viewer.can(Can.PAY_OWN_BILLS) and viewer.tenant == invoice.tenant


def _start(request: HttpRequest, invoice: Invoice, account: GatewayAccount, brand: Brand) -> HttpResponse:
    is_own = _is_own(request, invoice)
    # A checkout is shared by all who have the link, so no stranger's Host header may choose where it returns to.
    back = (
        request.build_absolute_uri(request.path) if is_own else (pay_address(invoice) or brand.address) + request.path
    )
    waiting_for_gateway()
    try:
        url = checkout_for_invoice(invoice, back=back, is_signed_in=is_own)
    except CannotPay as refusal:
        level = messages.ERROR if refusal.name == "gateway_down" else messages.INFO
        messages.add_message(request, level, refusal.message)
        return redirect(request.path)
    return go_to_checkout(request, url, account, brand=brand)
