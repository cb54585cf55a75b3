"""A subscription and its plan as plain values, read in one query: every call of a tenant on a plan needs them."""

from collections.abc import Collection, Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple
from zoneinfo import ZoneInfo

from ledger.models import PlanMonth
from tenants.backend.prepared import one_of, run_prepared

_SUBSCRIPTIONS = """
    SELECT subscription.tenant_id, tenant.timezone,
           (SELECT json_agg(json_build_array(month, tokens_left, credit_left, is_expired) ORDER BY month)
            FROM ledger_planmonth WHERE tenant_id = subscription.tenant_id),
           (SELECT json_agg(json_build_array(cost_type, prefixes, tokens_per_unit, unit_seconds))
            FROM ledger_tokenrule WHERE plan_id = plan.id),
           plan.id, plan.name, monthly_fee, monthly_tokens, monthly_credit, first_month, last_month
    FROM ledger_subscription AS subscription
    JOIN ledger_plan AS plan ON plan.id = subscription.plan_id
    JOIN tenants_tenant AS tenant ON tenant.id = subscription.tenant_id
    WHERE subscription.tenant_id = {} ORDER BY first_month
"""


class Rule(NamedTuple):
    tokens_per_unit: int
    unit_seconds: int


class PlanTerms(NamedTuple):
    rules: dict[tuple[str, str], Rule]  # by cost type and prefix
    plan_id: int
    name: str
    monthly_fee: Decimal
    monthly_tokens: int
    monthly_credit: Decimal
    first_month: date
    last_month: date | None

    def rule_for(self, cost_type: str, number: str) -> Rule | None:
        for length in range(len(number), -1, -1):
            if rule := self.rules.get((cost_type, number[:length])):
                return rule if rule.tokens_per_unit else None
        return None


class PlanHistory(NamedTuple):
    zone: ZoneInfo
    terms: list[PlanTerms]
    months: dict[date, PlanMonth]


def read_histories(tenant_ids: Collection[int]) -> dict[int, PlanHistory]:
    if not tenant_ids:
        return {}
    histories: dict[int, PlanHistory] = {}
    wanted, parameter = one_of(tenant_ids)
    for tenant_id, zone, months, rules, *terms in run_prepared(_SUBSCRIPTIONS.format(wanted), [parameter]):
        if tenant_id not in histories:
            by_month = {each.month: each for each in _months(tenant_id, months or [])}
            histories[tenant_id] = PlanHistory(ZoneInfo(zone), [], by_month)
        by_prefix = {
            (cost_type, prefix): Rule(*rule)
            for cost_type, prefixes, *rule in rules or []
            for prefix in prefixes or [""]
        }
        histories[tenant_id].terms.append(PlanTerms(by_prefix, *terms))
    return histories


def _months(tenant_id: int, rows: list[tuple[str, int, int, bool]]) -> Iterator[PlanMonth]:
    for month, tokens, credit, is_expired in rows:
        first_day = date.fromisoformat(month)
        yield PlanMonth(
            tenant_id=tenant_id, month=first_day, tokens_left=tokens, credit_left=credit, is_expired=is_expired
        )
