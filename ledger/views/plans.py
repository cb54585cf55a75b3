"""Plans and the price list."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from billing_portal.money import MINOR_UNIT_PLACES
from billing_portal.ui.formats import money, thousands
from billing_portal.ui.forms import refusals_as_messages
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from ledger.catalogue.plan_terms import unit_of_allowance
from ledger.catalogue.plans import delete_plan, require_unused, save_plan
from ledger.catalogue.prices import set_prices
from ledger.forms.catalogue import PlanForm, PricesForm, TokenRuleForm, TokenRuleFormSet, unit_of
from ledger.models import Entry, Plan, Price
from ledger.models.services import PRICED_COST_TYPES
from tenants.access import requires
from tenants.capabilities import Can
from tenants.models import Seller
from tenants.sellers import chosen_seller, seller_url
from tenants.viewer import viewer_of


@requires(Can.READ_CATALOGUE)
def plans(request: HttpRequest) -> HttpResponse:
    seller = chosen_seller(request)
    rows = viewer_of(request).rows(Plan.objects.with_tenant_count()).filter(seller=seller).prefetch_related("rules")
    page = paginate(request, rows, "name")
    in_minutes = {plan.pk for plan in page if unit_of_allowance(plan) == "minutes"}
    return render(request, "ledger/plans.html", {"page": page, "in_minutes": in_minutes, "seller": seller})


@requires(Can.MANAGE_CATALOGUE)
def edit_plan(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    plan = viewer_of(request).get_or_404(Plan, pk=pk) if pk is not None else _new_plan(chosen_seller(request))
    title = plan.name or "New plan"
    form = PlanForm(request.POST or None, instance=plan)
    stored_rules = list(plan.rules.values(*TokenRuleForm.Meta.fields)) if pk else []
    rules = TokenRuleFormSet(request.POST or None, initial=stored_rules, prefix="rules")

    def save() -> None:
        save_plan(plan, rules.rules)  # type: ignore[attr-defined]

    return form_page(
        request,
        form,
        save if rules.is_valid() else None,
        back=seller_url("ledger:plans", plan.seller_id),
        done=lambda _: f"Saved {plan}.",
        template="ledger/plan_form.html",
        title=title,
        rules=rules,
        pk=pk,
    )


@requires(Can.MANAGE_CATALOGUE)
def remove_plan(request: HttpRequest, pk: int) -> HttpResponse:
    plan = viewer_of(request).get_or_404(Plan, pk=pk)
    with refusals_as_messages(request):
        require_unused(plan)
        return _ask_before_deleting(request, plan)
    return redirect(seller_url("ledger:plans", plan.seller_id))


def _new_plan(seller: Seller) -> Plan:
    return Plan(seller=seller, currency=seller.currency or "USD")


def _ask_before_deleting(request: HttpRequest, plan: Plan) -> HttpResponse:
    return confirm_page(
        request,
        lambda: delete_plan(plan),
        done=f"Deleted {plan}.",
        then=seller_url("ledger:plans", plan.seller_id),
        back=reverse("ledger:edit-plan", args=[plan.pk]),
        title=f"Delete {plan}",
        message="No tenant has been on this plan. It is deleted with its rules, and cannot be brought back.",
        facts=[
            ("Monthly fee", money(plan.monthly_fee, plan.currency)),
            (f"{unit_of_allowance(plan).capitalize()} a month", thousands(plan.monthly_tokens)),
            ("Credit a month", money(plan.monthly_credit, plan.currency)),
            ("Rules", thousands(plan.rules.count())),
        ],
        submit_label="Delete plan",
        breadcrumbs=[("Plans", reverse("ledger:plans"))],
    )


@requires(Can.READ_CATALOGUE)
def prices(request: HttpRequest) -> HttpResponse:
    viewer, seller = viewer_of(request), chosen_seller(request)
    known = {(each.currency, each.cost_type): each.unit_price for each in viewer.rows(Price).filter(seller=seller)}
    currencies = {currency for currency, _ in known}
    currencies |= set(viewer.tenants().filter(seller=seller).values_list("currency", flat=True).distinct())
    lists = [
        (currency, [(each.label, unit_of(each), known.get((currency, each))) for each in PRICED_COST_TYPES])
        for currency in sorted(currencies or {seller.currency or "USD"})
    ]
    waiting = viewer.rows(Entry.objects.awaiting_list_price()).filter(tenant__seller=seller).count()
    return render(request, "ledger/prices.html", {"lists": lists, "waiting": waiting, "seller": seller})


@requires(Can.MANAGE_CATALOGUE)
def edit_prices(request: HttpRequest, currency: str) -> HttpResponse:
    if currency not in MINOR_UNIT_PLACES:
        raise Http404
    seller = chosen_seller(request)
    listed = viewer_of(request).rows(Price).filter(seller=seller, currency=currency)
    stored, back = dict(listed.values_list("cost_type", "unit_price")), seller_url("ledger:prices", seller.pk)
    form = PricesForm(request.POST or None, stored)
    return form_page(
        request,
        form,
        lambda: set_prices(currency, form.cleaned_data, seller.pk),
        back=back,
        title=f"Prices in {currency}",
        intro="What has no price waits, and is charged when it gets one. Write 0 for what is free.",
        submit_label="Save prices",
        breadcrumbs=[("Service prices" if seller.is_operator else f"Service prices of {seller}", back)],
        done=f"Saved the prices in {currency}.",
    )
