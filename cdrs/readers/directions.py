"""Which way a table's calls went: by the words in its direction column, or by what we were told."""

from collections.abc import Iterable, Iterator
from itertools import islice

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers, Question
from billing_portal.tables import normalise_header, shown
from cdrs.record import INBOUND, OUTBOUND, CallRecord, Row

# Such a call has no direction of its own: its numbers decide, as they do in a table without the column.
INTERNAL = "internal"
EVERY_CALL = ""

_WORDS = {
    INBOUND: "i in inbound incoming eingehend ankommend entrant entrante entrada inkomend",
    OUTBOUND: "o out outbound outgoing ausgehend abgehend sortant saliente salida uscente uitgaand",
    INTERNAL: "internal intern interne interna interno local",
}
_KNOWN = {word: direction for direction, words in _WORDS.items() for word in words.split()}
_MOST_WORDS = 12


def read_direction_option(answer: str | None) -> dict[str, str]:
    """The direction for each word that it explains, or for EVERY_CALL."""
    meanings = {}
    for entry in answer.split(",") if answer else ():
        word, _, direction = (piece.strip().lower() for piece in entry.rpartition("="))
        if direction not in (_WORDS if word else (INBOUND, OUTBOUND)):
            raise Refusal(
                f"The direction {shown(entry)} is not known. Answer inbound or outbound, or say what each word in "
                'the file means, like "T=inbound,X=outbound,L=internal".',
                field="direction",
            )
        meanings[_key(word)] = direction
    return meanings


class DirectionColumn:
    def __init__(self, answer: str | None) -> None:
        self._answer = answer
        self._meanings = _KNOWN | read_direction_option(answer)

    def direction(self, cell: str) -> str | None:
        meaning = self._meanings.get(_key(cell)) or self._meanings.get(EVERY_CALL)
        return None if meaning == INTERNAL else meaning

    def ask_about_unknown_words(self, cells: Iterable[str], file_name: str) -> None:
        """One word at a time, so that a form can offer choices. Each choice repeats the answers so far."""
        if EVERY_CALL in self._meanings:
            return
        unknown = list(islice(self._unknown(cells), _MOST_WORDS + 1))
        if len(unknown) > _MOST_WORDS:
            raise Refusal(
                f"In {file_name}, the direction column has over {_MOST_WORDS} different values, such as "
                f"{shown(unknown[0])}. Choose another column, or none.",
                field="columns",
            )
        if unknown:
            word, *others = unknown
            text = f"In {file_name}, which way did the calls go whose direction is {shown(word)}?"
            if others:
                text += f" The same is open for {', '.join(map(shown, others))}."
            so_far = f"{self._answer}," if self._answer else ""
            choices = tuple((f"{so_far}{_spelt(word)}={direction}", direction.capitalize()) for direction in _WORDS)
            raise NeedsAnswers([Question("direction", text, choices)])

    def _unknown(self, cells: Iterable[str]) -> Iterator[str]:
        seen, keys = set(), {EVERY_CALL, *self._meanings}
        for cell in cells:
            if cell not in seen:
                seen.add(cell)
                if (key := _key(cell)) not in keys:
                    keys.add(key)
                    yield cell


def with_direction(rows: Iterator[Row], answer: str | None) -> Iterator[Row]:
    """For any format: the direction that was given for the whole file goes to each call that has none."""
    direction = read_direction_option(answer).get(EVERY_CALL)
    return (_directed(row, direction) for row in rows) if direction else rows


def _directed(row: Row, direction: str) -> Row:
    if isinstance(row, CallRecord):
        row.direction = row.direction or direction
    return row


def _spelt(word: str) -> str:
    """As it can stand in an answer."""
    return word[:50].replace(",", " ").strip() or "comma"


def _key(word: str) -> str:
    """Some tables use arrows, or another alphabet."""
    return word.strip() and (normalise_header(_spelt(word)) or _spelt(word).lower())
