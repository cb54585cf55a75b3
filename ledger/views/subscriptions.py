"""Changing a tenant's plan and bundles. A change on a chosen day shows its effect first."""

from collections.abc import Callable
from datetime import date
from typing import Any

from django.db.models import QuerySet
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from billing_portal.ui.formats import day, money
from billing_portal.ui.forms import posted
from billing_portal.ui.pages import form_page
from ledger.catalogue.plan_effects import effect_of
from ledger.catalogue.plans import end_subscription, subscribe, subscriptions_from_now, unsubscribe
from ledger.forms.accounts import LastDayForm
from ledger.forms.subscriptions import BundleForm, SubscriptionForm
from ledger.models import Plan, Subscription
from ledger.months import DAY, today_in
from ledger.posting.booking import digest_of
from ledger.views.previewing import terms_page_context
from tenants.access import requires
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.viewer import viewer_of

_TEMPLATE = "ledger/plan_change.html"


def plans_for(request: HttpRequest, tenant: Tenant) -> QuerySet[Plan]:
    return viewer_of(request).rows(Plan).filter(seller_id=tenant.seller_id, currency=tenant.currency).order_by("name")


@requires(Can.MANAGE_SERVICES)
def choose_plan(request: HttpRequest, tenant_id: int) -> HttpResponse:
    tenant = viewer_of(request).get_or_404(Tenant, pk=tenant_id)
    lasting = [each.plan for each in subscriptions_from_now(tenant) if each.last_month is None]
    plans = plans_for(request, tenant).filter(kind=Plan.Kind.PLAN)
    form = SubscriptionForm(posted(request), plans=plans, initial={"plan": lasting[0] if lasting else None})

    def change(plan: Plan | None, starts_on: date | None, seats: int | None = None) -> str:
        if plan is None:
            unsubscribe(tenant, max(starts_on, date.min + DAY) - DAY if starts_on else None)
            return f"No plan from {day(starts_on) if starts_on else 'next month'}."
        first_day = subscribe(tenant, plan, starts_on=starts_on, seats=seats).first_day
        return f"On {plan} from {day(first_day) if starts_on or first_day.day > 1 else f'{first_day:%B %Y}'}."

    intro = f"Only plans in {tenant.currency} are offered."
    return _change_page(request, tenant, form, change, title="Plan", intro=intro, submit_label="Save plan")


@requires(Can.MANAGE_SERVICES)
def add_bundle(request: HttpRequest, tenant_id: int) -> HttpResponse:
    tenant = viewer_of(request).get_or_404(Tenant, pk=tenant_id)
    bundles = plans_for(request, tenant).exclude(kind=Plan.Kind.PLAN)
    form = BundleForm(posted(request), bundles, initial={"starts_on": today_in(tenant.zone)})

    def change(plan: Plan, starts_on: date, seats: int) -> str:
        return f"{plan} runs from {day(subscribe(tenant, plan, starts_on=starts_on, seats=seats).first_day)}."

    intro = "Its minutes are used before the plan's."
    return _change_page(
        request, tenant, form, change, title="Add a bundle", intro=intro, submit_label="Show the effect"
    )


@requires(Can.MANAGE_SERVICES)
def end_bundle(request: HttpRequest, pk: int) -> HttpResponse:
    bundle = viewer_of(request).get_or_404(Subscription, pk=pk, is_bundle=True)
    tenant, name = bundle.tenant, bundle.plan.name
    today = today_in(tenant.zone)
    form = LastDayForm(posted(request), initial={"ends_on": max(today, bundle.first_day - DAY)})

    def change(ends_on: date) -> str:
        end_subscription(bundle, ends_on)
        return f"{name} ends on {day(ends_on)}."

    intro = f"To cancel it whole, give {day(bundle.first_day - DAY)}, the day before it starts."
    return _change_page(request, tenant, form, change, title=f"End {name}", intro=intro, submit_label="Show the effect")


def _change_page(
    request: HttpRequest, tenant: Tenant, form: Any, change: Callable[..., str], **context: Any
) -> HttpResponse:
    form.zone_tenant = tenant
    back = reverse("ledger:terms", args=[tenant.pk])
    context |= terms_page_context(tenant)

    def act() -> str | HttpResponse:
        asking = _effect_to_confirm(request, tenant, form, change)
        if asking:
            return render(request, _TEMPLATE, context | asking | {"form": form, "cancel_url": back})
        return change(**form.cleaned_data)

    return form_page(request, form, act, back=back, done=str, template=_TEMPLATE, **context)


def _effect_to_confirm(
    request: HttpRequest, tenant: Tenant, form: BaseForm, change: Callable[..., str]
) -> dict[str, Any]:
    values = form.cleaned_data
    if not (values.get("starts_on") or values.get("ends_on")):
        return {}
    effect = effect_of(tenant, lambda: change(**values))
    # The answer holds for these values and amounts alone.
    answer = digest_of(*values.values(), *effect.lines)
    if request.POST.get("confirmed") == answer:
        return {}
    amount = money(abs(effect.total), tenant.currency)
    label = f"Save and {'charge' if effect.total > 0 else 'give back'} {amount}" if effect.total else "Save"
    return {"effect": effect, "answer": answer, "submit_label": label}
