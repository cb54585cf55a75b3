"""An account's plan months: charging each one's fees, granting its allowances, and closing it."""

from collections.abc import Iterable
from datetime import date

from billing_portal.money import to_micros
from ledger.catalogue.plan_fees import PlanDays, book_fee
from ledger.catalogue.plan_months import PlanAmounts
from ledger.catalogue.plan_terms import PlanHistory, PlanTerms, Rule, read_histories
from ledger.catalogue.pools import Pools
from ledger.models import Account, PlanMonth
from ledger.models.plans import MAIN_POOL
from ledger.months import DAY, add_months, month_of
from ledger.posting.entry_batch import EntryBatch
from ledger.posting.nets import Net


class Allowances(Pools):
    def __init__(self, entry_batch: EntryBatch, account: Account, history: PlanHistory) -> None:
        super().__init__(entry_batch, account, history)
        self.rounding = history.rounding
        self.this_month = month_of(entry_batch.now, self.zone)

    def rule_for(self, month: date, cost_type: str, number: str) -> Rule | None:
        plan = self.plan_in(month)
        return plan.rule_for(cost_type, number) if plan else None

    def offers(self, day: date, cost_type: str, number: str) -> dict[str, Rule]:
        """The pools that pay for this, in their order: unlimited calls, bundles from the oldest, then the plan."""
        found = [
            (each.fair_use_pool if rule.is_unlimited else each.pool, rule, each.is_bundle)
            for each in self.subscriptions
            if each.first_day <= day <= each.last_day and (rule := each.rule_for(cost_type, number))
        ]
        if len(found) > 1:
            found.sort(key=lambda offer: (not offer[1].is_unlimited, not offer[2]))
        return {name: rule for name, rule, _ in found}

    def open(self, month: date) -> PlanMonth | None:
        """The month's main pool, granted now if this is its first use. None without a plan, or ahead of its time."""
        if month in self.months:
            return self.months[month]
        subscribed = [each for each in self.subscriptions if each.touches(month)]
        if not subscribed or month > self.this_month:
            return None
        previous = add_months(month, -1)
        if is_carried_into := bool(self._carry_over_caps(previous)):
            self.open(previous)
        opened = self.pool(month, MAIN_POOL)
        for each in subscribed:
            self.charge(each, month)
        if is_carried_into:
            self._close(previous)
        return opened

    def charge(self, terms: PlanTerms, month: date) -> None:
        """One subscription's fee and allowance, for its days in a month that is open."""
        days = PlanDays.of(terms, month)
        takes_over = not terms.is_bundle and days.first == month and self.plan_in(month - DAY) is not None
        book_fee(self.entry_batch, self.account, days, self.zone, self.rounding, terms.first_day < month or takes_over)
        monthly = PlanAmounts(0, to_micros(terms.monthly_credit), terms.monthly_tokens, terms.fair_use_minutes)
        self.regrant(monthly, days._replace(last=days.first - DAY), days)

    def regrant(self, monthly: PlanAmounts, before: PlanDays, after: PlanDays) -> None:
        """Bring a subscription's allowance from that of some days to that of others, which begin alike."""
        terms, month, is_gain = after.terms, after.first.replace(day=1), after.last > before.last
        days = after if is_gain else before._replace(first=after.last + DAY)
        credit = after.money(monthly.credit, self.rounding) - before.money(monthly.credit, self.rounding)
        tokens, fair_use = (after.tokens(each) - before.tokens(each) for each in (monthly.tokens, monthly.fair_use))
        is_main = terms.pool == MAIN_POOL
        line, what = ("allowance", "") if is_gain else ("allowance_unused", "unused")
        figures = {"monthly_credit": monthly.credit, "monthly_tokens": monthly.tokens, "fair_use": monthly.fair_use}
        for name, amounts, words in (
            (MAIN_POOL, (credit, tokens if is_main else 0), what),
            (terms.pool, (0, 0 if is_main else tokens), what),
            (terms.fair_use_pool, (0, fair_use), f"{what} fair use for".strip()),
        ):
            if any(amounts):
                facts = days.facts(line, pool=name, **figures)
                self.grant(self.pool(month, name), *amounts, days.text(what=words), facts, **days.columns(self.zone))

    def spend_on_repriced(self, net: Net) -> list[tuple[str, int]]:
        """By pool, the tokens that a free call takes as it gets a price. A plan's own `rules` take none."""
        plan, units, taken = self.plan_in(net.started_at.astimezone(self.zone).date()), net.units, []
        for name in net.pool_tokens:
            pool = self.pools.get((net.allowance_month or date.min, name))
            if pool and (name != MAIN_POOL or (plan and plan.has_plain_minutes)):
                paid = min(units, self.reachable_tokens(pool) // net.tokens_per_unit)
                taken.append((name, self.spend(pool, 0, paid * net.tokens_per_unit)[1]))
                units -= paid
        return taken

    def catch_up(self) -> None:
        """Open every month that is due, and close every one that is over."""
        month = min([*self.months, *(each.first_month for each in self.subscriptions)], default=self.this_month)
        while month <= self.this_month:
            opened = self.open(month)
            if opened and not opened.is_expired and month < self.this_month:
                self._close(month)
            month = add_months(month, 1)

    def settle_carry_over(self, month: date) -> None:
        """Of a closed month, by the subscriptions as they now are."""
        if caps := self._carry_over_caps(month):
            self.open(add_months(month, 1))
        for pool in self._pools_of(month):
            self.carry_up_to(pool, caps.get(pool.pool, 0))

    def _close(self, month: date) -> None:
        if not self.months[month].is_expired:
            for pool in self._pools_of(month):
                self.expire(pool)
            self.settle_carry_over(month)

    def _pools_of(self, month: date) -> list[PlanMonth]:
        return [each for each in self.pools.values() if each.month == month]

    def _carry_over_caps(self, month: date) -> dict[str, int]:
        """By pool: the cap on the month's last day, if the pool goes on into the next."""
        turn = add_months(month, 1)
        going_on = {each.pool for each in self.subscriptions if each.is_in_force(turn)}
        return {
            each.pool: each.carry_over_cap * each.seats
            for each in self.subscriptions
            if each.carry_over_cap and each.pool in going_on and each.is_in_force(turn - DAY)
        }


def load_allowances(entry_batch: EntryBatch, accounts: Iterable[Account]) -> dict[int, Allowances]:
    """For those of the accounts that have ever had a plan."""
    by_tenant = {account.tenant_id: account for account in accounts if account.has_had_plan}
    return {pk: Allowances(entry_batch, by_tenant[pk], history) for pk, history in read_histories(by_tenant).items()}
