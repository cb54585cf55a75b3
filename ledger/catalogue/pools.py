"""The pools that hold a month's allowance, and every way in which tokens and credit enter or leave them.

What a live pool has left is part of the account's balances. What an expired one has left is not, but late usage may
still take it, and after that whatever the month carried over and the next has not used.
"""

from collections.abc import Mapping
from datetime import date, datetime, timedelta
from typing import Any

from ledger.catalogue.plan_terms import PlanHistory, PlanTerms
from ledger.models import Account, Kind, PlanMonth
from ledger.models.plans import MAIN_POOL
from ledger.months import add_months, start_of_day
from ledger.posting.entry_batch import EntryBatch


class Pools:
    """Those of one locked account. Every change goes into the entry batch."""

    def __init__(self, entry_batch: EntryBatch, account: Account, history: PlanHistory) -> None:
        self.entry_batch = entry_batch
        self.account = account
        self.zone, self.subscriptions, self.months = history.zone, history.terms, history.months
        self.pools = {(each.month, each.pool): each for each in (*history.months.values(), *history.other_pools)}

    @property
    def has_several_pools(self) -> bool:
        return len(self.pools) > len(self.months) and any(
            name and not each.is_expired for (_, name), each in self.pools.items()
        )

    def plan_in(self, month: date) -> PlanTerms | None:
        """The plan on that day, which need not be a month's first."""
        for each in self.subscriptions:
            if each.first_day <= month <= each.last_day and not each.is_bundle:
                return each
        return None

    def has_plan_at(self, moment: datetime) -> bool:
        return self.plan_in(moment.astimezone(self.zone).date()) is not None

    def pool(self, month: date, name: str) -> PlanMonth:
        """Made empty if it is new."""
        if (month, name) not in self.pools:
            pool = PlanMonth(tenant_id=self.account.tenant_id, month=month, pool=name, tokens_left=0, credit_left=0)
            pool.tokens_granted, pool.is_expired = 0, self.months.setdefault(month, pool).is_expired
            self.pools[month, name] = pool
            self.entry_batch.keep(pool)
        return self.pools[month, name]

    def reachable_tokens(self, pool: PlanMonth) -> int:
        if not pool.tokens_carried:
            return pool.tokens_left
        return pool.tokens_left + min(pool.tokens_carried, self.reachable_tokens(self._following(pool)))

    def usable_tokens(self, allowance: PlanMonth | None) -> int:
        """That pool's tokens, and those that belong to none."""
        granted = sum(each.tokens_left for each in self.pools.values() if not each.is_expired)
        return max(0, self.account.token_balance - granted) + (self.reachable_tokens(allowance) if allowance else 0)

    def spend(self, allowance: PlanMonth, credit: int, tokens: int) -> tuple[int, int]:
        """Take as much of this credit and these tokens as the pool has, and say how much that was."""
        credit, tokens = min(credit, allowance.credit_left), min(tokens, self.reachable_tokens(allowance))
        if credit or tokens:
            self._recall(allowance, tokens - allowance.tokens_left)
            allowance.credit_left -= credit
            allowance.tokens_left -= tokens
            self.entry_batch.keep(allowance)
            if allowance.is_expired:
                text = f"For late usage in {allowance.month:%B %Y}"
                self._book(Kind.ALLOWANCE_RESTORE, allowance.month, text, credit, tokens, "allowance_restored")
        return credit, tokens

    def give_back(self, month: date, credit: int, tokens: int, pool: str = MAIN_POOL) -> None:
        """Return what a corrected charge had taken. If the month is over, it expires or is carried over at once."""
        allowance = self.pool(month, pool)
        kept_credit, kept_tokens = self._put(allowance, credit, tokens)
        if allowance.is_expired:
            self._expire(month, credit, tokens)
            self._carry(allowance)
        else:
            self._expire(month, credit - kept_credit, tokens - kept_tokens)

    def grant(
        self, pool: PlanMonth, credit: int, tokens: int, text: str, facts: Mapping[str, Any], **columns: Any
    ) -> None:
        """Add to a pool's allowance or, with amounts below zero, take from it. What is used stays used."""
        if not (credit or tokens):
            return
        if pool.tokens_granted is not None:
            pool.tokens_granted += tokens
        if is_gain := credit > 0 or tokens > 0:
            credit, tokens = self._put(pool, credit, tokens)
        else:
            taken_credit, taken_tokens = self.spend(pool, -credit, -tokens)
            pool.credit_overused += -credit - taken_credit
            pool.tokens_overused += -tokens - taken_tokens
            self.entry_batch.keep(pool)
            credit, tokens = -taken_credit, -taken_tokens
        # Booked even if nothing moves, as a later change of plan works from its facts.
        self.entry_batch.add(
            self.account, Kind.ALLOWANCE, credit=credit, tokens=tokens, description=text, facts=facts, **columns
        )
        if is_gain and pool.is_expired:
            self._expire(pool.month, credit, tokens)

    def expire(self, pool: PlanMonth) -> None:
        pool.is_expired = True
        self.entry_batch.keep(pool)
        self._expire(pool.month, pool.credit_left, pool.tokens_left)

    def carry_up_to(self, pool: PlanMonth, cap: int) -> None:
        """Of an expired pool. With a cap, the next month must be open."""
        if cap != pool.carry_over_cap:
            pool.carry_over_cap = cap
            self.entry_batch.keep(pool)
        if pool.tokens_carried > cap:
            self._recall(pool, min(pool.tokens_carried - cap, self.reachable_tokens(self._following(pool))))
        self._carry(pool)

    def shrink_to_balance(self) -> None:
        """After tokens were taken away by hand, no month may promise more than the account has."""
        live = [each for each in self.pools.values() if not each.is_expired]
        missing = sum(each.tokens_left for each in live) - self.account.token_balance
        for allowance in live:
            missing -= self.spend(allowance, 0, max(0, missing))[1]

    def _following(self, pool: PlanMonth) -> PlanMonth:
        return self.pool(add_months(pool.month, 1), pool.pool)

    def _put(self, pool: PlanMonth, credit: int, tokens: int) -> tuple[int, int]:
        """What the pool gains, once its overuse is made up for."""
        owed_credit, owed_tokens = min(credit, pool.credit_overused), min(tokens, pool.tokens_overused)
        pool.credit_overused -= owed_credit
        pool.tokens_overused -= owed_tokens
        pool.credit_left += credit - owed_credit
        pool.tokens_left += tokens - owed_tokens
        self.entry_batch.keep(pool)
        return credit - owed_credit, tokens - owed_tokens

    def _carry(self, pool: PlanMonth) -> None:
        if (tokens := min(pool.tokens_left, pool.carry_over_cap - pool.tokens_carried)) <= 0:
            return
        pool.tokens_left -= tokens
        pool.tokens_carried += tokens
        self.entry_batch.keep(pool)
        following = self._following(pool)
        _, gained = self._put(following, 0, tokens)
        if following.is_expired:
            self._carry(following)
        else:
            text = f"Carried over from {pool.month:%B %Y}"
            self._book(Kind.ALLOWANCE_RESTORE, following.month, text, 0, gained, "carried_over")

    def _recall(self, pool: PlanMonth, tokens: int) -> None:
        """Undo this much of what the pool carried over."""
        if tokens <= 0:
            return
        following = self._following(pool)
        self._recall(following, tokens - following.tokens_left)
        following.tokens_left -= tokens
        pool.tokens_carried -= tokens
        pool.tokens_left += tokens
        self.entry_batch.keep(following)
        self.entry_batch.keep(pool)
        if not following.is_expired:
            text = f"Less carried over from {pool.month:%B %Y}"
            self._book(Kind.ALLOWANCE_EXPIRY, following.month, text, 0, -tokens, "carry_over_recalled")

    def _expire(self, month: date, credit: int, tokens: int) -> None:
        # Dated within its month, so that it lands on the same invoice as the grant.
        last_second = start_of_day(add_months(month, 1), self.zone) - timedelta(seconds=1)
        text = f"Unused in {month:%B %Y}"
        self._book(Kind.ALLOWANCE_EXPIRY, month, text, -credit, -tokens, "allowance_expired", last_second)

    def _book(
        self, kind: Kind, month: date, text: str, credit: int, tokens: int, line: str, at: datetime | None = None
    ) -> None:
        if credit or tokens:
            plan = self.plan_in(month)
            self.entry_batch.add(
                self.account,
                kind,
                credit=credit,
                tokens=tokens,
                description=text,
                facts={"line": line, "month": month.isoformat()},
                started_at=at or start_of_day(month, self.zone),
                ended_at=start_of_day(add_months(month, 1), self.zone),
                source_id=plan.plan_id if plan else None,
            )
