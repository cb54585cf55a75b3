"""What became of each row: rows = stored + duplicates + skipped + waiting + refused_rows."""

from collections import Counter
from dataclasses import dataclass, field, fields
from decimal import Decimal
from typing import Any, Self

from billing_portal.money import amount_text

MAX_LISTED_REFUSALS = 10_000


@dataclass
class Report:
    rows: int = 0
    stored: int = 0
    duplicates: int = 0
    skipped_by_rule: Counter[str] = field(default_factory=Counter)
    waiting_by_cause: Counter[str] = field(default_factory=Counter)
    refused_rows: int = 0
    refused: list[dict[str, Any]] = field(default_factory=list)
    # Of the stored calls.
    unrated: int = 0
    answered: int = 0
    talk_seconds: int = 0
    costs: dict[str, Decimal] = field(default_factory=dict)  # by currency
    # How the file was read.
    format: str | None = None
    timezone: str | None = None
    warnings: list[str] = field(default_factory=list)
    # How its rows were joined. `answered` and `talk_seconds` count rows, and the costs count calls.
    legs: int = 0  # stored rows that are billed as part of another's call
    trunks: list[str] = field(default_factory=list)
    trunks_are_named: bool = False  # rather than worked out

    @property
    def skipped(self) -> int:
        return self.skipped_by_rule.total()

    @property
    def waiting(self) -> int:
        return self.waiting_by_cause.total()

    @property
    def cost(self) -> Decimal | None:
        """None where the calls are in several currencies."""
        return sum(self.costs.values(), Decimal(0)) if len(self.costs) < 2 else None

    def refuse(self, line: int, reason: str) -> None:
        self.refused_rows += 1
        if len(self.refused) < MAX_LISTED_REFUSALS:
            self.refused.append({"line": line, "reason": reason})

    def warn(self, *warnings: str) -> None:
        self.warnings = list(dict.fromkeys([*self.warnings, *warnings]))

    def add(self, other: "Report") -> None:
        for name in ("rows", "stored", "duplicates", "refused_rows", "unrated", "answered", "talk_seconds", "legs"):
            setattr(self, name, getattr(self, name) + getattr(other, name))
        self.skipped_by_rule += other.skipped_by_rule
        self.waiting_by_cause += other.waiting_by_cause
        self.refused = [*self.refused, *other.refused][:MAX_LISTED_REFUSALS]
        for currency, cost in other.costs.items():
            self.costs[currency] = self.costs.get(currency, 0) + cost
        self.format, self.timezone = other.format or self.format, other.timezone or self.timezone
        self.trunks = sorted({*self.trunks, *other.trunks})
        self.trunks_are_named |= other.trunks_are_named
        self.warn(*other.warnings)

    def as_json(self) -> dict[str, Any]:
        return vars(self) | {
            "skipped": self.skipped,
            "waiting": self.waiting,
            "refused": sorted(self.refused, key=lambda refusal: refusal["line"]),
            "cost": None if self.cost is None else amount_text(self.cost),
            "costs": {currency: amount_text(cost) for currency, cost in self.costs.items()},
        }

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        report = cls(**{each.name: stored[each.name] for each in fields(cls) if each.name in stored})
        report.skipped_by_rule = Counter(report.skipped_by_rule)
        report.waiting_by_cause = Counter(report.waiting_by_cause)
        report.costs = {currency: Decimal(cost) for currency, cost in report.costs.items()}
        return report
