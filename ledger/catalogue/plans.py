"""Putting a tenant on a plan or bundle, and taking it off."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime, tzinfo
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.money import to_micros
from billing_portal.ui.formats import day
from ledger.accounts import locked_account
from ledger.catalogue.plan_changes import catch_up_plan, end_with, replace_after
from ledger.catalogue.plan_checks import check_plan, check_size
from ledger.catalogue.plan_terms import call_measures, rules_of
from ledger.models import Account, Entry, Kind, Plan, Subscription, TokenRule
from ledger.models.plans import MAIN_POOL, MOST_SEATS, SubscriptionQuerySet
from ledger.months import DAY, add_months, last_day_of_month, month_of, start_of_day, today_in
from ledger.posting.entry_batch import EntryBatch
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant

FREE_CREDIT_KEY = "free-credit"
MONTHS_BACK_AT_MOST = 36
MOST_BUNDLES_AT_ONCE = 20


class PlanState(NamedTuple):
    name: str = ""
    is_ending: bool = False
    last_granted_at: datetime | None = None
    next_grant_at: datetime | None = None


@transaction.atomic
def save_plan(plan: Plan, rules: Iterable[Mapping[str, Any]] | None = None) -> Plan:
    """New amounts apply from each tenant's next month, and new rules to the next call. None keeps the rules."""
    new_rules = [TokenRule(plan=plan, **values) for values in rules or ()]
    check_plan(plan, list(TokenRule.objects.filter(plan_id=plan.pk)) if rules is None else new_rules)
    if Plan.objects.filter(pk=plan.pk).exclude(seller=plan.seller_id).exists():
        raise Refusal(f"{plan.name} cannot change seller. Create a new plan instead.", field="seller_id")
    plan.seller.check_currency(plan.currency)
    plan.save()
    if rules is not None:
        plan.rules.all().delete()
        for rule in new_rules:
            rule.save()
    return plan


def require_unused(plan: Plan) -> None:
    if plan.subscriptions.exists():
        raise Refusal(f"Tenants are or were on {plan.name}, so it cannot be deleted.")


def delete_plan(plan: Plan) -> None:
    require_unused(plan)
    plan.delete()


def subscribe(
    tenant: Tenant,
    plan: Plan,
    *,
    first_month: date | None = None,
    starts_on: date | None = None,
    seats: int | None = None,
) -> Subscription:
    """From `starts_on`, prorated, in place of the tenant's plan or of this same bundle. A bundle starts today.

    A plan without a day runs in whole months: from the month named or else the first that is not yet charged.
    Without `seats` they stay as they are. If the tenant has all this by then anyway, nothing changes.
    """
    tenant.require_staying()
    _check_offer(tenant, plan, seats)
    if first_month and starts_on:
        raise Refusal("Give the first day or the first month, not both.", field="starts_on")
    with locked_account(tenant.pk) as account:
        catch_up_plan(account)
        if starts_on or plan.is_bundle:
            first_day = starts_on or (first_month.replace(day=1) if first_month else today_in(tenant.zone))
            _check_day(tenant, first_day, "starts_on")
        else:
            first_day = _first_whole_month(tenant, first_month)
        new = Subscription(tenant=tenant, plan=plan, is_bundle=plan.is_bundle, first_month=first_day.replace(day=1))
        new.starts_on = None if first_day.day == 1 else first_day
        if plan.kind == Plan.Kind.PACK:
            end_with(new, last_day_of_month(first_day))
        rivals = list(_rivals_of(new).lasting_to(first_day - DAY))
        previous = next((each for each in reversed(rivals) if each.first_day <= first_day), None)
        new.seats = seats or (previous.seats if previous and (plan.is_per_seat or plan.is_bundle) else 1)
        if previous and (previous.plan, previous.seats, previous.last_day) == (plan, new.seats, new.last_day):
            return previous
        check_size(plan, new.seats, "seats")
        new.pool = _pool_for(new)
        _give_free_credit(account, plan)
        replace_after(account, rivals, first_day - DAY, new)
        return new


def unsubscribe(tenant: Tenant, last_day: date | None = None) -> None:
    """No plan after that day, or else after this month. Bundles go on."""
    _end(tenant, _subscriptions(tenant).filter(is_bundle=False), last_day)


def end_subscription(subscription: Subscription, last_day: date | None = None) -> None:
    """With those that were to follow it. The day before its first cancels it whole; no day means this month's last."""
    if last_day and last_day < subscription.first_day - DAY:
        raise Refusal(
            f"It starts on {day(subscription.first_day)}. Give the day before, or a later one.", field="ends_on"
        )
    if last_day and subscription.last_day and last_day > subscription.last_day:
        raise Refusal(f"It ends on {day(subscription.last_day)}. To go on after that, start it again.", field="ends_on")
    _end(subscription.tenant, _rivals_of(subscription), last_day)


def end_plan_and_bundles(tenant: Tenant, last_day: date) -> None:
    """For a tenant that leaves. Later days that were charged are given back. It is safe to repeat."""
    _end(tenant, _subscriptions(tenant), last_day)


def subscriptions_from_now(tenant: Tenant, *, bundles: bool = False) -> list[Subscription]:
    """The present subscription to a plan and any that follows it, or else those to bundles."""
    with acting_for(tenant.pk):
        return list(_subscriptions(tenant).lasting_to(today_in(tenant.zone)).filter(is_bundle=bundles))


def plan_states(tenants: Iterable[Tenant]) -> dict[int, PlanState]:
    """This month's plan for each tenant, in one query."""
    by_id = {tenant.pk: tenant for tenant in tenants}
    subscriptions: dict[int, list[Subscription]] = {pk: [] for pk in by_id}
    with acting_for(*by_id):
        for each in Subscription.objects.filter(tenant_id__in=by_id, is_bundle=False).select_related("plan"):
            subscriptions[each.tenant_id].append(each)
    return {pk: _plan_state(own, by_id[pk].zone) for pk, own in subscriptions.items()}


def _plan_state(subscriptions: list[Subscription], zone: tzinfo) -> PlanState:
    month = month_of(timezone.now(), zone)
    next_month = add_months(month, 1)
    present = next((each for each in subscriptions if each.is_in_force(today_in(zone))), None)
    if present is None:
        return PlanState()
    is_ending = not any(each.covers(next_month) for each in subscriptions)
    next_grant_at = None if is_ending else start_of_day(next_month, zone)
    return PlanState(present.plan.name, is_ending, start_of_day(max(month, present.first_day), zone), next_grant_at)


def _subscriptions(tenant: Tenant) -> SubscriptionQuerySet:
    in_order = ("first_month", F("starts_on").asc(nulls_first=True), "pk")
    return Subscription.objects.filter(tenant=tenant).select_related("plan").order_by(*in_order)


def _rivals_of(subscription: Subscription) -> SubscriptionQuerySet:
    """Those that cannot run beside it, and itself. A one-off bundle can be bought again on another day."""
    own, plan = _subscriptions(subscription.tenant), subscription.plan
    if plan.kind == Plan.Kind.PACK:
        return own.filter(plan=plan, first_month=subscription.first_month, starts_on=subscription.starts_on)
    return own.filter(plan=plan) if plan.is_bundle else own.filter(is_bundle=False)


def _end(tenant: Tenant, subscriptions: SubscriptionQuerySet, last_day: date | None) -> None:
    last_day = last_day or last_day_of_month(today_in(tenant.zone))
    next_day = min(last_day, date.max - DAY) + DAY
    with locked_account(tenant.pk) as account:
        if ending := list(subscriptions.lasting_to(next_day)):
            _check_day(tenant, next_day, "ends_on")
            catch_up_plan(account)
            replace_after(account, ending, last_day)


def _check_offer(tenant: Tenant, plan: Plan, seats: int | None) -> None:
    if plan.seller_id != tenant.seller_id:
        raise Refusal(f"{plan.name} is another seller's. Choose a plan of this tenant's seller.", field="plan_id")
    if plan.currency != tenant.currency:
        raise Refusal(
            f"{plan.name} is priced in {plan.currency}, and {tenant.name} pays in {tenant.currency}. "
            f"Choose a plan in {tenant.currency}.",
            field="plan_id",
        )
    if seats is not None and not 1 <= seats <= MOST_SEATS:
        raise Refusal(f"Give between 1 and {MOST_SEATS:,} seats.", field="seats")
    if seats and seats > 1 and not (plan.is_per_seat or plan.is_bundle):
        raise Refusal(f"{plan.name} is not sold by the seat. Leave the seats empty.", field="seats")


def _check_day(tenant: Tenant, first_day: date, field: str) -> None:
    this_month = today_in(tenant.zone).replace(day=1)
    if not add_months(this_month, -MONTHS_BACK_AT_MOST) <= first_day <= add_months(this_month, 13):
        raise Refusal(f"This is over {MONTHS_BACK_AT_MOST} months back, or a year ahead. Check the year.", field=field)


def _first_whole_month(tenant: Tenant, asked: date | None) -> date:
    this_month = today_in(tenant.zone).replace(day=1)
    begun = _subscriptions(tenant).filter(is_bundle=False, first_month__lte=this_month).last()
    if begun:
        earliest = add_months(min(this_month, begun.last_month or this_month), 1)
    else:
        earliest = add_months(this_month, -MONTHS_BACK_AT_MOST)
    first_month = asked.replace(day=1) if asked else max(this_month, earliest)
    if not earliest <= first_month <= add_months(this_month, 12):
        raise Refusal(
            f"The plan can start between {earliest:%B %Y} and {add_months(this_month, 12):%B %Y}. "
            "Choose one of those months.",
            field="first_month",
        )
    return first_month


def _pool_for(new: Subscription) -> str:
    """Plans in a row share a pool, unless one counts in seconds, say, and the other in minutes."""
    plan, own = new.plan, _subscriptions(new.tenant)
    if plan.is_bundle:
        others = own.filter(is_bundle=True).lasting_to(new.first_day).exclude(plan=plan)
        if others.order_by().values("plan").distinct().count() >= MOST_BUNDLES_AT_ONCE:
            raise Refusal(f"A tenant has at most {MOST_BUNDLES_AT_ONCE} bundles at once. End one.", field="plan_id")
        return f"bundle:{plan.pk}"
    recent = own.filter(is_bundle=False).lasting_to((new.first_day - DAY).replace(day=1))
    earlier = [each for each in recent if each.first_day <= new.first_day]
    if not earlier or (new.starts_on is None and not any(each.plan.carry_over_cap for each in earlier)):
        # A month that is replaced from its first day keeps the pool that has counted its usage.
        earlier = [
            each for each in earlier if each.covers(new.first_month) and new.first_day <= today_in(new.tenant.zone)
        ]
    measures = call_measures(rules_of(plan))
    for each in reversed(earlier):
        if not measures or call_measures(rules_of(each.plan)) in (measures, set()):
            return each.pool
    return f"plan:{plan.pk}" if earlier else MAIN_POOL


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
