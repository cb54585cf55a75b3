"""Turns a carrier's price list, and the operator's answers about it, into rows. Nothing here needs Django."""

from rating.deckfiles.answers import OPTIONS, Answers
from rating.deckfiles.export import EXPORT_HEADER, export_row
from rating.deckfiles.parse import parse_deck
from rating.deckfiles.results import DeckQuestions, DeckRow, ParsedDeck, Preview, RefusedRow

__all__ = [
    "EXPORT_HEADER",
    "OPTIONS",
    "Answers",
    "DeckQuestions",
    "DeckRow",
    "ParsedDeck",
    "Preview",
    "RefusedRow",
    "export_row",
    "parse_deck",
]
