"""The options that answer a deck file's questions, and the record of one reading."""

from collections.abc import Iterable, Mapping, Sequence

from billing_portal.questions import Question
from billing_portal.tables import normalise_header, shown
from rating.deckfiles.results import DeckQuestions, Preview, RefusedRow

Answers = Mapping[str, str | bool | int | None]
Choices = Sequence[tuple[str, str]]

OPTIONS = {
    "sheet": "the workbook's sheet that holds the rates",
    "prefix_column": "the column of prefixes, by header or letter; two to be joined as 'B+C'",
    "price_column": "the column of prices, by header or letter; 'all' keeps every time band's; 'jurisdiction' keeps "
    "the interstate, intrastate and indeterminate prices",
    "connect_fee_column": "the column of connect fees, or 'none'",
    "increment_column": "the column of increments, the first and next as 'D+E', or 'none'",
    "date_column": "the column of start dates, or 'none'",
    "ignore_columns": "pricing columns to leave out, separated by commas, or 'all'",
    "area_codes": "'join' to put each row's country code before its code; 'complete' if the code already has it",
    "dashes": "'ranges' if 33-67 is every code from 33 to 67; 'join' if it is the one code 3367",
    "names": "'keep' to take prefixes that are not of the country that their row names",
    "add_prefix": "the country code to put before every prefix, 'drop-011' or 'none'",
    "date_order": "'day-first' or 'month-first'",
    "decimal_mark": "'point' or 'comma'",
    "price_unit": "'whole' for dollars, euros or pounds; 'hundredths' for cents or pence; or a factor like 0.0001",
    "price_per": "'minute' or 'second'",
    "assume_currency": "the currency that the prices are really in, whatever the file says",
    "direction": "'inbound' or 'outbound': the calls that rows without a direction price",
    "origin": "the group of callers whose prices to take; 'all' keeps every origin's",
    "origin_groups": "the callers' prefixes in each group, as 'EEA=30,31;Nordic=45-47'",
    "time_band": "the time band whose rows to take; 'all' keeps every band's",
    "markers": "what unknown change markers mean, as 'D=deleted,R=active', or one status for them all",
    "duplicates": "for a prefix with two prices: 'leave-out', 'highest', 'lowest', 'first' or 'last'",
    "skip_bad_rows": "import the good rows and leave out the refused ones",
}
ALL, NONE = "all", "none"
_LAYOUT = "layout"
_COLUMN_OPTIONS = [key for key in OPTIONS if key.endswith("_column")]
_LISTED_ITEMS = 5


class Questionnaire:
    """Looks up answers, and gathers the open questions so that the operator gets them together."""

    def __init__(self, answers: Answers, remembered: Answers) -> None:
        self._given = _as_text(answers)
        self._fresh = set(self._given)
        self._remembered = _as_text(remembered)
        self._used: dict[str, str] = {}
        self._questions: dict[str, Question] = {}
        self.preview = Preview([], [])
        self.warnings: list[str] = []
        self.reading: list[str] = []

    def recognise_layout(self, titles: Sequence[str], width: int) -> None:
        """Remembered answers hold for the same layout. For another, only a choice among its own headers does."""
        headers = list(map(normalise_header, titles))
        self._used[_LAYOUT] = ",".join(headers) or f"{width} columns"
        if self._remembered.get(_LAYOUT) == self._used[_LAYOUT]:
            self._given = self._remembered | self._given
        else:
            self._remembered = {
                key: answer
                for key, answer in self._remembered.items()
                if key in _COLUMN_OPTIONS and normalise_header(answer) in headers
            }

    def is_remembered(self, key: str) -> bool:
        """Whether the answer was given for an earlier file, and not for this one."""
        return key in self._remembered and key not in self._fresh

    def remembered(self, key: str) -> str:
        """The earlier file's answer, without using it."""
        return self._remembered.get(key, "")

    def note(self, key: str, fact: str) -> str | None:
        """Keep a fact about this file with the answers, and return what the last file of this layout had."""
        self._used[key] = fact
        return self._remembered.get(key)

    def given(self, key: str) -> str | None:
        """An answer that overrides what the file seems to say."""
        if key in self._given:
            self._used[key] = self._given[key]
        return self._given.get(key)

    def answer(self, key: str) -> str | None:
        """An answer to something that the file leaves open."""
        if key not in self._given and key in self._remembered:
            self._given[key] = self._remembered[key]
        return self.given(key)

    def choose(self, key: str, text: str, choices: Choices) -> str | None:
        """The chosen answer; without one, the question is kept for `settle`."""
        answer = self.answer(key)
        if answer is not None:
            exact = [value for value, _ in choices if value == answer]
            alike = [choice[0] for choice in choices if normalise_header(answer) in map(normalise_header, choice)]
            if exact or alike:
                return (exact or alike)[0]
            text = f"{shown(answer)} is not one of the choices. {text}"
        self.ask(key, text, choices)
        return None

    def ask(self, key: str, text: str, choices: Choices = ()) -> None:
        self._questions.setdefault(key, Question(key, text, tuple(choices)))

    def settle(self, refused: Sequence[RefusedRow] = ()) -> None:
        if self._questions:
            raise DeckQuestions(list(self._questions.values()), self.preview, refused)

    def answers_to_remember(self) -> dict[str, str]:
        return (self._remembered if _LAYOUT in self._remembered else {}) | self._used

    def describe_remembered(self) -> list[str]:
        reused = [f"{key.replace('_', ' ')} {shown(self._used[key])}" for key in OPTIONS if self._was_reused(key)]
        return [f"Answers given for the last file were used: {', '.join(reused)}."] if reused else []

    def _was_reused(self, key: str) -> bool:
        return key in self._used and self.is_remembered(key)


def listed(items: Iterable[object], joiner: str = ", ") -> str:
    """The first few items, and how many more there are."""
    texts = [str(item) for item in items]
    more = len(texts) - _LISTED_ITEMS
    return joiner.join(texts[:_LISTED_ITEMS]) + (f" and {more:,} more" if more > 0 else "")


def _as_text(answers: Answers) -> dict[str, str]:
    texts = {key: ("yes" if value is True else str(value or "")) for key, value in answers.items()}
    return {key: text.strip() for key, text in texts.items() if text.strip()}
