"""Decides which columns give the prices, fees and increments, and asks where two could."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from billing_portal.errors import Refusal
from billing_portal.tables import normalise_header, shown
from rating.deckfiles import shapes
from rating.deckfiles.answers import ALL, NONE, Questionnaire, listed
from rating.deckfiles.export import FURTHER_COLUMNS
from rating.deckfiles.further_terms import (
    INDETERMINATE,
    INTERSTATE,
    INTRASTATE,
    JURISDICTION,
    limit_columns,
    prices_by_jurisdiction,
)
from rating.deckfiles.grid import Column, Grid
from rating.deckfiles.headers import Role
from rating.deckfiles.picking import answer_for, find_column, pick
from rating.deckfiles.shapes import share

_NOTHING = re.compile(r"[^1-9]*|23:59(?::59)?|24:00(?::00)?")  # zero, or the end of a whole day


@dataclass(frozen=True)
class PriceColumns:
    """The columns that make one tariff. A file with time bands side by side has several."""

    price: Column
    first_price: Column | None
    connect_fee: Column | None
    first_increment: Column | None
    increment: Column | None
    band: str
    further: dict[str, Column] = field(default_factory=dict)  # by the field of DeckRow that each gives

    @property
    def columns(self) -> list[Column]:
        usual = (self.price, self.first_price, self.connect_fee, self.first_increment, self.increment)
        return [*filter(None, usual), *self.further.values()]


def price_candidates(grid: Grid) -> list[Column]:
    named = grid.with_role(Role.PRICE)
    if any(re.search(r"^(new|future)|new$", normalise_header(column.title)) for column in named):
        for column in named:
            if re.search(r"^(current|existing|present)|current$", normalise_header(column.title)):
                column.role = Role.OLD_PRICE
    named = grid.with_role(Role.PRICE) or grid.with_role(Role.FIRST_PRICE)
    return named or [column for column in grid.with_role(Role.UNKNOWN, Role.NAME) if _holds_prices(column)]


def choose_price_columns(grid: Grid, questionnaire: Questionnaire, *, is_ours: bool = False) -> list[PriceColumns]:
    candidates = price_candidates(grid)
    if by_jurisdiction := _jurisdiction_columns(grid, questionnaire, candidates, is_ours):
        tariffs = [_terms_of(by_jurisdiction.pop(INTERSTATE), "", grid, questionnaire)]
    else:
        tariffs = _price_columns(grid, questionnaire, candidates)
    limits = limit_columns(grid, is_ours=is_ours)
    if limits and questionnaire.answer("ignore_columns"):
        limits = {term: column for term, column in limits.items() if not _is_ignored(column, grid, questionnaire)}
    for tariff in tariffs:
        tariff.further.update(by_jurisdiction | limits)
    return tariffs


def _jurisdiction_columns(
    grid: Grid, questionnaire: Questionnaire, candidates: list[Column], is_ours: bool
) -> dict[str, Column]:
    answer = (questionnaire.answer if len(candidates) > 1 else questionnaire.given)("price_column") or ""
    if is_ours and (answer.lower() == JURISDICTION or (len(candidates) > 1 and not answer)):
        titles = FURTHER_COLUMNS | {INTERSTATE: "Cost per minute"}
        return {term: column for term, title in titles.items() for column in candidates if column.title == title}
    found = {}
    if answer.lower() == JURISDICTION and not (found := prices_by_jurisdiction(candidates)):
        text = (
            "The headers do not say which prices are interstate and intrastate. Give the interstate, intrastate and "
            "any indeterminate column in that order, as D+E+F, or one column for every call."
        )
        questionnaire.ask("price_column", text)
        questionnaire.settle()
    named = [find_column(grid, name) for name in answer.split("+")]
    if not found and len(set(named)) == len(named) in (2, 3) and all(named) and not find_column(grid, answer):
        found = dict(zip((INTERSTATE, INTRASTATE, INDETERMINATE), filter(None, named), strict=False))
    for column in found.values():
        column.role = Role.PRICE
    if found and (unused := [column.label for column in candidates if column not in found.values()]):
        questionnaire.warnings.append(
            f"These prices were left out: {listed(unused)}. To choose the columns yourself, give the interstate, "
            "intrastate and indeterminate ones in that order, as D+E+F."
        )
    return found


def _price_columns(grid: Grid, questionnaire: Questionnaire, candidates: list[Column]) -> list[PriceColumns]:
    bands = [column.band for column in candidates]
    has_bands = len(bands) > 1 and any(bands) and len(set(bands)) == len(bands)
    is_lone_band = len(bands) == 1 and any(bands) and not grid.with_role(Role.TIME_BAND)
    if is_lone_band and not questionnaire.answer("price_column"):
        _ask_about_lone_band(candidates[0], grid, questionnaire)
    if (has_bands or is_lone_band) and (questionnaire.answer("price_column") or "").lower() == ALL:
        prices = candidates
    else:
        if not candidates and not questionnaire.answer("price_column"):
            raise Refusal("No column holds prices. Give that column the header Rate, or name it with --price-column.")
        also = [(JURISDICTION, "Keep the prices by US jurisdiction")] if prices_by_jurisdiction(candidates) else []
        chosen = pick(
            grid, questionnaire, "price_column", "the price", candidates, required=True, bands=has_bands, also=also
        )
        if chosen is None and not candidates:
            questionnaire.settle()
        prices, bands = [chosen or candidates[0]], [""]
    # An unnamed rival of the chosen price is settled too, and needs no second question.
    for column in prices + [column for column in candidates if column.role is Role.UNKNOWN]:
        column.role = Role.PRICE
    return [_terms_of(price, band, grid, questionnaire) for price, band in zip(prices, bands, strict=True)]


def _ask_about_lone_band(price: Column, grid: Grid, questionnaire: Questionnaire) -> None:
    questionnaire.ask(
        "price_column",
        f"The only prices are in {price.label}, which names a time band. Take that column for every hour, or keep "
        "the band, so that it prices its own hours only?",
        [(answer_for(price, grid), "Use these prices at every hour"), (ALL, "Keep the time band")],
    )


def ask_about_unmodelled_columns(grid: Grid, questionnaire: Questionnaire, tariffs: list[PriceColumns]) -> None:
    used = {column for tariff in tariffs for column in tariff.columns}
    suspects = grid.with_role(Role.UNMODELLED) + [c for c in grid.with_role(Role.UNKNOWN) if _holds_prices(c)]
    examples = {column: cell for column in suspects if column not in used and (cell := _first_amount(column, grid))}
    if not examples:
        return
    open_columns = [column for column in examples if not _is_ignored(column, grid, questionnaire)]
    if open_columns:
        places = listed(
            f"{column.label} ({shown(examples[column])} on line {grid.line_of(column, examples[column])})"
            for column in open_columns
        )
        questionnaire.ask(
            "ignore_columns",
            f"The file has pricing terms that cannot be applied: {places}. Without them, calls may be priced "
            "differently from the carrier's bill.",
            [(",".join(answer_for(column, grid) for column in examples), "Import without them")],
        )
    else:
        questionnaire.warnings.append(
            f"Left out of the prices, as told: {listed(column.label for column in examples)}."
        )


def _is_ignored(column: Column, grid: Grid, questionnaire: Questionnaire) -> bool:
    answer = questionnaire.answer("ignore_columns") or ""
    return answer.lower() in (ALL, "yes") or column in [
        find_column(grid, name) for name in [answer, *answer.split(",")]
    ]


def _first_amount(column: Column, grid: Grid) -> str | None:
    """The first cell that is not zero, on a row that is not refused anyway."""
    cells = (cell for line, cell in zip(grid.lines, column.cells, strict=True) if cell and line not in grid.faults)
    return next((cell for cell in cells if not _NOTHING.fullmatch(cell)), None)


def _terms_of(price: Column, band: str, grid: Grid, questionnaire: Questionnaire) -> PriceColumns:
    def for_this_band(role: Role) -> list[Column]:
        columns = [column for column in grid.with_role(role) if any(column.cells)]
        return [c for c in columns if c.band == price.band] or [c for c in columns if not c.band] or columns

    fee = pick(grid, questionnaire, "connect_fee_column", "the connect fee", for_this_band(Role.CONNECT_FEE))
    first, step = _increments(grid, questionnaire, for_this_band(Role.FIRST_INCREMENT), for_this_band(Role.INCREMENT))
    first_price = next((column for column in for_this_band(Role.FIRST_PRICE) if column.band in ("", price.band)), None)
    return PriceColumns(price, first_price, fee, first, step, band)


def _increments(
    grid: Grid, questionnaire: Questionnaire, firsts: list[Column], steps: list[Column]
) -> tuple[Column | None, Column | None]:
    unnamed = [column for column in grid.with_role(Role.UNKNOWN) if _may_hold_increments(column)]
    is_plain = len(firsts) <= 1 and len(steps) <= 1 and bool(not unnamed or (firsts and steps))
    is_plain = is_plain or (
        not firsts and len(steps) == 1 and any(map(shapes.looks_like_increments, steps[0].sample()))
    )
    answer = questionnaire.given("increment_column") if is_plain else questionnaire.answer("increment_column")
    if answer is None and is_plain:
        return (firsts[0] if firsts else None), (steps[0] if steps else None)
    if answer and answer.lower() == NONE:
        return None, None
    named = [find_column(grid, name) for name in (answer or "").split("+")]
    if all(named) and len(named) <= 2:
        return (named[0] if len(named) == 2 else None), named[-1]
    candidates = sorted(firsts + steps + unnamed, key=lambda column: column.position)
    pairs = [
        (f"{answer_for(first, grid)}+{answer_for(step, grid)}", f"First {first.label}, then {step.label}")
        for first, step in pairwise(candidates)
    ]
    singles = [(answer_for(column, grid), f"{column.label} for both") for column in candidates]
    text = f"Which columns give the billing increments: {listed(column.label for column in candidates) or 'none'}?"
    questionnaire.ask("increment_column", text, [*pairs, *singles, (NONE, "None of them")])
    return None, None


def _may_hold_increments(column: Column) -> bool:
    values = {cell.strip() for cell in column.sample() if not shapes.looks_like_words(cell)}
    return bool(values) and values <= shapes.USUAL_INCREMENTS and (not column.title or bool(values & {"6", "30", "60"}))


def _holds_prices(column: Column) -> bool:
    cells = column.sample()
    return share(cells, shapes.looks_like_amount) >= 0.5 and any(map(shapes.looks_like_price, cells))
