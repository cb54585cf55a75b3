"""What a charge comes to after every refund, re-rating, reversal and credit note."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any

from django.db.models import QuerySet

from ledger.models import CHARGE_KINDS, Entry, Kind
from ledger.models.plans import MAIN_POOL


@dataclass(slots=True)
class Net:
    """A charge and its corrections together. Unlike an entry's, the amounts are positive where the tenant pays."""

    charge_id: int
    tenant_id: int
    call_id: int | None
    cost_type: str
    started_at: datetime
    ended_at: datetime | None
    units: int
    tokens_per_unit: int
    allowance_month: date | None
    customer_id: int | None = None

    credit: int = 0
    tokens: int = 0
    covered_credit: int = 0
    allowance_credit: int = 0
    allowance_tokens: int = 0
    # What was given back as a favour, which a later re-rating must not take again.
    refunded_credit: int = 0
    refunded_tokens: int = 0
    is_reversed: bool = False
    # Of `allowance_tokens`, by pool, those from beside the main one, in the order of spending. The main pool stands at
    # 0 if it has paid, or would have.
    pool_tokens: dict[str, int] = field(default_factory=dict)

    def include(
        self,
        kind: str,
        credit: int,
        tokens: int,
        covered: int,
        from_credit: int | None,
        from_tokens: int | None,
        pool_tokens: Sequence[tuple[str, int]] | None = None,
    ) -> None:
        self.credit -= credit
        self.tokens -= tokens
        self.covered_credit += covered
        self.allowance_credit -= from_credit or 0
        self.allowance_tokens -= from_tokens or 0
        for pool, part in pool_tokens or ():
            self.pool_tokens[pool] = self.pool_tokens.get(pool, 0) - part
        if (from_tokens or 0) < sum(part for _, part in pool_tokens or ()):
            self.pool_tokens.setdefault(MAIN_POOL, 0)
        self.is_reversed |= kind == Kind.REVERSAL
        if kind in (Kind.REFUND, Kind.PRORATION, Kind.CREDIT_NOTE):
            self.refunded_credit += credit
            self.refunded_tokens += tokens

    def back_to_pools(self, tokens: int) -> list[tuple[str, int]]:
        """Which of these tokens return to pools beside the main one. The last to be spent are the first to return."""
        beyond_main = tokens - (self.allowance_tokens - sum(self.pool_tokens.values()))
        parts = []
        for pool, spent in reversed(self.pool_tokens.items()):
            if (part := min(beyond_main, spent)) > 0:
                parts.append((pool, part))
                beyond_main -= part
        return parts


_IDENTITY = (
    *("id", "tenant_id", "call_id", "cost_type", "started_at", "ended_at"),
    *("units", "tokens_per_unit", "allowance_month", "customer_id"),
)
_AMOUNTS = ("kind", "credit", "tokens", "covered_credit", "allowance_credit", "allowance_tokens", "pool_tokens")


def nets_of(entries: QuerySet[Entry], kinds: Collection[str] = CHARGE_KINDS) -> list[Net]:
    """For the booked charges among these entries, in the order of booking. Two queries; keep it to a batch."""
    nets: dict[int, Net] = {}
    charges = entries.filter(kind__in=kinds, sequence__isnull=False).order_by("tenant_id", "sequence")
    row: Any
    for row in charges.values_list(*_IDENTITY, *_AMOUNTS):
        net = nets[row[0]] = Net(*row[: len(_IDENTITY)])
        net.include(*row[len(_IDENTITY) :])
    for row in Entry.objects.filter(corrects_id__in=list(nets)).values_list("corrects_id", *_AMOUNTS):
        nets[row[0]].include(*row[1:])
    return list(nets.values())
