"""How a call or other usage is paid: tokens first, in whole units, and credit for the rest."""

from collections.abc import Iterable
from datetime import date, datetime
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from ledger.catalogue.allowances import Allowances, load_allowances
from ledger.catalogue.plan_terms import Rule
from ledger.models import Account, Entry, PlanMonth
from ledger.models.plans import MAIN_POOL
from ledger.posting.entry_batch import EntryBatch
from ledger.shares import share
from tenants.models import Tenant


class Cover(NamedTuple):
    """What a plan offers towards one piece of usage."""

    allowance: PlanMonth | None = None  # the main pool, on a day with a plan
    rule: Rule | None = None
    tokens: int = 0
    # The other pools that those tokens are in, each with its part, in the order of spending.
    pools: tuple[tuple[PlanMonth, int], ...] = ()
    takes_main_tokens: bool = True
    # In the balance, but granted for other days of the month.
    idle_credit: int = 0
    has_several_pools: bool = False

    @property
    def unit_seconds(self) -> int:
        return self.rule.unit_seconds if self.rule else 60

    def split(self, cost: int, units: int) -> tuple[int, int]:
        """The credit and the tokens that pay this cost. What is free takes no tokens."""
        if self.rule is None or not cost or not units:
            return cost, 0
        token_units = min(units, self.tokens // self.rule.tokens_per_unit)
        return share(cost, units - token_units, units), token_units * self.rule.tokens_per_unit

    def room_for_others(self, held: int, tokens: int) -> int:
        """The most tokens that other holds may have beside these. One sum cannot vouch for several pools."""
        return -1 if self.has_several_pools else held + self.tokens - tokens

    def pool_tokens(self, tokens: int) -> list[tuple[str, int]]:
        """What `pools` pay of these tokens, as an entry records it."""
        parts = []
        for pool, usable in self.pools:
            if part := min(tokens, usable):
                parts.append((pool.pool, -part))
                tokens -= part
        return parts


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
        # Those of them that are in pools beside the main one: by hold, and by pool.
        self._pool_holds: dict[int, list[tuple[str, int]]] = {}
        self._held_in_pools: dict[str, int] = {}

    def note_pool_hold(self, hold_id: int, pool_tokens: list[tuple[str, int]]) -> None:
        self._pool_holds[hold_id] = pool_tokens
        for name, tokens in pool_tokens:
            self._held_in_pools[name] = self._held_in_pools.get(name, 0) - tokens

    def read_pool_holds(self, own_key: str) -> None:
        """For a new or renewed hold. A tenant with one pool makes no query."""
        if self.held_tokens and self.allowances and self.allowances.has_several_pools:
            others = Entry.objects.held().filter(tenant_id=self.account.tenant_id, pool_tokens__isnull=False)
            for hold_id, pool_tokens in others.exclude(idempotency_key=own_key).values_list("pk", "pool_tokens"):
                self.note_pool_hold(hold_id, pool_tokens or [])

    def release(self, hold_id: int, tokens: int) -> None:
        """The call has ended, so the tokens of its hold, which are negative, are free again."""
        self.held_tokens += tokens
        for name, part in self._pool_holds.pop(hold_id, ()):
            self._held_in_pools[name] += part

    def cover(self, cost_type: str, number: str, at: datetime) -> Cover:
        if (allowances := self.allowances) is None:
            return NO_COVER
        day = at.astimezone(allowances.zone).date()
        month = day.replace(day=1)
        main = allowances.open(month)
        allowance = main if allowances.plan_in(day) else None
        idle_credit = main.credit_left if main and not allowance and not main.is_expired else 0
        if not (offers := allowances.offers(day, cost_type, number)):
            return Cover(allowance, idle_credit=idle_credit)

        held = self.held_tokens - sum(self._held_in_pools.values())
        shared = max(0, allowances.usable_tokens(main) - held)
        usable = {name: shared if name == MAIN_POOL else self._usable_in(allowances, month, name) for name in offers}
        # A call has one unit, so pools that count in another than the first with tokens left are passed over.
        rule = next((each for name, each in offers.items() if usable[name] >= each.tokens_per_unit), None)
        rule = rule or next(reversed(offers.values()))
        names = [name for name, each in offers.items() if each.measure == rule.measure]
        pools = tuple((allowances.pools[month, name], usable[name]) for name in names if name and usable[name])
        takes_main_tokens = MAIN_POOL in names
        if not takes_main_tokens:
            shared = min(shared, allowances.usable_tokens(None))
        tokens = shared + sum(part for _, part in pools)
        return Cover(allowance, rule, tokens, pools, takes_main_tokens, idle_credit, allowances.has_several_pools)

    def _usable_in(self, allowances: Allowances, month: date, name: str) -> int:
        pool = allowances.pools.get((month, name))
        return max(0, allowances.reachable_tokens(pool) - self._held_in_pools.get(name, 0)) if pool else 0

    def charge(self, kind: str, cover: Cover, cost: int, units: int, started_at: datetime, **columns: Any) -> None:
        credit, tokens = cover.split(cost, units)
        if self.allowances and (cover.allowance or cover.pools):
            month = (cover.allowance or cover.pools[0][0]).month
            pool_tokens = cover.pool_tokens(tokens)
            from_pools = sum(
                self.allowances.spend(self.allowances.pools[month, name], 0, -part)[1] for name, part in pool_tokens
            )
            from_credit = from_main = 0
            if cover.allowance:
                wanted = tokens - from_pools if cover.takes_main_tokens else 0
                from_credit, from_main = self.allowances.spend(cover.allowance, credit, wanted)
            if cover.rule and not cost:
                # Should a re-rating give it a price, these are the pools that would have paid.
                pool_tokens = [(pool.pool, 0) for pool, _ in cover.pools] + [(MAIN_POOL, 0)] * cover.takes_main_tokens
            columns.update(
                allowance_month=month,
                allowance_credit=-from_credit,
                allowance_tokens=-from_pools - from_main,
                pool_tokens=pool_tokens,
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
        holds = Entry.objects.held().filter(tenant_id__in=limited)
        for pk, hold_id, tokens, pool_tokens in holds.values_list("tenant_id", "pk", "tokens", "pool_tokens"):
            spenders[pk].held_tokens -= tokens
            if pool_tokens:
                spenders[pk].note_pool_hold(hold_id, pool_tokens)
    return spenders


def reserves_tokens(account: Account) -> bool:
    """With no limit to protect, tokens simply go to whichever call ends first."""
    return account.has_had_holds and (account.lowest_balance is not None or account.max_daily_spend is not None)
