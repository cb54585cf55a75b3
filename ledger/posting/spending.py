"""How a call or other usage is paid: tokens first, in whole units, and credit for the rest."""

from collections.abc import Iterable
from datetime import datetime
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from ledger.catalogue.allowances import Allowances, load_allowances
from ledger.catalogue.plan_terms import Rule
from ledger.models import Account, Entry, PlanMonth
from ledger.months import month_of
from ledger.posting.entry_batch import EntryBatch
from ledger.shares import share
from tenants.models import Tenant


class Cover(NamedTuple):
    """What a plan offers towards one piece of usage."""

    allowance: PlanMonth | None = None
    rule: Rule | None = None
    tokens: int = 0

    @property
    def unit_seconds(self) -> int:
        return self.rule.unit_seconds if self.rule else 60

    def split(self, cost: int, units: int) -> tuple[int, int]:
        """The credit and the tokens that pay this cost. What is free takes no tokens."""
        if self.rule is None or not cost or not units:
            return cost, 0
        token_units = min(units, self.tokens // self.rule.tokens_per_unit)
        return share(cost, units - token_units, units), token_units * self.rule.tokens_per_unit


NO_COVER = Cover()


class Spender:
    """Books usage on one locked account."""

    def __init__(self, entry_batch: EntryBatch, account: Account, allowances: Allowances | None) -> None:
        self.entry_batch = entry_batch
        self.account = account
        self.allowances = allowances
        self.capped_zone: ZoneInfo | None = None
        # Tokens promised to calls in progress. Were others to take them, those calls would overdraw the account.
        self.held_tokens = 0

    def cover(self, cost_type: str, number: str, at: datetime) -> Cover:
        if self.allowances is None:
            return NO_COVER
        month = month_of(at, self.allowances.zone)
        allowance = self.allowances.open(month)
        rule = self.allowances.rule_for(month, cost_type, number)
        tokens = max(0, self.allowances.usable_tokens(allowance) - self.held_tokens) if rule else 0
        return Cover(allowance, rule, tokens)

    def charge(self, kind: str, cover: Cover, cost: int, units: int, started_at: datetime, **columns: Any) -> None:
        credit, tokens = cover.split(cost, units)
        if self.allowances and cover.allowance:
            from_credit, from_tokens = self.allowances.spend(cover.allowance, credit, tokens)
            columns.update(
                allowance_month=cover.allowance.month, allowance_credit=-from_credit, allowance_tokens=-from_tokens
            )
        if self.capped_zone:
            self._count_towards_daily_cap(credit, started_at, self.capped_zone)
        self.entry_batch.add(
            self.account,
            kind,
            credit=-credit,
            tokens=-tokens,
            covered_credit=cost - credit,
            units=units,
            tokens_per_unit=cover.rule.tokens_per_unit if cover.rule else 0,
            started_at=started_at,
            **columns,
        )

    def _count_towards_daily_cap(self, credit: int, started_at: datetime, zone: ZoneInfo) -> None:
        today = self.entry_batch.now.astimezone(zone).date()
        if started_at.astimezone(zone).date() >= today:
            earlier = self.account.spent_on_day if self.account.spend_day == today else 0
            self.account.spend_day, self.account.spent_on_day = today, earlier + credit


def load_spenders(entry_batch: EntryBatch, accounts: Iterable[Account]) -> dict[int, Spender]:
    by_tenant = {account.tenant_id: account for account in accounts}
    allowances = load_allowances(entry_batch, by_tenant.values())
    spenders = {pk: Spender(entry_batch, account, allowances.get(pk)) for pk, account in by_tenant.items()}
    if capped := [pk for pk, account in by_tenant.items() if account.max_daily_spend is not None]:
        for pk, zone in Tenant.objects.filter(pk__in=capped).values_list("pk", "timezone"):
            spenders[pk].capped_zone = ZoneInfo(zone)
    if limited := [pk for pk in allowances if reserves_tokens(by_tenant[pk])]:
        for pk, tokens in Entry.objects.held().filter(tenant_id__in=limited).values_list("tenant_id", "tokens"):
            spenders[pk].held_tokens -= tokens
    return spenders


def reserves_tokens(account: Account) -> bool:
    """With no limit to protect, tokens simply go to whichever call ends first."""
    return account.has_had_holds and (account.lowest_balance is not None or account.max_daily_spend is not None)
