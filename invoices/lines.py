"""Turning sums of ledger entries into a document's lines."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

from django.db.models import TextChoices

from invoices.rounding import round_keeping_sum
from ledger.models import CostType, Kind
from ledger.models.kinds import MEANINGS, Role


class Section(TextChoices):
    """In the order of printing."""

    PLAN = "plan", "Plan and recurring fees"
    NUMBERS = "numbers", "Numbers"
    CALLS = "calls", "Calls"
    USAGE = "usage", "Other usage"
    ALLOWANCE = "allowance", "Allowance"
    ONE_OFF = "one_off", "One-off charges"
    ADJUSTMENTS = "adjustments", "Adjustments"
    TOP_UP = "top_up", "Prepaid credit"


class Line(NamedTuple):
    section: str
    description: str
    earlier_month: str  # "2026-03" for what happened before the document's period, else empty
    quantity: int | None
    seconds: int | None
    amount: int  # millionths, in whole minor units


class EntrySum(NamedTuple):
    earlier_month: str
    kind: str | None  # None for entries dated after the period
    cost_type: str
    label: str | None  # a call's destination, a top-up's entry id, or the entry's description
    entries: int
    seconds: int
    units: int
    credit: int
    covered_credit: int
    allowance_credit: int
    first_sequence: int
    first_started_at: datetime


_ORDER = {section: place for place, section in enumerate(Section.values)}
_COST_TYPES, _KINDS = dict(CostType.choices), dict(Kind.choices)
_CALLS = Section.CALLS.value


def is_billed(each: EntrySum) -> bool:
    return each.kind is not None and MEANINGS[each.kind].section is not None


def lines_from(sums: Iterable[EntrySum], currency: str) -> list[Line]:
    """The amounts add up to the entries' exact sum, rounded once."""
    totals: dict[tuple[str, str, str], list[int]] = defaultdict(lambda: [0, 0, 0])

    def add(section: str, description: str, month: str, amount: int, quantity: int = 0, seconds: int = 0) -> None:
        total = totals[section, description, month]
        total[0] += quantity
        total[1] += seconds
        total[2] += amount

    for each in filter(is_billed, sums):
        kind, month = each.kind or "", each.earlier_month
        role, section = MEANINGS[kind].role, MEANINGS[kind].section or ""
        if kind in (Kind.CALL, Kind.USAGE):
            price = each.covered_credit - each.credit
            if kind == Kind.CALL:
                add(_CALLS, _destination(each), month, price, each.entries, each.seconds)
            else:
                add(Section.USAGE, _COST_TYPES[each.cost_type], month, price, each.units)
            if each.covered_credit:
                add(Section.ALLOWANCE, "Included in the plan", month, -each.covered_credit)
        elif role == Role.ALLOWANCE:
            add(Section.ALLOWANCE, "Monthly credit", month, -each.credit)
        elif role == Role.CHARGE:
            add(section, _charge_name(each), month, -each.credit, each.units or each.entries)
        else:
            add(section, ": ".join(filter(None, (_KINDS[kind], each.label))), month, -each.credit)

    keys = sorted((key for key, total in totals.items() if any(total)), key=_printing_order)
    amounts = round_keeping_sum([totals[key][2] for key in keys], currency)
    return [
        Line(*key, totals[key][0] or None, totals[key][1] or None, amount)
        for key, amount in zip(keys, amounts, strict=True)
    ]


def _printing_order(key: tuple[str, str, str]) -> tuple[int, str, str, str]:
    section, description, month = key
    return _ORDER[section], month, description.casefold(), description


def _destination(each: EntrySum) -> str:
    if each.cost_type == CostType.CALL_PSTN_OUTGOING and each.label:
        return each.label
    return ": ".join(filter(None, (_COST_TYPES.get(each.cost_type, "Call"), each.label)))


def _charge_name(each: EntrySum) -> str:
    kind = _KINDS[each.kind or ""]
    if each.kind in (Kind.NUMBER, Kind.NUMBER_RENEWAL):
        return f"{kind} {each.label or ''}".strip()
    return each.label or kind
