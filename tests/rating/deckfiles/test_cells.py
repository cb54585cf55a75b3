import io
from datetime import UTC, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest

from billing_portal.errors import Refusal
from rating.deckfiles import parse_deck
from tests.rating.deckfiles.reading import prices, question, read, refusals


@pytest.mark.parametrize(
    ("cell", "prefixes"),
    [
        *[(cell, ["4179"]) for cell in ("+4179", "004179", "'4179", "4179.0", "41 79", "+41-79", "4179*", "４１79")],
        ("1-684", ["1684"]),
        ("1 (684)", ["1684"]),
        ("336,337", ["336", "337"]),
        ("4176 4178", ["4176", "4178"]),
        ("4176-4178; 4191", ["4176", "4177", "4178", "4191"]),
    ],
)
def test_prefixes_are_read_as_carriers_write_them(cell, prefixes):
    assert list(prices(f'Code,Rate\n"{cell}",0.1')) == prefixes


def test_area_codes_follow_their_country_and_keep_their_zero():
    text = 'Country Code,Area Code,Rate\n39,,0.1\n39,"06, 010-011",0.2'
    assert prices(text) == {"39": "0.1", "3906": "0.2", "39010": "0.2", "39011": "0.2"}


def test_a_range_may_take_two_columns():
    assert list(prices("Code From,Code To,Rate\n4176,4177,0.1\n43,,0.2")) == ["4176", "4177", "43"]


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("4.18E+11,0.1,1", "lost its digits"),
        ("4179-4176,0.1,1", "runs backwards"),
        ("417-4179,0.1,1", "differ in length"),
        ("4000000000-4999999999,0.1,1", "limit of 10,000"),
        ('"4,179",0.1,1', "thousands mark"),
        ("079,0.1,1", "country code"),
        ("4" * 30 + ",0.1,1", "digits"),
        ("43,,1", "does not mean free"),
        ("43,#N/A,1", "spreadsheet error"),
        ("43,NaN,1", "not a number"),
        ("43,1e400,1", "out of range"),
        ("43,-0.1,1", "negative"),
        ("43,1e-12,1", "too small"),
        ('43,"1,245",1', "thousands mark"),
        ("43,€0.1,1", "is in EUR"),
        ("43,0.1,01-Jan", "into a date"),
        ("43,0.1,30/0", "zero seconds"),
        ("43,0.1,999999", "longer than the limit"),
    ],
)
def test_a_bad_cell_refuses_its_row_with_the_cause(row, reason):
    assert reason in refusals(f"Code,Rate (USD),Billing\n41,0.02,1\n{row}\n45,0.03,1")[3]


def test_one_thousands_mark_puts_lookalike_lists_in_doubt():
    assert list(refusals('Code,Rate\n41,0.1\n"4,179",0.1\n"447,440",0.1')) == [3, 4]


def test_ranges_cannot_add_up_past_the_limit(monkeypatch):
    monkeypatch.setattr("rating.deckfiles.codes.MOST_RATES", 150)
    with pytest.raises(Refusal, match="limit of 150 rates"):
        read("Code,Rate\n4100-4199,0.1\n4300-4399,0.1")


def test_the_column_decides_what_a_comma_means():
    assert prices("Code;Rate\n41;0,0069\n43;1,245") == {"41": "0.0069", "43": "1.245"}


def test_signs_exponents_and_zero_are_prices():
    text = "Code,Rate\n41,$ .5\n43,5E-03\n45,0\n46,0.25 USD"
    assert prices(text, currency="USD") == {"41": "0.5", "43": "0.005", "45": "0", "46": "0.25"}


@pytest.mark.parametrize("header", ["Price per second", "Termination price per second", "Rate/sec", "Charge / Second"])
def test_a_price_per_second_becomes_a_price_per_minute(header):
    assert prices(f"Code,{header}\n41,0.0005") == {"41": "0.03"}


@pytest.mark.parametrize("header", ["Min Charge/sec", "Minimum charge / seconds"])
def test_a_minimum_charge_in_seconds_is_the_first_increment(header):
    (row,) = read(f"Code,Rate,{header},Increment\n41,0.05,30,6").rows
    assert (row.first_increment, row.billing_increment) == (30, 6)


@pytest.mark.parametrize(
    "header", ["Price per minute (billed per second)", "Rate/min (per sec)", "Rate (per second billing)"]
)
def test_a_header_that_may_mean_the_increment_by_per_second_asks(header):
    text = f"Code,{header}\n41,0.05"
    assert question(text).key == "price_per"
    assert (prices(text, price_per="minute"), prices(text, price_per="second")) == ({"41": "0.05"}, {"41": "3"})


def test_long_and_huge_prices_are_kept_with_a_warning():
    deck = read("Code,Rate\n41,0.123456785\n43,1200")
    assert [row.cost_per_minute for row in deck.rows] == [Decimal("0.12345679"), 1200]
    assert ["Check line 3" in deck.warnings[0], "rounded" in deck.warnings[1]] == [True, True]


def test_the_first_increment_may_have_its_own_price():
    (row,) = read("Prefix,Initial Rate,Next Rate\n41,0.5,0.1").rows
    assert (row.first_cost_per_minute, row.cost_per_minute) == (Decimal("0.5"), Decimal("0.1"))


@pytest.mark.parametrize(
    ("cell", "first", "then"),
    [("30/6", 30, 6), ("60 + 1", 60, 1), ("30-60", 30, 60), ("0-60-1", 60, 1), ("6", 6, 6), ("", None, None)],
)
def test_increments_are_read_from_one_cell(cell, first, then):
    (row,) = read(f"Code,Rate,Increment\n41,0.1,{cell}").rows
    assert (row.first_increment, row.billing_increment) == (first, then)


def test_a_change_marker_wins_over_the_price():
    deck = read("Code,Rate,Change\n41,0.1,Increase\n43,0.2,Code Deleted\n45,,BLOCK\n46,blocked,")
    assert [row.status for row in deck.rows] == ["active", "deleted", "blocked", "blocked"]
    assert deck.is_amendment


def test_comments_and_flags_can_stop_a_code():
    deck = read("Code,Rate,Comments,Forbidden,Enabled\n41,0.1,Hello,0,1\n43,0.1,Removed,0,1\n45,0.1,,1,1\n46,0.1,,0,0")
    assert [row.status for row in deck.rows] == ["active", "deleted", "blocked", "inactive"]


def test_dates_are_in_the_given_zone_and_an_end_date_includes_its_day():
    text = b"Code,Rate,Valid from,Valid to\n41,0.1,16.07.2026,31.07.2026\n43,0.1,46023,9999-12-31"
    rows = parse_deck(io.BytesIO(text), zone=ZoneInfo("Europe/Zurich")).rows
    assert [(row.effective_from, row.effective_to) for row in rows] == [
        (datetime(2026, 7, 15, 22, tzinfo=UTC), datetime(2026, 7, 31, 22, tzinfo=UTC)),
        (datetime(2025, 12, 31, 23, tzinfo=UTC), None),
    ]


@pytest.mark.parametrize(
    ("written", "ends"),
    [
        *((never, None) for never in ("31.12.9999", "31.12.2999 23:59:59", "1.1.3000", "99991231")),
        ("46023.3000", datetime(2026, 1, 1, 7, 12, tzinfo=UTC)),
    ],
)
def test_an_end_in_the_far_future_is_no_end(written, ends):
    (row,) = read(f"Code,Rate,Valid to\n41,0.1,{written}").rows
    assert row.effective_to == ends


def test_a_zone_in_the_footer_applies_to_the_dates():
    (row,) = read("Code,Rate,Effective\n41,0.1,2026-03-16\nDates are in GMT+2").rows
    assert row.effective_from == datetime(2026, 3, 15, 22, tzinfo=UTC)


def test_a_code_with_spaces_between_its_thousands_is_not_split_into_a_list():
    assert list(refusals("Code,Rate\n44,0.1\n442 079,0.2\n336 337,0.3")) == [3, 4]
    assert prices("Code,Rate\n336 337,0.3") == {"336": "0.3", "337": "0.3"}


def test_a_long_prefix_that_ends_in_zeros_is_kept_with_a_warning():
    deck = read("Code,Rate\n447000000000,0.1\n447700900123,0.2\n1800000000,0")
    assert len(deck.rows) == 3
    assert deck.warnings == ["A spreadsheet may have rounded these prefixes, which were kept: 447000000000 on line 2."]
