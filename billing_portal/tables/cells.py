"""A cell as text: comparing headers, quoting a cell in a message, and keeping a spreadsheet from changing it."""

import re
import unicodedata

# What a spreadsheet would run as a formula, or turn into a number that loses digits.
_AT_RISK = re.compile(r"'*(?:[=+\-@\t\r]|\s+[=+\-@]|0[0-9]+\Z|[0-9]{12,}\Z)")
_NOT_LETTER_OR_DIGIT = re.compile(r"[\W_]+")
_SHOWN_CHARACTERS = 40


class BadCell(ValueError):
    """A cell that cannot be read. The message quotes it and gives the cause; the caller adds the place."""


def normalise_header(text: str) -> str:
    """Drop case, accents, spaces and punctuation: "Gültig ab (UTC)" becomes "gultigabutc"."""
    return _NOT_LETTER_OR_DIGIT.sub("", unicodedata.normalize("NFKD", text).casefold())


def shown(text: str) -> str:
    """The cell in quotes, short and on one line."""
    start = " ".join(text.strip()[:_SHOWN_CHARACTERS].split())
    printable = "".join(character if character.isprintable() else "\ufffd" for character in start)
    return f'"{printable}…"' if len(text.strip()) > _SHOWN_CHARACTERS else f'"{printable}"'


def protect(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would not leave alone when it opens a CSV file."""
    return "'" + text if _AT_RISK.match(text) else text


def unprotect(text: str) -> str:
    return text[1:] if text.startswith("'") and _AT_RISK.match(text) else text
