from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from alerts import delivery, episodes
from alerts.filters import AlertFilters
from alerts.forms import RecipientForm, RuleChoiceForm, RuleForm
from alerts.kinds import MONEY_KINDS
from alerts.models import Alert, AlertRecipient, AlertRule
from alerts.rules import Rules, kinds_for
from billing_portal.ui.forms import posted, refusals_as_messages
from billing_portal.ui.pages import form_page
from billing_portal.ui.paging import paginate
from tenants.access import requires
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.viewer import viewer_of


@requires(Can.READ_ALERTS, writes=Can.MANAGE_ALERTS)
def alert_list(request: HttpRequest) -> HttpResponse:
    filters = AlertFilters(request.GET, viewer=viewer_of(request))
    if request.method == "POST":
        # Not those that were raised after the page was drawn.
        newest = request.POST.get("newest", "")
        seen = filters.alerts().filter(pk__lte=int(newest) if newest.isdecimal() and len(newest) < 19 else 0)
        messages.success(request, f"Dismissed {episodes.dismiss(seen):,}.")
        return redirect(request.get_full_path())
    return render(request, "alerts/list.html", {"filters": filters, "page": paginate(request, filters.alerts(), "-id")})


@requires(Can.READ_ALERTS)
def alert_page(request: HttpRequest, pk: int) -> HttpResponse:
    alert = viewer_of(request).get_or_404(Alert, pk=pk)
    context = {
        "alert": alert,
        "tenant": alert.tenant,
        "has_evidence": viewer_of(request).may_open(alert.path),
        "rule": Rules(alert.kind, alert.seller_id).of(alert.tenant_id),
        "deliveries": alert.deliveries.order_by("id"),
        "has_failures": alert.deliveries.exclude(problem="").exists(),
    }
    return render(request, "alerts/alert.html", context)


@requires(Can.MANAGE_ALERTS)
@require_POST
def dismiss(request: HttpRequest, pk: int) -> HttpResponse:
    viewer = viewer_of(request)
    episodes.dismiss(viewer.rows(Alert).filter(pk=viewer.get_or_404(Alert, pk=pk).pk))
    messages.success(request, "Dismissed the alert.")
    return redirect("alerts:list")


@requires(Can.MANAGE_ALERTS)
@require_POST
def send_again(request: HttpRequest, pk: int) -> HttpResponse:
    delivery.send_again(viewer_of(request).get_or_404(Alert, pk=pk))
    messages.success(request, "It will be sent again in a few seconds.")
    return redirect("alerts:alert", pk)


@requires(Can.READ_ALERTS)
def rule_list(request: HttpRequest) -> HttpResponse:
    seller_id = viewer_of(request).seller_id
    general = [Rules(kind, seller_id).general for kind in kinds_for(seller_id)]
    own = paginate(request, viewer_of(request).rows(AlertRule).exclude(tenant=None).select_related("tenant"), "-id")
    return render(request, "alerts/rules.html", {"general": general, "page": own})


@requires(Can.MANAGE_ALERTS)
def choose_rule(request: HttpRequest) -> HttpResponse:
    form = RuleChoiceForm(posted(request), seller_id=viewer_of(request).seller_id)
    return form_page(
        request,
        form,
        lambda: redirect("alerts:tenant-rule", form.cleaned_data["kind"], form.cleaned_data["tenant"].pk),
        back=("Alert rules", reverse("alerts:rules")),
        title="A rule for one tenant",
        submit_label="Continue",
    )


@requires(Can.MANAGE_ALERTS)
def edit_rule(request: HttpRequest, kind: str, tenant_id: int | None = None) -> HttpResponse:
    seller_id = viewer_of(request).seller_id
    if kind not in kinds_for(seller_id):
        raise Http404
    tenant = None if tenant_id is None else viewer_of(request).get_or_404(Tenant, pk=tenant_id)
    rule = Rules(kind, seller_id).to_edit(tenant)
    currency = tenant.currency if tenant else "each tenant's own currency"
    intro = f"Now: {rule.sentence}." + (f" Amounts are in {currency}." if kind in MONEY_KINDS else "")
    form, back = RuleForm(posted(request), rule), reverse("alerts:rules")
    return form_page(
        request,
        form,
        form.save,
        done="Saved the rule.",
        back=back,
        title=f"{rule} for {tenant or 'all tenants'}",
        intro=intro,
        submit_label="Save rule",
        breadcrumbs=[("Alert rules", back)],
    )


@requires(Can.MANAGE_ALERTS)
@require_POST
def remove_rule(request: HttpRequest, pk: int) -> HttpResponse:
    rule = viewer_of(request).get_or_404(AlertRule, pk=pk)
    rule.delete()
    messages.success(request, "The rule for all tenants applies again." if rule.tenant_id else "Back to the default.")
    return redirect("alerts:rules")


@never_cache
@requires(Can.READ_ALERTS, writes=Can.MANAGE_ALERTS)
def recipient_list(request: HttpRequest) -> HttpResponse:
    form = RecipientForm(posted(request), seller_id=viewer_of(request).seller_id)
    return form_page(
        request,
        form,
        form.save,
        back=reverse("alerts:recipients"),
        done=lambda recipient: f"Alerts now go to {recipient}.",
        template="alerts/recipients.html",
        recipients=viewer_of(request).rows(AlertRecipient).order_by("id"),
        has_mail_server=settings.EMAIL_IS_CONFIGURED,
    )


@requires(Can.MANAGE_ALERTS)
@require_POST
def try_recipient(request: HttpRequest, pk: int) -> HttpResponse:
    recipient = viewer_of(request).get_or_404(AlertRecipient, pk=pk)
    with refusals_as_messages(request):
        delivery.send_test(recipient)
        messages.success(request, f"Sent a test to {recipient}.")
    return redirect("alerts:recipients")


@requires(Can.MANAGE_ALERTS)
@require_POST
def remove_recipient(request: HttpRequest, pk: int) -> HttpResponse:
    recipient = viewer_of(request).get_or_404(AlertRecipient, pk=pk)
    recipient.delete()
    messages.success(request, f"Alerts no longer go to {recipient}.")
    return redirect("alerts:recipients")
