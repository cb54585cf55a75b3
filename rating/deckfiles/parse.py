"""Reads a deck file from its bytes to its rows."""

from collections.abc import Callable, Iterable, Sequence
from datetime import UTC, tzinfo
from itertools import repeat
from typing import Any

from billing_portal.errors import Refusal
from billing_portal.tables import BadCell, Limits, Source, Table, open_table
from billing_portal.tables.limits import MEGABYTE
from rating.deckfiles.answers import Answers, Questionnaire, listed
from rating.deckfiles.bands import choose_bands
from rating.deckfiles.code_columns import choose_code_column
from rating.deckfiles.codes import check_rate_count
from rating.deckfiles.columns import check_roles_against_content, choose_name_column, choose_start_column
from rating.deckfiles.countries import check_names
from rating.deckfiles.directions import read_directions
from rating.deckfiles.duplicates import prefer_chosen_origin, settle_duplicates
from rating.deckfiles.export import is_our_export
from rating.deckfiles.further_terms import GRACE, INTRASTATE, LABELS, read_further_terms
from rating.deckfiles.grid import Column, Grid
from rating.deckfiles.headers import Role
from rating.deckfiles.increments import read_increments
from rating.deckfiles.layout import PREVIEW_ROWS, Layout, choose_layout
from rating.deckfiles.notes import Prose, holds_a_whole_row, refuse_shifted_rows, remove_notes
from rating.deckfiles.origins import CHOSEN, choose_origins
from rating.deckfiles.periods import read_periods
from rating.deckfiles.prefixes import Prefixes, read_prefixes
from rating.deckfiles.price_columns import PriceColumns, ask_about_unmodelled_columns, choose_price_columns
from rating.deckfiles.prices import Money
from rating.deckfiles.results import BLOCKED, DELETED, ZERO, DeckRow, ParsedDeck, RefusedRow
from rating.deckfiles.statuses import read_flags, read_statuses

DECK_LIMITS = Limits(file_bytes=200 * MEGABYTE, unpacked_bytes=500 * MEGABYTE, lines=1_100_000)
LONGEST_DESTINATION = 255
_COVER_ROWS = 40

Fields = dict[str, Sequence[Any]]  # a value for each row of the grid, by the name of the DeckRow field


def parse_deck(
    source: Source,
    answers: Answers | None = None,
    *,
    remembered: Answers | None = None,
    name: str | None = None,
    currency: str | None = None,
    zone: tzinfo = UTC,
    progress: Callable[[float], object] = lambda fraction: None,
) -> ParsedDeck:
    """Read a deck, or raise `DeckQuestions` for what must be answered first, or a `Refusal` if nothing can help.

    `currency` is the deck's, and `zone` is for dates whose zone the file does not state.
    """
    questionnaire = Questionnaire(answers or {}, remembered or {})
    with open_table(source, name=name, limits=DECK_LIMITS) as table:
        layout = choose_layout(table, questionnaire)
        questionnaire.recognise_layout(layout.titles, layout.width)
        questionnaire.reading.append(_describe(table, layout))
        grid = Grid(table, layout, progress)
        return _read_grid(table, layout, grid, questionnaire, currency, zone)


def _read_grid(
    table: Table, layout: Layout, grid: Grid, questionnaire: Questionnaire, currency: str | None, zone: tzinfo
) -> ParsedDeck:
    is_ours = is_our_export(layout.titles)
    check_roles_against_content(grid)
    codes = choose_code_column(grid, questionnaire)
    tariffs = choose_price_columns(grid, questionnaire, is_ours=is_ours)
    prices = [tariff.price for tariff in tariffs]
    notes = {} if is_ours else remove_notes(grid, layout, [codes, *grid.with_role(Role.COUNTRY_CODE)], prices)
    prose = Prose(_letter(table, layout) + list(notes.values()))
    if notes:
        questionnaire.reading.append(f"Notes and totals were passed over on line {listed(notes)}.")
    _require_rows(table, grid)
    if not table.is_workbook:
        refuse_shifted_rows(grid, layout, prices)
    ask_about_unmodelled_columns(grid, questionnaire, tariffs)

    has_bands = choose_bands(grid, questionnaire, keep_all=is_ours)
    origins = choose_origins(table, layout, grid, questionnaire, keep_all=is_ours)
    _require_rows(table, grid)
    start = choose_start_column(grid, questionnaire)
    shared = _shared_fields(grid, prices[0], questionnaire, has_bands=has_bands)
    shared["origin_prefixes"] = origins
    shared["direction"] = read_directions(grid, prices, layout.sheet, prose, questionnaire)
    prefixes = read_prefixes(
        grid, codes, questionnaire, list(shared["is_short_code"]), as_written=is_ours, names=shared["destination"]
    )
    shared["effective_from"], shared["effective_to"] = read_periods(grid, start, prose, questionnaire, zone)
    amounts = [c for tariff in tariffs for c in (tariff.price, tariff.first_price, tariff.connect_fee) if c]
    amounts += [column for term, column in tariffs[0].further.items() if term != GRACE]
    money = Money(grid, amounts, prose, questionnaire, currency, is_ours=is_ours)
    fields = [
        shared | _tariff_fields(grid, tariff, money, shared["status"], questionnaire, is_ours) for tariff in tariffs
    ]
    questionnaire.settle()

    check_rate_count(len(prefixes.codes) * len(tariffs))
    rows = [row for tariff_fields in fields for row in _rows(prefixes, tariff_fields, grid)]
    if CHOSEN in origins:
        rows = prefer_chosen_origin(rows)
    rows, clashing = settle_duplicates(rows, questionnaire)
    check_names(rows, questionnaire, may_ask=not is_ours)
    refused = sorted(grid.refused() + clashing)
    _settle_refusals(table, grid, questionnaire, refused, has_rows=bool(rows))

    deleted = [row.prefix for row in rows if row.status == DELETED] if DELETED in shared["status"] else []
    money.warn_of_rounding()
    _warn_of_rounded_codes(questionnaire, rows)
    _warn_of_gaps(questionnaire, refused, deleted)
    return ParsedDeck(
        rows=rows,
        refused=refused,
        warnings=questionnaire.warnings + prose.warnings(has_dates=start is not None),
        reading=list(dict.fromkeys(questionnaire.reading)) + questionnaire.describe_remembered(),
        preview=questionnaire.preview,
        currency=money.currency,
        is_amendment=bool(deleted or grid.with_role(Role.OLD_PRICE) or prose.mentions_amendment()),
        answers=questionnaire.answers_to_remember(),
        lacks=_lacking_terms(tariffs[0]),
    )


def _lacking_terms(tariff: PriceColumns) -> frozenset[str]:
    columns = {
        "connect_fee": tariff.connect_fee,
        "first_cost_per_minute": tariff.first_price,
        "per_call": tariff.increment or tariff.first_increment,
    }
    return frozenset(term for term in (*columns, *LABELS) if not (columns | tariff.further).get(term))


def _describe(table: Table, layout: Layout) -> str:
    sheet = f', sheet "{layout.sheet}"' if layout.sheet else ""
    header = f"the header on line {layout.header_line}" if layout.titles else "no header"
    return f"Read as {table.description}{sheet}, with {header}."


def _letter(table: Table, layout: Layout) -> list[str]:
    rows = layout.letterhead
    for sheet in table.sheet_names:
        if sheet != layout.sheet and len(cover := table.head(_COVER_ROWS + 1, sheet)) <= _COVER_ROWS:
            rows += [row for row in cover if sum(map(bool, row[1])) <= 2]
    return [" ".join(cells) for _, cells in rows]


def _require_rows(table: Table, grid: Grid) -> None:
    if not grid.lines:
        raise Refusal(f"{table.name} has no rates under its header. Check that this is the right file.")


def _shared_fields(grid: Grid, price: Column, questionnaire: Questionnaire, *, has_bands: bool) -> Fields:
    blanks = [""] * len(grid.lines)
    names = choose_name_column(grid)
    short_codes = grid.with_role(Role.SHORT_CODE)
    return {
        "destination": grid.read(names.cells, _name, "", subject="destination") if names else blanks,
        "status": read_statuses(grid, price, questionnaire),
        "time_band": grid.read(grid.with_role(Role.TIME_BAND)[0].cells, _name, "", subject="time band")
        if has_bands
        else blanks,
        "is_short_code": read_flags(grid, short_codes[0]) if short_codes else [False] * len(blanks),
        "line": grid.lines,
    }


def _name(cell: str) -> str:
    if not cell.isprintable():
        if "\n" in cell.replace("\r", "\n") and holds_a_whole_row(cell):
            raise BadCell("runs over other rows, because a quotation mark is never closed")
        cell = " ".join(cell.split())
    return cell.strip()[:LONGEST_DESTINATION]


def _tariff_fields(
    grid: Grid, tariff: PriceColumns, money: Money, statuses: Sequence[str], questionnaire: Questionnaire, is_ours: bool
) -> Fields:
    count = len(grid.lines)
    # A row that bars or deletes a code needs no price.
    excused = list(map({BLOCKED, DELETED}.__contains__, statuses))
    fields: Fields = {
        "cost_per_minute": money.prices(tariff.price, excused),
        "first_cost_per_minute": money.first_prices(tariff.first_price, excused)
        if tariff.first_price
        else [None] * count,
        "connect_fee": money.fees(tariff.connect_fee, excused) if tariff.connect_fee else [ZERO] * count,
    }
    increments = read_increments(grid, tariff.first_increment, tariff.increment, excused, as_written=is_ours)
    fields["first_increment"], fields["billing_increment"] = increments
    if 0 in increments[1]:
        fields["per_call"] = [step == 0 for step in increments[1]]
        fields["billing_increment"] = [60 if step == 0 else step for step in increments[1]]
        questionnaire.reading.append("A row with the increment 60/0 has one price for the whole call.")
    fields |= read_further_terms(grid, tariff.further, money, excused, is_ours=is_ours)
    if tariff.band:
        fields["time_band"] = [tariff.band] * count
    terms = {
        f"{'interstate' if INTRASTATE in tariff.further else tariff.band} price per minute".strip(): tariff.price,
        "first increment's price": tariff.first_price,
        "connect fee": tariff.connect_fee,
        "first increment": tariff.first_increment,
        "increment": tariff.increment,
        **{LABELS[term]: column for term, column in tariff.further.items()},
    }
    questionnaire.reading.extend(f"The {term} is in {column.label}." for term, column in terms.items() if column)
    return fields


def _rows(prefixes: Prefixes, fields: Fields, grid: Grid) -> list[DeckRow]:
    def column(field: str) -> Iterable[Any]:
        if field not in fields:
            return repeat(DeckRow._field_defaults[field], len(prefixes.codes))
        return fields[field] if prefixes.row_indexes is None else map(fields[field].__getitem__, prefixes.row_indexes)

    columns = map(column, DeckRow._fields[1:])
    # Skipping the named tuple's Python constructor halves the cost of a row.
    rows = list(map(tuple.__new__, repeat(DeckRow), zip(prefixes.codes, *columns, strict=True)))
    return [row for row in rows if row.line not in grid.faults] if grid.faults else rows


def _settle_refusals(
    table: Table, grid: Grid, questionnaire: Questionnaire, refused: list[RefusedRow], *, has_rows: bool
) -> None:
    if grid.faults and (questionnaire.answer("skip_bad_rows") or "no").lower() not in ("yes", "true", "1", "on"):
        reasons = listed((f"line {line}: {reason}" for line, reason in grid.refused()), "; ")
        text = f"Some rows cannot be read: {reasons}. Mend them, or leave them out and let a shorter prefix price "
        questionnaire.ask("skip_bad_rows", text + "their calls.", [("yes", "Leave those rows out")])
    wanted = {line for line, _ in refused[:PREVIEW_ROWS]} - {line for line, _ in questionnaire.preview.rows}
    if wanted:
        questionnaire.preview.rows.extend((line, grid.row(i)) for i, line in enumerate(grid.lines) if line in wanted)
    questionnaire.settle(refused)
    if not has_rows:
        reasons = listed((f"line {line}: {reason}" for line, reason in refused), "; ")
        raise Refusal(f"{table.name} has no rate that can be read: {reasons}. Mend the file and try again.")


def _warn_of_rounded_codes(questionnaire: Questionnaire, rows: list[DeckRow]) -> None:
    """Once 4.47E+11 has been saved as a number again, only its zeros give it away."""
    if rounded := [f"{row.prefix} on line {row.line}" for row in rows if row.prefix.endswith("000000", 6)]:
        questionnaire.warnings.append(
            f"A spreadsheet may have rounded these prefixes, which were kept: {listed(rounded)}."
        )


def _warn_of_gaps(questionnaire: Questionnaire, refused: list[RefusedRow], deleted: list[str]) -> None:
    outcome = "may be priced by a shorter prefix, which is often cheaper"
    if refused:
        lines = listed(dict.fromkeys(line for line, _ in refused))
        questionnaire.warnings.append(f"Rows were left out (line {lines}). Their calls {outcome}.")
    if deleted:
        questionnaire.warnings.append(f"The file deletes {listed(deleted)}. Calls to them {outcome}.")
