"""What a tenant has left this month, as it would say it: "320 of 500 minutes left"."""

from copy import copy
from datetime import date
from typing import NamedTuple

from billing_portal.languages import say
from billing_portal.ui.formats import thousands
from ledger.catalogue.allowances import Allowances
from ledger.catalogue.plan_months import tokens_first_granted
from ledger.catalogue.plan_terms import PlanTerms, counts_minutes, read_histories
from ledger.models import Account
from ledger.months import add_months, last_day_of_month
from ledger.posting.entry_batch import EntryBatch
from tenants.isolation.contexts import acting_for


class AllowanceLeft(NamedTuple):
    name: str
    unit: str  # "minutes", or "tokens" where they also pay for messages or count in other steps
    is_unlimited: bool  # then `total` is the fair-use limit
    left: int
    total: int
    carried_over: int  # part of `total`
    first_day: date
    last_day: date

    @property
    def text(self) -> str:
        left, total = thousands(self.left), thousands(self.total)
        return say("{left} of {total} {unit} left", left=left, total=total, unit=say(self.unit))


def allowances_left(account: Account) -> list[AllowanceLeft]:
    """It books nothing, but counts as if the worker had opened this month."""
    with acting_for(account.tenant_id):
        if not (history := read_histories([account.tenant_id]).get(account.tenant_id)):
            return []
        allowances = Allowances(EntryBatch(), copy(account), history)
        allowances.catch_up()
        today = allowances.entry_batch.now.astimezone(allowances.zone).date()
        by_pool: dict[tuple[str, bool], list[PlanTerms]] = {}
        for each in sorted(history.terms, key=lambda each: (each.is_bundle, each.first_day)):
            if each.last_day >= today and each.touches(allowances.this_month):
                by_pool.setdefault((each.pool, False), []).append(each)
                by_pool.setdefault((each.fair_use_pool, True), []).append(each)
        found = (_left_in(allowances, name, is_unlimited, terms) for (name, is_unlimited), terms in by_pool.items())
        return [each for each in found if each]


def _left_in(allowances: Allowances, name: str, is_unlimited: bool, terms: list[PlanTerms]) -> AllowanceLeft | None:
    month = allowances.this_month
    if not (pool := allowances.pools.get((month, name))):
        return None
    previous = allowances.pools.get((add_months(month, -1), name))
    carried_over = previous.tokens_carried if previous else 0
    granted = tokens_first_granted(pool.tenant_id, month) if pool.tokens_granted is None else pool.tokens_granted
    if not granted + carried_over:
        return None
    return AllowanceLeft(
        name=terms[0].name,
        unit="minutes" if is_unlimited or any(counts_minutes(each.rules) for each in terms) else "tokens",
        is_unlimited=is_unlimited,
        left=pool.tokens_left,
        total=granted + carried_over,
        carried_over=carried_over,
        first_day=max(month, terms[0].first_day),
        last_day=min(last_day_of_month(month), max(each.last_day for each in terms)),
    )
