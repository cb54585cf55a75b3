"""What each line of a document says, as a kind and figures, from which it can be written in any language or format."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from invoices.documents.lines import INCLUDED_IN_PLAN, EntrySum, Line, LineKey, Section, is_billed, line_key
from invoices.documents.rounding import rounded
from ledger.models import Kind, Plan
from ledger.models.kinds import MEANINGS, Role
from ledger.wording import LineKind

Facts = dict[str, Any]

# A line with one of these shows the sum that its amount comes from.
_FIGURES = frozenset(("unit_price", "total"))


def facts_of_lines(lines: Sequence[Line], sums: Iterable[EntrySum], currency: str) -> list[Facts]:
    """One for each line, in their order. Quantity, seconds and amount are the line's own."""
    stated: dict[LineKey, list[tuple[int, Facts]]] = defaultdict(list)
    plain: dict[LineKey, Facts] = {}
    exact = Counter[LineKey]()
    for each in filter(is_billed, sums):
        key = line_key(each.kind or "", each.cost_type, each.label, each.earlier_month)
        plain.setdefault(key, _from_columns(each))
        exact[key] -= each.credit
        if each.facts and key.section != Section.ALLOWANCE:
            stated[key] += each.facts
        if each.covered_credit:
            plain[LineKey(Section.ALLOWANCE.value, INCLUDED_IN_PLAN, each.earlier_month)] = {"line": "included_in_plan"}
    said = [_merged(stated[line.key]) or plain[line.key] for line in lines]
    for line, facts in zip(lines, said, strict=True):
        has_arithmetic = any(_FIGURES & each.keys() for _, each in stated[line.key])
        if has_arithmetic and line.amount != rounded(exact[line.key], currency):
            facts["is_rounded_to_add_up"] = True
    return said


def in_order_of_days(lines: Sequence[Line], facts: Sequence[Facts]) -> tuple[list[Line], list[Facts]]:
    """Among the rentals and the discounts, those of one name by their days. By its words, April precedes March.

    The plans of a month stand together, each followed by its unused days, so that a change reads as it happened.
    """
    places: dict[object, int] = {}
    keyed = []
    for place, (line, said) in enumerate(zip(lines, facts, strict=True)):
        day = line.section in (Section.PLAN, Section.DISCOUNTS) and (said.get("first_day") or said.get("month"))
        group = (line.section, line.earlier_month, said.get("name")) if day else place
        subscription, is_unused = 0, False
        if day and said.get("plan_kind") == Plan.Kind.PLAN:
            group = (line.section, line.earlier_month, None)
            subscription, is_unused = said.get("subscription") or 0, line.amount < 0
        keyed.append((places.setdefault(group, place), subscription, day or "", is_unused, place))
    order = [place for *_, place in sorted(keyed)]
    return [lines[place] for place in order], [facts[place] for place in order]


def facts_of_credit(
    lines: Sequence[Line], billed: Iterable[tuple[Line, Facts]], goodwill: Mapping[LineKey, int] | None = None
) -> list[Facts]:
    """A credit note's lines say what the lines that they credit said."""
    originals = {line.key: (line, facts) for line, facts in billed}
    categories: dict[str, Counter[str]] = defaultdict(Counter)
    for key, share in (goodwill or {}).items():
        if share and key in originals:
            categories[key.section][originals[key][1].get("revenue_category", "")] += share
    credited = []
    for line in lines:
        original, facts = originals.get(line.key, (None, {"line": "part_of_document"}))
        if original is None and any(categories[line.section]):
            # In millionths, so that the accountant's books take it off the revenue that it came from.
            facts = facts | {"revenue_shares": dict(categories[line.section])}
        is_part = original is None or abs(original.amount) != abs(line.amount)
        credited.append(facts | {"is_credit": True} | ({"is_part_credit": True} if is_part else {}))
    return credited


def _from_columns(each: EntrySum) -> Facts:
    """For entries that state no facts, such as calls. The kind of line is the kind of entry."""
    if MEANINGS[each.kind or ""].role == Role.ALLOWANCE:
        return {"line": "monthly_credit"}
    named = {"cost_type": each.cost_type, "destination" if each.kind == Kind.CALL else "name": each.label}
    return {"line": each.kind, **{name: value for name, value in named.items() if value}}


def _merged(stated: list[tuple[int, Facts]]) -> Facts | None:
    entries = [facts for _, facts in sorted(stated, key=lambda each: each[0]) if not facts.get("is_continued")]
    if not entries:
        return None
    if "total" in entries[-1] and entries[-1]["line"] != LineKind.LEAVING_CHARGE:
        # Each entry of a month's discount or shortfall revises the one before.
        return {name: value for name, value in entries[-1].items() if name != "part"}
    parts: list[Facts] = []
    for facts in entries:
        alike = (part for part in parts if part | {"quantity": None} == facts | {"quantity": None})
        if facts.get("quantity") and (part := next(alike, None)):
            part["quantity"] += facts["quantity"]
        else:
            parts.append(dict(facts))
    if len(parts) == 1:
        return parts[0]
    shared = {name: value for name, value in parts[0].items() if all(part.get(name) == value for part in parts)}
    return shared | {"line": LineKind.SEVERAL, "parts": parts}
