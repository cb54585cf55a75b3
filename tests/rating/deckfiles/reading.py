"""Short ways for the deck tests to read a file that they spell out."""

import io

import pytest
import xlsxwriter

from rating.deckfiles import DeckQuestions, parse_deck


def read(content, *, currency=None, remembered=None, **answers):
    data = content.encode() if isinstance(content, str) else content
    return parse_deck(io.BytesIO(data), answers, name="deck.csv", currency=currency, remembered=remembered)


def prices(content, **answers):
    return {row.prefix: f"{row.cost_per_minute.normalize():f}" for row in read(content, **answers).rows}


def question(content, **answers):
    with pytest.raises(DeckQuestions) as raised:
        read(content, **answers)
    (only,) = raised.value.questions
    return only


def refusals(content, **answers):
    return dict(read(content, skip_bad_rows=True, **answers).refused)


def workbook(**sheets):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
    return file.getvalue()
