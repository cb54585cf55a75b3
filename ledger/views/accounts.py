"""The list of balances, and one account's statement and terms."""

from typing import Any

from django.db.models import QuerySet
from django.db.models.functions import Coalesce
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone

from billing_portal.database.time_limit import TookTooLong, each_query_within
from billing_portal.ui.pages import form_page
from billing_portal.ui.paging import paginate
from ledger.accounts import account_of
from ledger.authorisation.limits import set_limits
from ledger.catalogue.plans import subscriptions_from_now
from ledger.filters import AccountFilters, StatementFilters
from ledger.forms.accounts import LimitsForm
from ledger.models import Entry, Kind, Plan, RecurringItem
from ledger.statements import places_needed, standing_of, statement_rows, totals_of
from ledger.views.agreements import agreements_of
from ledger.views.subscriptions import plans_for
from tenants.access import requires
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.viewer import viewer_of

TOTALS_MILLISECONDS = 5000


def visible_tenant(request: HttpRequest, tenant_id: int) -> Tenant:
    return viewer_of(request).get_or_404(Tenant, pk=tenant_id)


def account_form_page(
    request: HttpRequest, tenant: Tenant, title: str, form: BaseForm, back: str = "ledger:statement", **context: Any
) -> HttpResponse:
    """`billing_portal.ui.pages.form_page`, under the account's breadcrumbs."""
    back_url = reverse(back, args=[tenant.pk])
    crumbs = [("Balances", reverse("ledger:accounts")), (tenant.name, back_url)]
    if "label_with_amount" in context:
        context.setdefault("template", "ledger/money_form.html")
    return form_page(request, form, back=back_url, title=title, tenant=tenant, breadcrumbs=crumbs, **context)


@requires(Can.READ_BILLING)
def accounts(request: HttpRequest) -> HttpResponse:
    viewer = viewer_of(request)
    if viewer.tenant:
        return redirect("ledger:statement", viewer.tenant.pk)
    filters = AccountFilters(request.GET)
    tenants = filters.narrow(viewer.tenants()).select_related("account")
    tenants = tenants.annotate(credit=Coalesce("account__credit_balance", 0))
    page = paginate(request, tenants, filters.ordering)
    return render(request, "ledger/accounts.html", {"filters": filters, "page": page})


@requires(Can.READ_BILLING)
def statement(request: HttpRequest, tenant_id: int) -> HttpResponse:
    tenant = visible_tenant(request, tenant_id)
    timezone.activate(tenant.zone)
    filters = StatementFilters(request.GET)
    filters.zone_tenant = tenant
    entries = filters.narrow(viewer_of(request).rows(Entry).filter(tenant=tenant, sequence__isnull=False), tenant.zone)
    page = paginate(request, statement_rows(entries), "-sequence")
    context = {"filters": filters, "page": page, "places": places_needed(page)}
    # Without a filter, the total is the balance.
    if page and filters.has_changed():
        context |= _totals(entries)
    top_ups = [entry.pk for entry in page if entry.kind == Kind.TOP_UP]
    reversals = viewer_of(request).rows(Entry).filter(tenant=tenant, kind=Kind.TOP_UP_REVERSAL, source_id__in=top_ups)
    context["reversed_ids"] = set(reversals.values_list("source_id", flat=True))
    return _account_page(request, tenant, "ledger/statement.html", context)


def _totals(entries: QuerySet[Entry]) -> dict[str, Any]:
    """No index finds entries by their day, so this reads all of an account's."""
    try:
        with each_query_within(TOTALS_MILLISECONDS, "This account has too many entries to total here. Export them."):
            return {"totals": totals_of(entries)}
    except TookTooLong as refusal:
        return {"totals_problem": refusal.message}


@requires(Can.READ_BILLING)
def waiting_entries(request: HttpRequest, tenant_id: int) -> HttpResponse:
    tenant = visible_tenant(request, tenant_id)
    page = paginate(request, viewer_of(request).rows(Entry.objects.waiting()).filter(tenant=tenant), "-id")
    return _account_page(request, tenant, "ledger/waiting.html", {"page": page})


@requires(Can.READ_BILLING)
def terms(request: HttpRequest, tenant_id: int) -> HttpResponse:
    tenant = visible_tenant(request, tenant_id)
    items = viewer_of(request).rows(RecurringItem).filter(tenant=tenant)
    page = paginate(request, items.prefetch_related("changes"), "-id")
    standing = standing_of(tenant)
    context = {
        "page": page,
        "standing": standing,
        "agreements": agreements_of(tenant),
        "bundles": standing.periods_of(subscriptions_from_now(tenant, bundles=True)),
        "has_bundles_on_offer": plans_for(request, tenant).exclude(kind=Plan.Kind.PLAN).exists(),
    }
    return render(request, "ledger/terms.html", {"tenant": tenant, **context})


def _account_page(request: HttpRequest, tenant: Tenant, template: str, context: dict[str, Any]) -> HttpResponse:
    return render(request, template, {"tenant": tenant, "standing": standing_of(tenant), **context})


@requires(Can.MANAGE_CUSTOMERS)
def limits(request: HttpRequest, tenant_id: int) -> HttpResponse:
    tenant = visible_tenant(request, tenant_id)
    form = LimitsForm(request.POST or None, instance=account_of(tenant.pk))
    intro = f"Limits act when a switch asks to connect a call. Amounts are in {tenant.currency}; empty means no limit."
    return account_form_page(
        request,
        tenant,
        "Limits",
        form,
        "ledger:terms",
        act=lambda: set_limits(tenant, **form.cleaned_data),
        done="Saved the limits.",
        intro=intro,
        submit_label="Save limits",
    )
