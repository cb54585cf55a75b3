"""Turning sums of ledger entries into a document's lines."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime
from typing import Any, NamedTuple

from django.db.models import TextChoices

from invoices.documents.rounding import round_keeping_sum
from ledger.models import CALL_COST_TYPES, METERED_COST_TYPES, CostType, Kind
from ledger.models.kinds import MEANINGS, Role
from ledger.wording import LineKind


class Section(TextChoices):
    """In the order of printing."""

    PLAN = "plan", "Plan and recurring fees"
    NUMBERS = "numbers", "Numbers"
    CALLS = "calls", "Calls"
    USAGE = "usage", "Other usage"
    ALLOWANCE = "allowance", "Allowance"
    ONE_OFF = "one_off", "One-off charges"
    DISCOUNTS = "discounts", "Discounts"
    COMMITMENTS = "commitments", "Minimum spend and term"
    ADJUSTMENTS = "adjustments", "Adjustments"
    TOP_UP = "top_up", "Prepaid credit"
    BROUGHT_OVER = "brought_over", "From our earlier billing system"


class LineKey(NamedTuple):
    """No two lines of a document share one."""

    section: str
    description: str
    earlier_month: str


class Line(NamedTuple):
    section: str
    description: str
    earlier_month: str  # "2026-03" for what happened before the document's period, else empty
    quantity: int | None
    seconds: int | None
    amount: int  # millionths, in whole minor units

    @property
    def key(self) -> LineKey:
        return LineKey(self.section, self.description, self.earlier_month)


class EntrySum(NamedTuple):
    earlier_month: str
    kind: str | None  # None for entries dated after the period
    cost_type: str
    label: str | None  # a call's destination, a reseller's customer, a top-up's entry id, or the description
    entries: int
    seconds: int
    units: int
    credit: int
    covered_credit: int
    allowance_credit: int
    first_sequence: int
    first_started_at: datetime
    facts: list[tuple[int, dict[str, Any]]] | None = None  # of the entries that have any, each after its sequence


INCLUDED_IN_PLAN = "Included in the plan"
USAGE_COST_TYPES = (*CALL_COST_TYPES, *METERED_COST_TYPES)  # what a partner's commission is paid on
_NAMED_BY_THEMSELVES = (Kind.PRORATION, Kind.DISCOUNT, Kind.SHORTFALL_REFUND)
_COUNTED_BY_FACTS = frozenset(LineKind)
_ORDER = {section: place for place, section in enumerate(Section.values)}
_COST_TYPES, _KINDS = dict(CostType.choices), dict(Kind.choices)


def is_billed(each: EntrySum) -> bool:
    return is_billed_kind(each.kind)


def is_billed_kind(kind: str | None) -> bool:
    return kind is not None and MEANINGS[kind].section is not None


def line_key(kind: str, cost_type: str, label: str | None, earlier_month: str) -> LineKey:
    """The line that bills such entries."""
    meaning = MEANINGS[kind]
    if kind == Kind.CALL:
        description = _destination(cost_type, label)
    elif kind == Kind.USAGE:
        description = ": ".join(filter(None, (_COST_TYPES[cost_type], label)))
    elif meaning.role == Role.ALLOWANCE:
        description = "Monthly credit"
    elif meaning.role == Role.CHARGE or kind in _NAMED_BY_THEMSELVES:
        description = _charge_name(kind, label)
    else:
        description = ": ".join(filter(None, (_KINDS[kind], label)))
    return LineKey(meaning.section or "", description, earlier_month)


def lines_from(sums: Iterable[EntrySum], currency: str) -> list[Line]:
    """The amounts add up to the entries' exact sum, rounded once."""
    totals: dict[LineKey, list[int]] = defaultdict(lambda: [0, 0, 0])

    def add(key: LineKey, amount: int, quantity: int = 0, seconds: int = 0) -> None:
        total = totals[key]
        total[0] += quantity
        total[1] += seconds
        total[2] += amount

    for each in filter(is_billed, sums):
        kind = each.kind or ""
        key = line_key(kind, each.cost_type, each.label, each.earlier_month)
        if kind in (Kind.CALL, Kind.USAGE):
            counts = (each.entries, each.seconds) if kind == Kind.CALL else (each.units,)
            add(key, each.covered_credit - each.credit, *counts)
            if each.covered_credit:
                add(LineKey(Section.ALLOWANCE.value, INCLUDED_IN_PLAN, each.earlier_month), -each.covered_credit)
        elif each.facts and kind != Kind.REFUND and each.facts[0][1]["line"] in _COUNTED_BY_FACTS:
            stated = (facts for _, facts in each.facts if not facts.get("is_continued"))
            add(key, -each.credit, each.units or sum(facts.get("quantity") or 0 for facts in stated))
        elif MEANINGS[kind].role == Role.CHARGE:
            add(key, -each.credit, each.units or each.entries)
        else:
            add(key, -each.credit)

    keys = sorted((key for key, total in totals.items() if any(total)), key=printing_order)
    amounts = round_keeping_sum([totals[key][2] for key in keys], currency)
    return [
        Line(*key, totals[key][0] or None, totals[key][1] or None, amount)
        for key, amount in zip(keys, amounts, strict=True)
    ]


def printing_order(key: LineKey) -> tuple[int, str, str, str]:
    return _ORDER[key.section], key.earlier_month, key.description.casefold(), key.description


def _destination(cost_type: str, label: str | None) -> str:
    if cost_type == CostType.CALL_PSTN_OUTGOING and label:
        return label
    return ": ".join(filter(None, (_COST_TYPES.get(cost_type, "Call"), label)))


def _charge_name(kind: str, label: str | None) -> str:
    if kind in (Kind.NUMBER, Kind.NUMBER_RENEWAL):
        return f"{_KINDS[kind]} {label or ''}".strip()
    return label or _KINDS[kind]
