"""What reading a deck file gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from billing_portal.questions import NeedsAnswers, Question
from billing_portal.tables import Row
from rating.scopes import OUTBOUND

ACTIVE, INACTIVE, BLOCKED, DELETED = "active", "inactive", "blocked", "deleted"
ZERO = Decimal(0)


class DeckRow(NamedTuple):
    prefix: str
    destination: str
    cost_per_minute: Decimal  # zero on a blocked or deleted row that gives no price
    billing_increment: int | None = None
    first_increment: int | None = None
    first_cost_per_minute: Decimal | None = None
    connect_fee: Decimal = ZERO
    status: str = ACTIVE
    effective_from: datetime | None = None
    effective_to: datetime | None = None  # the first moment at which the rate no longer holds
    origin_prefixes: tuple[str, ...] = ()
    time_band: str = ""
    direction: str = OUTBOUND
    is_short_code: bool = False
    line: int = 0
    minimum_charge: Decimal | None = None
    maximum_charge: Decimal | None = None
    grace_seconds: int = 0
    per_call: bool = False  # 60/0: `cost_per_minute` is the price of a whole call
    intrastate_cost_per_minute: Decimal | None = None  # with either of these, `cost_per_minute` is for interstate
    indeterminate_cost_per_minute: Decimal | None = None
    pinned: bool = False  # only ever of a stored rate


# The fields of a row, and of a rate, that hold money.
AMOUNT_FIELDS = (
    "cost_per_minute",
    "first_cost_per_minute",
    "connect_fee",
    "minimum_charge",
    "maximum_charge",
    "intrastate_cost_per_minute",
    "indeterminate_cost_per_minute",
)
# Those that a rate may do without, which follow `line`.
OPTIONAL_FIELDS = DeckRow._fields[DeckRow._fields.index("line") + 1 :]


class RefusedRow(NamedTuple):
    line: int
    reason: str


class Preview(NamedTuple):
    """The top of the table as the file has it, and any rows that a question is about."""

    header: list[str]
    rows: list[Row]


@dataclass(frozen=True)
class ParsedDeck:
    rows: list[DeckRow]  # no two share prefix, start, origin, band, direction and short-code flag
    refused: list[RefusedRow]
    warnings: list[str]
    reading: list[str]  # sentences that say how the file was read
    preview: Preview
    currency: str | None  # as the file states it
    is_amendment: bool  # the file shows signs of listing only changes
    answers: dict[str, str]  # to keep, and to pass as `remembered` with the deck's next file
    lacks: frozenset[str] = frozenset()  # the terms, by DeckRow's names, for which no column is in use


class DeckQuestions(NeedsAnswers):
    def __init__(self, questions: Sequence[Question], preview: Preview, refused: Sequence[RefusedRow] = ()) -> None:
        super().__init__(questions)
        self.preview = preview
        self.refused = list(refused)
