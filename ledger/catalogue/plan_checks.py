"""What a plan must be, for every minute of it to have one clear meaning."""

from collections.abc import Sequence

from django.db.models import Max

from billing_portal.errors import Refusal
from ledger.catalogue.rental_terms import LARGEST_AMOUNT
from ledger.models import CostType, Plan, Subscription, TokenRule

MOST_PREFIXES_IN_A_RULE = 1000
PREFIX_FIELDS = ("minute_prefixes", "unlimited_prefixes", "excluded_prefixes")


def check_plan(plan: Plan, rules: Sequence[TokenRule]) -> None:
    subscriptions = Subscription.objects.filter(plan_id=plan.pk)
    if subscriptions.exclude(tenant__currency=plan.currency).exists():
        raise Refusal("Tenants are on this plan, so its currency is fixed. Create another plan.", field="currency")
    if subscriptions.exclude(plan__kind=plan.kind).exists():
        raise Refusal("Tenants are on this plan, so its kind is fixed. Create another plan.", field="kind")
    if subscriptions.exclude(plan__is_per_seat=plan.is_per_seat).filter(seats__gt=1).exists():
        raise Refusal("Tenants have seats on this plan, so this is fixed. Create another plan.", field="is_per_seat")
    for field in ("monthly_credit", "free_credit"):
        if plan.is_bundle and getattr(plan, field):
            raise Refusal("A bundle has minutes, and no credit. Write 0.", field=field)
    if plan.carry_over_cap and plan.kind == Plan.Kind.PACK:
        raise Refusal("A one-off bundle ends with its month. Write 0.", field="carry_over_cap")
    if plan.unlimited_prefixes and not plan.fair_use_minutes:
        raise Refusal("Unlimited calls need a fair-use limit. Give one, like 3000.", field="fair_use_minutes")
    if plan.fair_use_minutes and not plan.unlimited_prefixes:
        raise Refusal("Say which prefixes are unlimited, or set fair use to 0.", field="unlimited_prefixes")
    check_size(plan, subscriptions.aggregate(most=Max("seats", default=1))["most"], "monthly_fee")
    _check_prefixes(plan, rules)


def check_size(plan: Plan, seats: int, field: str) -> None:
    """Or the month could not be opened, and that would stop the tenant's calls from being booked."""
    if seats > 1 and seats * max(plan.monthly_fee, plan.monthly_credit) >= LARGEST_AMOUNT:
        raise Refusal(f"For {seats:,} seats, the monthly amount is too large. Check the price.", field=field)


def _check_prefixes(plan: Plan, rules: Sequence[TokenRule]) -> None:
    lists = [("rules", rule.cost_type, rule.prefixes) for rule in rules]
    lists += [(name, CostType.CALL_PSTN_OUTGOING, getattr(plan, name)) for name in PREFIX_FIELDS if getattr(plan, name)]
    covered: set[tuple[str, str]] = set()
    for field, cost_type, prefixes in lists:
        if prefixes and not cost_type.startswith("call_"):
            raise Refusal(f"Only calls have prefixes. Leave them empty for {cost_type}.", field=field)
        if len(prefixes) > MOST_PREFIXES_IN_A_RULE:
            raise Refusal(f"A rule has at most {MOST_PREFIXES_IN_A_RULE:,} prefixes. Split it.", field=field)
        if field != "rules" and (national := [prefix for prefix in prefixes if prefix.startswith("0")]):
            raise Refusal(f"{national[0]} matches no call. Begin with the country's code, like 4420.", field=field)
        own = {(cost_type, prefix) for prefix in prefixes or [""]}
        if shared := own & covered:
            prefix = min(shared)[1]
            if field != "rules":
                raise Refusal(f"{prefix} is in another list or rule too. Keep it in one.", field=field)
            raise Refusal(f"Two rules cover {cost_type} {prefix or 'to any number'}. Keep one.", field=field)
        covered |= own
