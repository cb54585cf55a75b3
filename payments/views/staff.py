"""A seller's pages: its account at the gateway, and the payments made there."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from billing_portal.ui.forms import posted, refusals_as_messages
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from payments.collecting import outcomes
from payments.collecting.connecting import set_up_gateway, webhook_url
from payments.filters import AttemptFilters
from payments.forms import GatewayForm
from payments.gateways.stripe.reading import EVENT_TYPES
from payments.models import UNFINISHED, Attempt, GatewayAccount, Payer
from payments.views.checkout import waiting_for_gateway
from tenants.access import requires
from tenants.capabilities import Can
from tenants.sellers import chosen_seller, seller_url
from tenants.viewer import viewer_of


@requires(Can.READ_SETTINGS)
def gateway(request: HttpRequest) -> HttpResponse:
    seller = chosen_seller(request)
    context = {
        "seller": seller,
        "account": _account_of(request, seller.pk),
        "edit_url": seller_url("payments:edit-gateway", seller.pk),
        "settings_url": seller_url("invoices:settings", seller.pk),
        "webhook_url": webhook_url(seller.pk),
        "event_types": EVENT_TYPES,
        "lacks_domain": seller.is_reseller and not seller.domain,
    }
    return render(request, "payments/gateway.html", context)


@requires(Can.MANAGE_SETTINGS)
def edit_gateway(request: HttpRequest) -> HttpResponse:
    seller = chosen_seller(request)
    account, back = _account_of(request, seller.pk), seller_url("payments:gateway", seller.pk)
    form = GatewayForm(posted(request), instance=account)
    intro = (
        "Keys of another Stripe account, or live keys after test keys, start afresh: customers save their cards again."
    )
    return form_page(
        request,
        form,
        lambda: set_up_gateway(seller.pk, **form.cleaned_data),
        back=back,
        done="Saved the Stripe settings.",
        title="Change the Stripe settings" if account else "Connect Stripe",
        intro=intro if account else "The key is checked with Stripe, and stored encrypted.",
        submit_label="Save" if account else "Connect",
        breadcrumbs=[("Stripe", back)],
    )


@requires(Can.READ_RECEIVABLES)
def attempt_list(request: HttpRequest) -> HttpResponse:
    viewer = viewer_of(request)
    filters = AttemptFilters(request.GET, viewer=viewer)
    attempts = filters.narrow(viewer.rows(Attempt.objects.for_money())).select_related("tenant", "invoice", "method")
    tenant = filters.value("tenant")
    context = {
        "filters": filters,
        "tenant": tenant,
        "payer": tenant and viewer.rows(Payer).filter(tenant=tenant, account__is_current=True).first(),
        "page": paginate(request, attempts.defer("invoice__stored_lines"), "-id"),
        "is_stand_in": viewer.rows(GatewayAccount).filter(is_current=True, is_stand_in=True).exists(),
    }
    return render(request, "payments/attempts.html", context)


@requires(Can.READ_RECEIVABLES)
def attempt_detail(request: HttpRequest, pk: int) -> HttpResponse:
    attempt = viewer_of(request).get_or_404(Attempt, pk=pk)
    movements = list(attempt.movements.order_by("pk"))
    context = {
        "attempt": attempt,
        "tenant": attempt.tenant,
        "shares": attempt.shares.select_related("invoice").defer("invoice__stored_lines").order_by("pk"),
        "movements": movements,
        "loss": sum(each.loss for each in movements),
        "is_unfinished": attempt.state in UNFINISHED,
    }
    return render(request, "payments/attempt.html", context)


@require_POST
@requires(Can.MOVE_MONEY)
def look_up(request: HttpRequest, pk: int) -> HttpResponse:
    attempt = viewer_of(request).get_or_404(Attempt, pk=pk)
    waiting_for_gateway()
    with refusals_as_messages(request):
        outcomes.look_up(attempt)
        messages.success(request, "This is what Stripe says now.")
    return redirect(attempt)


@requires(Can.MOVE_MONEY)
def give_up(request: HttpRequest, pk: int) -> HttpResponse:
    attempt = viewer_of(request).get_or_404(Attempt, pk=pk)
    return confirm_page(
        request,
        lambda: outcomes.give_up(attempt),
        back=attempt.get_absolute_url(),
        done="Stopped waiting for it.",
        title="Stop waiting for this payment?",
        message="Only for a payment that Stripe can no longer be asked about. This does not cancel it there. The "
        "customer can then pay again, and is reminded. If both payments come, the second is credit on the account.",
        submit_label="Stop waiting",
        tenant=attempt.tenant,
    )


def _account_of(request: HttpRequest, seller_id: int) -> GatewayAccount | None:
    return viewer_of(request).rows(GatewayAccount.objects.current()).filter(seller_id=seller_id).first()
