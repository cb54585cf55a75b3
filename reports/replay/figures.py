"""What a replay adds up."""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from datetime import date
from decimal import Decimal

ZERO = Decimal(0)


@dataclass(slots=True)
class Figures:
    """In one currency. A margin counts the calls that have a buy cost, and a price before or after."""

    calls: int = 0
    talk_seconds: int = 0
    unpriced_before: int = 0  # calls without a price on the side that is replayed
    unpriced_after: int = 0
    revenue_before: Decimal = ZERO
    revenue_after: Decimal = ZERO
    cost_before: Decimal = ZERO
    cost_after: Decimal = ZERO
    margin_before: Decimal = ZERO
    margin_after: Decimal = ZERO

    def add(self, other: "Figures") -> None:
        for name in _NAMES:
            setattr(self, name, getattr(self, name) + getattr(other, name))

    @property
    def revenue_change(self) -> Decimal:
        return self.revenue_after - self.revenue_before

    @property
    def cost_change(self) -> Decimal:
        return self.cost_after - self.cost_before

    @property
    def margin_change(self) -> Decimal:
        return self.margin_after - self.margin_before


_NAMES = [field.name for field in fields(Figures)]


@dataclass(frozen=True)
class Line:
    name: str
    currency: str
    figures: Figures
    tenant_id: int | None = None


@dataclass(frozen=True)
class Replay:
    candidate: str
    since: date
    until: date
    totals: list[Line]  # one for each currency
    by_tenant: list[Line]
    by_destination: list[Line]


def summed(lines: Iterable[Line]) -> list[Line]:
    """One line for each name, currency and tenant, the largest change first."""
    sums: dict[tuple[str, str, int | None], Figures] = {}
    for line in lines:
        sums.setdefault((line.name, line.currency, line.tenant_id), Figures()).add(line.figures)
    return sorted(
        (Line(name, currency, figures, tenant_id) for (name, currency, tenant_id), figures in sums.items()),
        key=lambda line: (-abs(line.figures.revenue_change) - abs(line.figures.cost_change), line.name),
    )
