"""Settles prefixes that a file lists more than once."""

from collections import Counter
from operator import attrgetter, itemgetter

from rating.deckfiles.answers import Questionnaire, listed
from rating.deckfiles.further_terms import LABELS
from rating.deckfiles.origins import CHOSEN
from rating.deckfiles.results import AMOUNT_FIELDS, BLOCKED, DELETED, INACTIVE, DeckRow, RefusedRow
from rating.scopes import SCOPE_FIELDS

LEAVE_OUT = "leave-out"
_CHOICES = [
    (LEAVE_OUT, "Leave both out"),
    ("highest", "Keep the highest"),
    ("lowest", "Keep the lowest"),
    ("first", "Keep the first"),
    ("last", "Keep the last"),
]
_identity = attrgetter("effective_from", *SCOPE_FIELDS)
_terms = attrgetter(
    *AMOUNT_FIELDS, "first_increment", "billing_increment", "grace_seconds", "per_call", "status", "effective_to"
)


def prefer_chosen_origin(rows: list[DeckRow]) -> list[DeckRow]:
    """The chosen origin's price for a prefix replaces the price for every caller."""
    covered = {(row.prefix, row.time_band, row.direction) for row in rows if row.origin_prefixes is CHOSEN}
    return [
        row._replace(origin_prefixes=()) if row.origin_prefixes else row
        for row in rows
        if row.origin_prefixes or (row.prefix, row.time_band, row.direction) not in covered
    ]


def settle_duplicates(rows: list[DeckRow], questionnaire: Questionnaire) -> tuple[list[DeckRow], list[RefusedRow]]:
    """The rows to keep, and those left out because they clash."""
    counts = Counter(map(itemgetter(0), rows))
    if len(counts) == len(rows):
        return rows, []
    kept: list[DeckRow | None] = list(rows)
    firsts: dict[object, int] = {}
    repeats: dict[int, list[DeckRow]] = {}
    for index, row in enumerate(rows):
        if counts[row.prefix] > 1 and (first := firsts.setdefault(_identity(row), index)) != index:
            repeats.setdefault(first, [rows[first]]).append(row)
            kept[index] = None
    clashes = {}
    for first, group in repeats.items():
        # A code that moves to another destination is deleted and added in the same file.
        live = [row for row in group if row.status not in (DELETED, INACTIVE)] or group[:1]
        kept[first] = live[0]
        if len(set(map(_terms, live))) > 1 and any(row.status != BLOCKED for row in live):
            clashes[first] = live
    if agreeing := [rows[first].prefix for first in repeats if first not in clashes]:
        questionnaire.reading.append(f"Prefixes that repeat without a clash count once: {listed(agreeing)}.")
    refused = []
    answer = _ask(list(clashes.values()), questionnaire) if clashes else None
    for first, group in clashes.items():
        kept[first] = _winner(group, answer)
        if kept[first] is None:
            refused.extend(_refusals(group))
    return list(filter(None, kept)), refused


def _ask(clashes: list[list[DeckRow]], questionnaire: Questionnaire) -> str | None:
    described = listed(
        (f"{group[0].prefix} is {listed((f'{_price(r, group[:9])} on line {r.line}' for r in group[:9]), ' and ')}"
         for group in clashes),
        "; ",
    )  # fmt: skip
    text = f"A prefix has more than one price: {described}. If both are left out, a shorter prefix prices those calls."
    answer = questionnaire.choose("duplicates", text, _CHOICES)
    if answer and answer != LEAVE_OUT:
        questionnaire.warnings.append(f"Where a prefix has more than one price, the {answer} was kept: {described}.")
    return answer


def _winner(group: list[DeckRow], answer: str | None) -> DeckRow | None:
    if answer in ("first", "last"):
        return group[0 if answer == "first" else -1]
    if answer in ("highest", "lowest"):
        pick = max if answer == "highest" else min
        return pick(group, key=lambda row: (row.status == BLOCKED, row.cost_per_minute, row.connect_fee))
    return None


def _refusals(group: list[DeckRow]) -> list[RefusedRow]:
    first = group[0]
    second = next(row for row in group if _terms(row) != _terms(first))
    refused = []
    for row in group:
        other = second if _terms(row) == _terms(first) else first
        here, there = _price(row, [other]), _price(other, [row])
        refused.append(RefusedRow(row.line, f"prefix {row.prefix} is {here} here and {there} on line {other.line}"))
    return refused


def _price(row: DeckRow, rivals: list[DeckRow]) -> str:
    """The row's price, with its other terms where the price alone does not tell it from its rivals."""
    if row.status == BLOCKED:
        return BLOCKED
    text = f"{row.cost_per_minute:f}"
    if any(rival.cost_per_minute == row.cost_per_minute and _terms(rival) != _terms(row) for rival in rivals):
        terms = {
            "fee": f"{row.connect_fee:f}",
            "first price": row.first_cost_per_minute,
            "first increment": row.first_increment,
            "increment": row.billing_increment,
            "until": row.effective_to,
            **{label: getattr(row, term) or None for term, label in LABELS.items()},
        }
        text += f" ({', '.join(f'{name} {value}' for name, value in terms.items() if value is not None)})"
    return text
