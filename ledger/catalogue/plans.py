"""Putting a tenant on a plan, and taking it off."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime, tzinfo
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import Max, Q
from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.money import to_micros
from ledger.accounts import locked_account
from ledger.catalogue.allowances import load_allowances
from ledger.models import Account, Entry, Kind, Plan, PlanMonth, Subscription, TokenRule
from ledger.months import add_months, month_of, start_of_day
from ledger.posting.entry_batch import EntryBatch
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant

FREE_CREDIT_KEY = "free-credit"
MONTHS_BACK_AT_MOST = 36
MOST_PREFIXES_IN_A_RULE = 1000


class PlanState(NamedTuple):
    name: str = ""
    is_ending: bool = False
    last_granted_at: datetime | None = None
    next_grant_at: datetime | None = None


@transaction.atomic
def save_plan(plan: Plan, rules: Iterable[Mapping[str, Any]] | None = None) -> Plan:
    """New amounts apply from each tenant's next month, and new rules to the next call. None keeps the rules."""
    if Subscription.objects.filter(plan_id=plan.pk).exclude(tenant__currency=plan.currency).exists():
        raise Refusal("Tenants are on this plan, so its currency is fixed. Create another plan.", field="currency")
    plan.save()
    if rules is not None:
        plan.rules.all().delete()
        covered: set[tuple[str, str]] = set()
        for rule in (TokenRule(plan=plan, **values) for values in rules):
            if rule.prefixes and not rule.cost_type.startswith("call_"):
                raise Refusal(f"Only calls have prefixes. Leave them empty for {rule.cost_type}.", field="rules")
            if len(rule.prefixes) > MOST_PREFIXES_IN_A_RULE:
                raise Refusal(f"A rule has at most {MOST_PREFIXES_IN_A_RULE:,} prefixes. Split it.", field="rules")
            own = {(rule.cost_type, prefix) for prefix in rule.prefixes or [""]}
            if shared := own & covered:
                cost_type, prefix = min(shared)
                raise Refusal(f"Two rules cover {cost_type} {prefix or 'to any number'}. Keep one.", field="rules")
            covered |= own
            rule.save()
    return plan


def require_unused(plan: Plan) -> None:
    if plan.subscriptions.exists():
        raise Refusal(f"Tenants are or were on {plan.name}, so it cannot be deleted.")


def delete_plan(plan: Plan) -> None:
    require_unused(plan)
    plan.delete()


def subscribe(tenant: Tenant, plan: Plan, *, first_month: date | None = None) -> Subscription:
    """From the month named or else the first that is not yet charged: this one, or the next for a change of plan.

    If the tenant is on this plan by then anyway, nothing changes.
    """
    if plan.currency != tenant.currency:
        raise Refusal(
            f"{plan.name} is priced in {plan.currency}, and {tenant.name} pays in {tenant.currency}. "
            f"Choose a plan in {tenant.currency}.",
            field="plan_id",
        )
    with locked_account(tenant.pk) as account:
        catch_up_plan(account)
        this_month = month_of(timezone.now(), tenant.zone)
        last_charged = PlanMonth.objects.filter(tenant=tenant).aggregate(last=Max("month"))["last"]
        earliest = add_months(last_charged, 1) if last_charged else add_months(this_month, -MONTHS_BACK_AT_MOST)
        first_month = first_month.replace(day=1) if first_month else max(this_month, earliest)
        if not earliest <= first_month <= add_months(this_month, 12):
            raise Refusal(
                f"The plan can start between {earliest:%B %Y} and {add_months(this_month, 12):%B %Y}. "
                "Choose one of those months.",
                field="first_month",
            )
        lasting = Subscription.objects.filter(tenant=tenant, plan=plan, first_month__lte=first_month, last_month=None)
        if subscription := lasting.first():
            return subscription
        _end_before(tenant, first_month)
        subscription = Subscription.objects.create(tenant=tenant, plan=plan, first_month=first_month)
        account.has_had_plan = True
        account.save(update_fields=["has_had_plan"])
        _give_free_credit(account, plan)
        catch_up_plan(account)
        return subscription


def unsubscribe(tenant: Tenant) -> None:
    """The present month is charged, so it runs to its end."""
    with locked_account(tenant.pk) as account:
        catch_up_plan(account)
        _end_before(tenant, add_months(month_of(timezone.now(), tenant.zone), 1))


def subscriptions_from_now(tenant: Tenant) -> list[Subscription]:
    """The present subscription and any that follows it."""
    this_month = month_of(timezone.now(), tenant.zone)
    rows = Subscription.objects.filter(Q(last_month=None) | Q(last_month__gte=this_month), tenant=tenant)
    with acting_for(tenant.pk):
        return list(rows.select_related("plan").order_by("first_month"))


def plan_states(tenants: Iterable[Tenant]) -> dict[int, PlanState]:
    """This month's plan for each tenant, in one query."""
    by_id = {tenant.pk: tenant for tenant in tenants}
    subscriptions: dict[int, list[Subscription]] = {pk: [] for pk in by_id}
    with acting_for(*by_id):
        for each in Subscription.objects.filter(tenant_id__in=by_id).select_related("plan"):
            subscriptions[each.tenant_id].append(each)
    return {pk: _plan_state(own, by_id[pk].zone) for pk, own in subscriptions.items()}


def catch_up_plan(account: Account) -> None:
    entry_batch = EntryBatch()
    for allowances in load_allowances(entry_batch, [account]).values():
        allowances.catch_up()
    entry_batch.write()


def _plan_state(subscriptions: list[Subscription], zone: tzinfo) -> PlanState:
    month = month_of(timezone.now(), zone)
    next_month = add_months(month, 1)
    present = next((each for each in subscriptions if each.covers(month)), None)
    if present is None:
        return PlanState()
    is_ending = not any(each.covers(next_month) for each in subscriptions)
    next_grant_at = None if is_ending else start_of_day(next_month, zone)
    return PlanState(present.plan.name, is_ending, start_of_day(month, zone), next_grant_at)


def _end_before(tenant: Tenant, month: date) -> None:
    subscriptions = Subscription.objects.filter(tenant=tenant)
    subscriptions.filter(first_month__gte=month).delete()
    subscriptions.filter(Q(last_month=None) | Q(last_month__gte=month)).update(last_month=add_months(month, -1))


def _give_free_credit(account: Account, plan: Plan) -> None:
    given = Entry.objects.filter(tenant_id=account.tenant_id, idempotency_key=FREE_CREDIT_KEY)
    if plan.free_credit and not given.exists():
        entry_batch = EntryBatch()
        entry_batch.add(
            account,
            Kind.FREE_CREDIT,
            credit=to_micros(plan.free_credit),
            description=plan.name,
            source_id=plan.pk,
            idempotency_key=FREE_CREDIT_KEY,
        )
        entry_batch.write()
