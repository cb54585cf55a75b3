"""Reads the money columns: their decimal mark, their currency and their unit."""

import re
from collections import Counter
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Decimal

from billing_portal.errors import Refusal
from billing_portal.tables import BadCell, decimal_mark, parse_decimal, shown, split_currency
from billing_portal.tables.numbers import WRITTEN_WITH_A_DOLLAR, currency_of, possible_marks
from rating.deckfiles import units
from rating.deckfiles.answers import Questionnaire, listed
from rating.deckfiles.grid import Column, Grid
from rating.deckfiles.headers import Role, currency_in
from rating.deckfiles.notes import Prose
from rating.deckfiles.results import ZERO

PLACES = 8
HIGHEST_PRICE = Decimal(1_000_000)
_SUSPICIOUSLY_DEAR = Decimal(100)
_SMALLEST_STEP = Decimal(1).scaleb(-PLACES)
_HUNDREDTHS = ("p", "c")
_IN_HUNDREDTHS = re.compile(
    r"(?<![a-z])(?:pence|ppm|ppc|(?:euro|us)?cents?|cpm|cts?|c[eé]ntim[eo]s|centavos|centesimi|[øö]re|rp|rappen|paise"
    r"|groszy|коп)(?![a-z])|¢|\([pc]\)|\b[pc]/min",
    re.IGNORECASE,
)
_PER_SECOND = re.compile(r"(?:per|/|pro)[\s_]*se[ck]", re.IGNORECASE)
_MAY_MEAN_THE_INCREMENT = re.compile(r"(?<![a-z])min|bill|charged|increment|round", re.IGNORECASE)
_PER_OTHER_UNIT = re.compile(r"(?:per|/)[\s_]*(?!60\s*s|1\s*m)(?:\d+\s*[sm]|hour|pulse|unit|increment)", re.IGNORECASE)
_A_MINUTE = re.compile(r"|(?:per|1)? ?(?:m|min|minutes?)|60 ?(?:s|secs?|seconds)?")
_A_SECOND = re.compile(r"1|(?:per|1)? ?(?:s|secs?|seconds?)")
_PLAIN = {mark: re.compile(rf"0[{mark}][0-9]{{1,{PLACES}}}") for mark in ".,"}
_NO_FEE = {"", "-", "–", "none", "free"}


class Money:
    """How this file writes amounts, decided once for all its money columns."""

    def __init__(
        self,
        grid: Grid,
        columns: list[Column],
        prose: Prose,
        questionnaire: Questionnaire,
        deck_currency: str | None,
        *,
        is_ours: bool = False,
    ) -> None:
        self._grid = grid
        self._questionnaire = questionnaire
        self._prose = prose
        self._rounded: set[str] = set()
        self._columns = columns
        self._mark_was_told = False
        self._mark = self._choose_mark([cell for column in columns for cell in column.sample()])
        self._stated = self._stated_currency(columns[0], deck_currency)
        self.currency = self._check_currency(deck_currency)
        self._may_count_fractions = not is_ours and units.may_count_fractions(columns[0], self._expected)

    def prices(self, column: Column, excused: list[bool] | None) -> list[Decimal]:
        read = self._reader(column, per_second=self._is_per_second(column))
        prices = self._grid.read(column.cells, read, ZERO, subject="price", excused=excused)
        if max(prices) >= _SUSPICIOUSLY_DEAR:
            lines = [line for line, price in zip(self._grid.lines, prices, strict=True) if price >= _SUSPICIOUSLY_DEAR]
            self._questionnaire.warnings.append(
                f"Prices reach {max(prices):f} a minute, and were kept. Check line {listed(lines)}."
            )
        return prices

    def first_prices(self, column: Column, excused: list[bool] | None) -> list[Decimal | None]:
        return self.optional(column, excused, subject="first price", blanks={""})

    def optional(
        self, column: Column, excused: list[bool] | None, *, subject: str, blanks: set[str], per_call: bool = False
    ) -> list[Decimal | None]:
        read = self._reader(column, per_second=not per_call and self._is_per_second(column))
        return self._grid.read(
            column.cells,
            lambda cell: None if cell.strip().lower() in blanks else read(cell),
            None,
            subject=subject,
            excused=excused,
        )

    def fees(self, column: Column, excused: list[bool] | None) -> list[Decimal]:
        read = self._reader(column)
        return self._grid.read(
            column.cells,
            lambda cell: ZERO if cell.strip().lower() in _NO_FEE else read(cell),
            ZERO,
            subject="connect fee",
            excused=excused,
        )

    def warn_of_rounding(self) -> None:
        if self._rounded:
            examples = listed(sorted(self._rounded))
            self._questionnaire.warnings.append(
                f"Amounts with over {PLACES} decimals were rounded half up: {examples}."
            )

    def _choose_mark(self, cells: list[str]) -> str:
        mark = decimal_mark(cells)
        if mark is None:
            mark = decimal_mark({cell for column in self._columns for cell in column.cells})
        # No price list has only prices over a thousand a minute, written with a point and no decimals.
        if mark is None and not any("," in cell for cell in cells):
            mark = "."
        if mark is None:
            example = next(cell for cell in cells if "," in cell)
            text = f"In prices such as {shown(example)}, is the decimal mark the comma or the point?"
            choices = [("comma", "1,245 is a little over one"), ("point", "1,245 is over a thousand")]
            self._mark_was_told = True
            mark = "." if self._questionnaire.choose("decimal_mark", text, choices) == "point" else ","
        if mark == ",":
            self._questionnaire.reading.append("Prices have a decimal comma.")
        return mark

    def _stated_currency(self, price: Column, deck_currency: str | None) -> str | None:
        in_cells = Counter(split_currency(cell)[1] for cell in price.sample())
        for column in self._grid.with_role(Role.CURRENCY):
            in_cells.update(map(currency_of, column.sample()))
        signs = [sign for sign, _ in in_cells.most_common() if sign and sign != "c"]
        # One stray sign among bare prices says more about its row than about the file.
        if in_cells[None] > sum(in_cells.values()) / 2 and not self._grid.with_role(Role.CURRENCY) and deck_currency:
            signs = []
        hints = [currency_in(price.title), *("GBP" if sign == "p" else sign for sign in signs), self._prose.currency()]
        stated = [hint for hint in hints if hint]
        if stated and stated[0] == "$":
            return next((hint for hint in stated if hint in WRITTEN_WITH_A_DOLLAR), "$")
        if not stated:
            stated = [hint for column in self._columns if (hint := currency_in(column.title))]
        return stated[0] if stated else None

    def _check_currency(self, deck_currency: str | None) -> str | None:
        stated = self._stated
        self._expected = stated or deck_currency
        if stated and deck_currency and not _agree(stated, deck_currency):
            text = (
                f"The file's prices are in {stated}, but the deck is in {deck_currency}, and nothing is converted. "
                f"Import it into a deck in {stated}, unless the file is mislabelled."
            )
            choice = (deck_currency, f"The prices are really in {deck_currency}")
            if self._questionnaire.choose("assume_currency", text, [choice]):
                self._questionnaire.warnings.append(
                    f"The file says {stated}; its prices were taken as {deck_currency}."
                )
        elif stated == "$" and deck_currency:
            self._expected = deck_currency
        self._questionnaire.reading.append(f"Prices are in {stated}." if stated else "The file names no currency.")
        for column in self._grid.with_role(Role.CURRENCY):
            self._grid.read(column.cells, self._check_currency_cell, None, subject="price")
        return None if stated == "$" else stated

    def _check_currency_cell(self, cell: str) -> None:
        if cell.strip():
            self._check_sign(currency_of(cell) or currency_in(cell) or shown(cell))

    def _check_sign(self, sign: str) -> None:
        currency = "GBP" if sign == "p" else sign
        if sign != "c" and self._expected and not _agree(currency, self._expected):
            raise BadCell(f"is in {currency}, but the deck is in {self._expected}")

    def _scale(self, column: Column) -> Decimal:
        """What a bare number in this column is multiplied by, to give whole currency units (for each minute)."""
        has_own_unit = bool(currency_in(column.title)) and not _IN_HUNDREDTHS.search(column.title)
        signs = {split_currency(cell)[1] for cell in column.sample() if re.search("[1-9]", cell)}
        is_hinted = any(_IN_HUNDREDTHS.search(other.title) for other in self._columns)
        is_hinted = is_hinted or self._prose.mentions_hundredths() or bool(signs.intersection(_HUNDREDTHS))
        if has_own_unit and is_hinted and column is not self._columns[0]:
            return Decimal(1)
        question = f"What unit are the bare numbers in {column.label}?"
        if is_hinted and None in signs:
            question = f"The file speaks of cents or pence. {question}"
            return units.choose_unit(column, self._questionnaire, question, units.CENTS_OR_WHOLE)
        if self._questionnaire.given(units.OPTION) or self._may_count_fractions:
            if self._may_count_fractions:
                question = f"The prices are whole numbers, too high for a minute. {question}"
            question += " A factor such as 0.0001 is an answer too."
            return units.choose_unit(column, self._questionnaire, question, units.CENTS_OR_WHOLE + units.FRACTIONS)
        return Decimal(1)

    def _is_per_second(self, column: Column) -> bool:
        """A plain header settles it. "Billed per second", a note or a column of units may mean the increment."""
        in_header = _PER_SECOND.search(column.title)
        if in_header and not _MAY_MEAN_THE_INCREMENT.search(column.title):
            return True
        unit_columns = self._grid.with_role(Role.PRICE_PER)
        in_cells = any(_A_SECOND.fullmatch(cell.strip().lower()) for unit in unit_columns for cell in set(unit.cells))
        in_notes = self._prose.mentions_price_per_second() and "min" not in column.title.lower()
        per_second = False
        if in_header or in_cells or in_notes or self._questionnaire.given("price_per"):
            text = f"The file speaks of prices per second. Is {column.label} the price of a minute or of a second?"
            choices = [("minute", "A minute"), ("second", "A second")]
            per_second = self._questionnaire.choose("price_per", text, choices) == "second"

        def check(cell: str) -> None:
            unit = cell.strip().lower()
            if unit and not _A_SECOND.fullmatch(unit) and (per_second or not _A_MINUTE.fullmatch(unit)):
                raise BadCell(f"has the unit {shown(cell)}, not a {'second' if per_second else 'minute'}")

        for unit in unit_columns:
            self._grid.read(unit.cells, check, None, subject="price")
        return per_second

    def _reader(self, column: Column, *, per_second: bool = False) -> Callable[[str], Decimal]:
        if _PER_OTHER_UNIT.search(column.title):
            raise Refusal(f"{column.label} is not a price per minute or per second. Convert it to one and try again.")
        per_minute = 60 if per_second else 1
        if per_minute > 1:
            self._questionnaire.reading.append(f"{column.label} is per second, and was multiplied by 60.")
        scale = self._scale(column)
        header_currency = currency_in(column.title)
        if header_currency and self._expected and not _agree(header_currency, self._expected):
            raise Refusal(f"{column.label} is in {header_currency}, but the prices are in {self._expected}. Use one.")
        is_plain = _PLAIN[self._mark].fullmatch if scale * per_minute == 1 else lambda cell: None

        def read(cell: str) -> Decimal:
            if is_plain(cell):
                return Decimal(cell.replace(",", "."))
            number, sign = split_currency(cell.strip().lstrip("'"))
            amount = self._number(number)
            if sign:
                self._check_sign(sign)
            unit = scale if sign is None else Decimal("0.01") if sign in _HUNDREDTHS else 1
            return self._in_range(amount * unit * per_minute, cell)

        return read

    def _number(self, text: str) -> Decimal:
        if not text:
            raise BadCell("is empty, which does not mean free")
        if re.fullmatch(r"#[A-Z/0]+[!?]?", text):
            raise BadCell(f"{shown(text)} is a spreadsheet error")
        marks = possible_marks(text)
        other = "," if self._mark == "." else "."
        if len(marks) == 2 and other in text and not self._mark_was_told:
            raise BadCell(f"{shown(text)} may have a decimal mark or a thousands mark; write it like the others")
        return parse_decimal(text, marks if len(marks) == 1 else self._mark)

    def _in_range(self, amount: Decimal, cell: str) -> Decimal:
        if amount < 0:
            raise BadCell(f"{shown(cell)} is negative")
        if amount > HIGHEST_PRICE:
            raise BadCell(f"{shown(cell)} is above the limit of {HIGHEST_PRICE:,}")
        rounded = amount.quantize(_SMALLEST_STEP, ROUND_HALF_UP)
        if amount and not rounded:
            raise BadCell(f"{shown(cell)} is too small to hold in {PLACES} decimals")
        if rounded != amount:
            self._rounded.add(cell.strip())
        exponent = int(amount.as_tuple().exponent)
        return abs(amount if -PLACES <= exponent <= 0 else rounded)


def _agree(one: str, other: str) -> bool:
    return one == other or ("$" in (one, other) and bool(WRITTEN_WITH_A_DOLLAR.intersection((one, other))))
