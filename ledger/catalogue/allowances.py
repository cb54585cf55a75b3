"""An account's plan months: charging the fee, and granting, spending, restoring and expiring the allowance."""

from collections.abc import Iterable
from datetime import date, datetime, timedelta

from billing_portal.money import to_micros
from ledger.catalogue.plan_terms import PlanHistory, PlanTerms, Rule, read_histories
from ledger.models import Account, Kind, PlanMonth
from ledger.months import add_months, month_of, start_of_day
from ledger.posting.entry_batch import EntryBatch


class Allowances:
    """The plan months of one locked account. Every change goes into the entry batch."""

    def __init__(self, entry_batch: EntryBatch, account: Account, history: PlanHistory) -> None:
        self.entry_batch = entry_batch
        self.account = account
        self.zone, self.subscriptions, self.months = history
        self.this_month = month_of(entry_batch.now, self.zone)

    def plan_in(self, month: date) -> PlanTerms | None:
        for each in self.subscriptions:
            if each.first_month <= month <= (each.last_month or month):
                return each
        return None

    def rule_for(self, month: date, cost_type: str, number: str) -> Rule | None:
        plan = self.plan_in(month)
        return plan.rule_for(cost_type, number) if plan else None

    def open(self, month: date) -> PlanMonth | None:
        """The month's allowance, granted now if this is its first use. None without a plan, or ahead of its time."""
        if month in self.months:
            return self.months[month]
        plan = self.plan_in(month)
        if plan is None or month > self.this_month:
            return None
        opened = self.months[month] = PlanMonth(
            tenant_id=self.account.tenant_id,
            month=month,
            tokens_left=plan.monthly_tokens,
            credit_left=to_micros(plan.monthly_credit),
        )
        self.entry_batch.keep(opened)
        if plan.monthly_fee:
            fee = to_micros(plan.monthly_fee)
            self._book(Kind.PLAN_FEE, month, f"{plan.name}, {month:%B %Y}", -fee, 0, units=1, credit_per_unit=fee)
        self._book(Kind.ALLOWANCE, month, f"{plan.name}, {month:%B %Y}", opened.credit_left, opened.tokens_left)
        return opened

    def catch_up(self) -> None:
        """Open every month that is due, and expire every one that is over."""
        for subscription in self.subscriptions:
            month = subscription.first_month
            while month <= min(self.this_month, subscription.last_month or self.this_month):
                opened = self.open(month)
                if opened and not opened.is_expired and month < self.this_month:
                    opened.is_expired = True
                    self.entry_batch.keep(opened)
                    self._expire(month, opened.credit_left, opened.tokens_left)
                month = add_months(month, 1)

    def usable_tokens(self, allowance: PlanMonth | None) -> int:
        """That month's tokens, and those that belong to no month."""
        granted = sum(each.tokens_left for each in self.months.values() if not each.is_expired)
        return max(0, self.account.token_balance - granted) + (allowance.tokens_left if allowance else 0)

    def spend(self, allowance: PlanMonth, credit: int, tokens: int) -> tuple[int, int]:
        """Take as much of this credit and these tokens as the allowance has, and say how much that was."""
        credit, tokens = min(credit, allowance.credit_left), min(tokens, allowance.tokens_left)
        if credit or tokens:
            allowance.credit_left -= credit
            allowance.tokens_left -= tokens
            self.entry_batch.keep(allowance)
            if allowance.is_expired:
                text = f"For late usage in {allowance.month:%B %Y}"
                self._book(Kind.ALLOWANCE_RESTORE, allowance.month, text, credit, tokens)
        return credit, tokens

    def give_back(self, month: date, credit: int, tokens: int) -> None:
        """Return what a corrected charge had taken. If the month is over, it expires at once."""
        allowance = self.months[month]
        allowance.credit_left += credit
        allowance.tokens_left += tokens
        self.entry_batch.keep(allowance)
        if allowance.is_expired:
            self._expire(month, credit, tokens)

    def shrink_to_balance(self) -> None:
        """After tokens were taken away by hand, no month may promise more than the account has."""
        live = [each for each in self.months.values() if not each.is_expired]
        missing = sum(each.tokens_left for each in live) - self.account.token_balance
        for allowance in live:
            missing -= self.spend(allowance, 0, max(0, missing))[1]

    def _expire(self, month: date, credit: int, tokens: int) -> None:
        # Dated within its month, so that it lands on the same invoice as the grant.
        last_second = start_of_day(add_months(month, 1), self.zone) - timedelta(seconds=1)
        self._book(Kind.ALLOWANCE_EXPIRY, month, f"Unused in {month:%B %Y}", -credit, -tokens, last_second)

    def _book(
        self, kind: Kind, month: date, text: str, credit: int, tokens: int, at: datetime | None = None, **columns: int
    ) -> None:
        if credit or tokens:
            plan = self.plan_in(month)
            self.entry_batch.add(
                self.account,
                kind,
                credit=credit,
                tokens=tokens,
                description=text,
                started_at=at or start_of_day(month, self.zone),
                ended_at=start_of_day(add_months(month, 1), self.zone),
                source_id=plan.plan_id if plan else None,
                **columns,
            )


def load_allowances(entry_batch: EntryBatch, accounts: Iterable[Account]) -> dict[int, Allowances]:
    """For those of the accounts that have ever had a plan."""
    by_tenant = {account.tenant_id: account for account in accounts if account.has_had_plan}
    return {pk: Allowances(entry_batch, by_tenant[pk], history) for pk, history in read_histories(by_tenant).items()}
