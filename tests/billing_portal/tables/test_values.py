from decimal import Decimal

import pytest

from billing_portal.tables import (
    DAY_FIRST,
    MONTH_FIRST,
    BadCell,
    date_order,
    decimal_mark,
    normalise_header,
    parse_decimal,
    parse_moment,
    split_currency,
)


def test_headers_compare_without_case_accents_or_punctuation():
    assert normalise_header(" Gültig_ab\n(UTC) ") == "gultigabutc"


@pytest.mark.parametrize(
    ("column", "mark"),
    [(["1,245", "0,0069"], ","), (["1,245", "$0.50"], "."), (["1.234,50"], ","), (["1,245"], None), (["7", ""], ".")],
)
def test_the_whole_column_decides_the_decimal_mark(column, mark):
    assert decimal_mark(column) == mark


@pytest.mark.parametrize(
    ("text", "mark", "value"),
    [("5E-03", ".", "0.005"), (".5", ".", "0.5"), ("-1.234,5", ",", "-1234.5"), ("1\u00a0234,5", ",", "1234.5")],
)
def test_numbers_are_read_exactly(text, mark, value):
    assert parse_decimal(text, mark) == Decimal(value)


@pytest.mark.parametrize("text", ["", "NaN", "Infinity", "1e400", "1_000", "0,5", "1,23,4", "9" * 100, "²"])
def test_what_is_not_a_plain_number_is_refused(text):
    with pytest.raises(BadCell):
        parse_decimal(text)


@pytest.mark.parametrize(
    ("text", "parts"),
    [("US$ 0.02", ("0.02", "USD")), ("0,5 €", ("0,5", "EUR")), ("-$1", ("-1", "$")), ("ca. 5", ("ca. 5", None))],
)
def test_a_currency_sign_is_parted_from_its_number(text, parts):
    assert split_currency(text) == parts


@pytest.mark.parametrize(
    ("column", "header", "order"),
    [
        (["03/04/2026"], "Date", None),
        (["03/04/2026", "13/04/2026"], "", DAY_FIRST),
        (["03/04/2026"], "Date (MM/DD/YYYY)", MONTH_FIRST),
        (["13/04/2026", "04/13/2026"], "", None),
    ],
)
def test_date_order_comes_only_from_evidence(column, header, order):
    assert date_order(column, header) == order


@pytest.mark.parametrize(
    ("text", "moment"),
    [
        ("2026-03-16", "2026-03-16T00:00:00"),
        ("20260316", "2026-03-16T00:00:00"),
        ("16.03.26 08:30", "2026-03-16T08:30:00"),
        ("3/16/2026 12:05:09 AM", "2026-03-16T00:05:09"),
        ("2026-03-16 10:05 PM", "2026-03-16T22:05:00"),
        ("2026-03-16 12:05 am", "2026-03-16T00:05:00"),
        ("2026-03-16T10:05+01", "2026-03-16T10:05:00+01:00"),
        ("16-Mar-26", "2026-03-16T00:00:00"),
        ("16. März 2026", "2026-03-16T00:00:00"),
        ("Monday, March 16th, 2026 1:00 pm GMT+2", "2026-03-16T13:00:00+02:00"),
        ("2026-03-16T01:02:03.5Z", "2026-03-16T01:02:03.500000+00:00"),
        ("2026/03/16 01:02:03 -0530", "2026-03-16T01:02:03-05:30"),
    ],
)
def test_dates_are_read_as_people_write_them(text, moment):
    assert parse_moment(text).isoformat() == moment


@pytest.mark.parametrize(
    "text",
    ["03/04/2026", "2026-02-30", "9999-12-31", "01-Jan", "2026-03-16 10:00 +99", "2026-03-16 10:00 +01:99", "soon"],
)
def test_an_open_or_impossible_date_is_refused(text):
    with pytest.raises(BadCell):
        parse_moment(text)
