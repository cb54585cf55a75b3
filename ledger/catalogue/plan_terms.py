"""A subscription and its plan as plain values, read in one query: every call of a tenant on a plan needs them."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from ledger.models import CostType, Plan, PlanMonth
from ledger.models.plans import MAIN_POOL
from ledger.months import last_day_of_month
from ledger.shares import SECONDS_PER_MINUTE
from rating.pricing import Rounding
from tenants.backend.prepared import one_of, run_prepared, stored_row

_POOL_COLUMNS = (
    *("month", "pool", "tokens_left", "credit_left", "is_expired", "tokens_granted"),
    *("tokens_overused", "credit_overused", "tokens_carried", "carry_over_cap"),
)
_HISTORIES = f"""
    SELECT tenant.id, tenant.timezone, tenant.rounding_mode, tenant.rounding_places,
        (SELECT json_agg(json_build_array({", ".join(_POOL_COLUMNS)}) ORDER BY month, pool)
         FROM ledger_planmonth WHERE tenant_id = tenant.id),
        (SELECT json_agg(json_build_array(plan_id, first_month, last_month, starts_on, ends_on, id, seats, pool)
                         ORDER BY first_month, id)
         FROM ledger_subscription WHERE tenant_id = tenant.id),
        (SELECT json_agg(json_build_array(
            id, name, monthly_fee::text, monthly_tokens, monthly_credit::text,
            kind, is_per_seat, fair_use_minutes, carry_over_cap,
            (SELECT json_agg(json_build_array(cost_type, prefixes, tokens_per_unit, unit_seconds))
             FROM ledger_tokenrule WHERE plan_id = plan.id),
            minute_prefixes, unlimited_prefixes, excluded_prefixes))
         FROM ledger_plan AS plan WHERE id IN (SELECT plan_id FROM ledger_subscription WHERE tenant_id = tenant.id))
    FROM tenants_tenant AS tenant WHERE tenant.id = {{}}
"""


class Rule(NamedTuple):
    tokens_per_unit: int
    unit_seconds: int
    is_unlimited: bool = False

    @property
    def measure(self) -> tuple[int, int]:
        return self.tokens_per_unit, self.unit_seconds


Rules = dict[tuple[str, str], Rule]  # by cost type and prefix
A_MINUTE = Rule(1, SECONDS_PER_MINUTE)
_PLAIN_RULES = (A_MINUTE, Rule(1, SECONDS_PER_MINUTE, is_unlimited=True), Rule(0, SECONDS_PER_MINUTE))
_OUTGOING = CostType.CALL_PSTN_OUTGOING.value


class PlanTerms(NamedTuple):
    """The amounts are those of one seat."""

    rules: Rules
    plan_id: int
    name: str
    monthly_fee: Decimal
    monthly_tokens: int
    monthly_credit: Decimal
    first_month: date
    last_month: date | None
    first_day: date = date.min
    last_day: date = date.max
    subscription_id: int = 0
    seats: int = 1
    pool: str = MAIN_POOL
    kind: str = Plan.Kind.PLAN
    is_per_seat: bool = False
    fair_use_minutes: int = 0
    carry_over_cap: int = 0

    @property
    def is_bundle(self) -> bool:
        return self.kind != "plan"

    @property
    def fair_use_pool(self) -> str:
        return f"{self.pool}/fair-use" if self.is_bundle else "fair-use"

    @property
    def has_plain_minutes(self) -> bool:
        return any(rule is A_MINUTE for rule in self.rules.values())

    def is_in_force(self, day: date) -> bool:
        return self.first_day <= day <= self.last_day

    def touches(self, month: date) -> bool:
        return self.first_month <= month <= (self.last_month or month)

    def rule_for(self, cost_type: str, number: str) -> Rule | None:
        for length in range(len(number), -1, -1):
            if rule := self.rules.get((cost_type, number[:length])):
                return rule if rule.tokens_per_unit else None
        return None


class PlanHistory(NamedTuple):
    zone: ZoneInfo
    terms: list[PlanTerms]
    months: dict[date, PlanMonth]  # the main pools
    other_pools: Sequence[PlanMonth] = ()
    rounding: Rounding | None = None


def rules_of(plan: Plan) -> Rules:
    stored = [(each.cost_type, each.prefixes, each.tokens_per_unit, each.unit_seconds) for each in plan.rules.all()]
    return _rules(stored, plan.minute_prefixes, plan.unlimited_prefixes, plan.excluded_prefixes)


def call_measures(rules: Mapping[tuple[str, str], Rule]) -> set[tuple[int, int]]:
    """Each way in which a plan's own tokens are counted against calls."""
    return {rule.measure for (cost_type, _), rule in _paying(rules) if cost_type.startswith("call_")}


def counts_minutes(rules: Mapping[tuple[str, str], Rule]) -> bool:
    """Whether a token is simply a minute of a call, and can be called one."""
    only_calls = all(cost_type.startswith("call_") for (cost_type, _), _ in _paying(rules))
    return only_calls and call_measures(rules) == {A_MINUTE.measure}


def unit_of_allowance(plan: Plan) -> str:
    return "minutes" if counts_minutes(rules_of(plan)) else "tokens"


def read_histories(tenant_ids: Collection[int]) -> dict[int, PlanHistory]:
    if not tenant_ids:
        return {}
    histories: dict[int, PlanHistory] = {}
    wanted, parameter = one_of(tenant_ids)
    for tenant_id, zone, mode, places, rows, subscriptions, plans in run_prepared(
        _HISTORIES.format(wanted), [parameter]
    ):
        if rows or subscriptions:
            pools = [_pool(tenant_id, *row) for row in rows or ()]
            by_id = {plan[0]: (_rules(plan[9] or (), *plan[10:]), plan[:9]) for plan in plans or ()}
            histories[tenant_id] = PlanHistory(
                ZoneInfo(zone),
                [_terms(*by_id[plan_id], *row) for plan_id, *row in subscriptions or ()],
                {each.month: each for each in pools if each.pool == MAIN_POOL},
                [each for each in pools if each.pool != MAIN_POOL],
                Rounding(mode, places),
            )
    return histories


def _paying(rules: Mapping[tuple[str, str], Rule]) -> list[tuple[tuple[str, str], Rule]]:
    return [(key, rule) for key, rule in rules.items() if rule.tokens_per_unit and not rule.is_unlimited]


def _rules(stored: Iterable[Sequence[Any]], *plain_prefixes: Sequence[str]) -> Rules:
    rules = {(cost_type, prefix): Rule(*rule) for cost_type, prefixes, *rule in stored for prefix in prefixes or [""]}
    for rule, prefixes in zip(_PLAIN_RULES, plain_prefixes, strict=True):
        rules.update({(_OUTGOING, prefix): rule for prefix in prefixes})
    return rules


def _pool(tenant_id: int, month: str, *columns: Any) -> PlanMonth:
    names = ("id", "tenant_id", *_POOL_COLUMNS)
    return stored_row(PlanMonth, names, (None, tenant_id, date.fromisoformat(month), *columns))


def _terms(rules: Rules, plan: Sequence[Any], *row: Any) -> PlanTerms:
    plan_id, name, fee, tokens, credit, *options = plan
    first_month = date.fromisoformat(row[0])
    last_month, starts_on, ends_on = (date.fromisoformat(text) if text else None for text in row[1:4])
    days = (starts_on or first_month, ends_on or (last_day_of_month(last_month) if last_month else date.max))
    amounts = (Decimal(fee), tokens, Decimal(credit))
    return PlanTerms(rules, plan_id, name, *amounts, first_month, last_month, *days, *row[4:], *options)
