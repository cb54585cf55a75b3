from decimal import Decimal

import pytest

from rating.deckfiles import OPTIONS, DeckQuestions
from tests.rating.deckfiles.reading import prices, question, read, workbook

BANDS = "Code,Peak,Off Peak,Peak Setup,Off Peak Setup\n41,0.3,0.1,0.05,0.02"
CLASH = "Code,Rate\n41,0.2\n+41,0.3\n41,0.1\n43,0.5\n43,0.50"
ORIGINS = 'Origination Prefixes,Destination Prefixes,Rate\n,43,0.2\n"49,33",43,0.1\n,41,0.5'
GROUPS = [["Code", "Origin", "Rate"], [43, "EEA", 0.1], [43, "Non-EEA", 0.2], [41, "All", 0.5]]


@pytest.mark.parametrize(
    ("text", "key", "answer", "expected"),
    [
        ("Code,Gold Rate,Silver Rate\n41,0.3,0.1", "price_column", "silver rate", {"41": "0.1"}),
        ("Swiss,41,0.3,0.1", "price_column", "D", {"41": "0.1"}),
        ("Code,Prefix,Rate\n7001,41,0.3", "prefix_column", "Prefix", {"41": "0.3"}),
        ("NPANXX,Rate\n201555,0.1", "add_prefix", "1", {"1201555": "0.1"}),
        ("Code,Rate\n020,0.1\n07,0.2\n0033,0.3", "add_prefix", "44", {"4420": "0.1", "447": "0.2", "33": "0.3"}),
        ("Code,Rate\n06,0.1", "add_prefix", "+39", {"3906": "0.1"}),
        ("Code,Rate\n01141,0.1\n01143,0.2", "add_prefix", "drop-011", {"41": "0.1", "43": "0.2"}),
        ("Code;Rate\n41;1,245", "decimal_mark", "comma", {"41": "1.245"}),
        ("Code;Rate\n41;1,245", "decimal_mark", "point", {"41": "1245"}),
        ("Code,Rate (pence)\n41,1.5", "price_unit", "hundredths", {"41": "0.015"}),
        ("Prices in cents\nCode,Rate\n41,1.5", "price_unit", "whole", {"41": "1.5"}),
        ("Code,Rate,Minimum Charge\n41,0.1,60", "ignore_columns", "Minimum Charge", {"41": "0.1"}),
        ("Code,Rate,Levy\n41,0.1,0.05", "ignore_columns", "all", {"41": "0.1"}),
        ("Code,Rate\n41,0.1\n43,N/A", "skip_bad_rows", True, {"41": "0.1"}),
        (CLASH, "duplicates", "leave-out", {"43": "0.5"}),
        (CLASH, "duplicates", "highest", {"41": "0.3", "43": "0.5"}),
        (CLASH, "duplicates", "first", {"41": "0.2", "43": "0.5"}),
        (CLASH, "duplicates", "last", {"41": "0.1", "43": "0.5"}),
        (ORIGINS, "origin", "listed", {"43": "0.1", "41": "0.5"}),
        (ORIGINS, "origin", "other", {"43": "0.2", "41": "0.5"}),
        ("Code,Time Band,Rate\n41,Day,0.3\n41,Night,0.1\n43,Any,0.5", "time_band", "night", {"41": "0.1", "43": "0.5"}),
    ],
)
def test_two_readings_get_a_question_and_the_answer_settles_it(text, key, answer, expected):
    assert question(text).key == key
    assert key in OPTIONS
    assert prices(text, **{key: answer}) == expected


@pytest.mark.parametrize("title", ["Area Code", "Code"])
@pytest.mark.parametrize(
    ("pairs", "joined"),
    [
        ("7,701 7,702 7,705", "7701 7702 7705"),  # Kazakhstan's area codes do start with its country code
        ("7,701", "7701"),
        ("44,447 33,336 49,30", "44447 33336 4930"),
    ],
)
def test_codes_that_mostly_start_with_their_country_code_are_asked_about(title, pairs, joined):
    text = f"Country Code,{title},Rate\n" + "".join(f"{pair},0.1\n" for pair in pairs.split())
    assert question(text).key == "area_codes"
    assert list(prices(text, area_codes="join")) == joined.split()
    assert list(prices(text, area_codes="complete")) == [pair.split(",")[1] for pair in pairs.split()]


def test_codes_that_repeat_every_one_of_several_countries_are_complete():
    text = "Country Code,Area Code,Rate\n44,447,0.1\n33,336,0.1\n49,4930,0.1\n41,,0.1\n"
    assert list(prices(text)) == ["447", "336", "4930", "41"]


def test_one_code_without_its_country_in_a_long_file_is_named():
    rows = [f"{country},{country}{area},0.1\n" for country in (33, 44, 49) for area in range(400)]
    text = "Country Code,Area Code,Rate\n" + rows[0] + "44,20,0.1\n" + "".join(rows[1:])
    assert "not on line 3" in question(text).text
    assert "line 3" in read(text, area_codes="complete").warnings[0]


def test_a_pricing_column_of_zeros_needs_no_question():
    assert prices("Code,Rate,Grace Time,Minimum Charge\n41,0.1,0,0.00") == {"41": "0.1"}


def test_an_open_date_is_never_guessed():
    text = "Code,Rate,Effective Date\n41,0.1,05/06/2026"
    assert "line 2 may be 5 June 2026 or 6 May 2026" in question(text).text
    assert read(text, date_order="month-first").rows[0].effective_from.month == 5


def test_another_currency_than_the_decks_is_not_imported_unasked():
    text = "Code,Rate (EUR)\n41,0.1"
    assert "in EUR, but the deck is in USD" in question(text, currency="USD").text
    assert prices(text, currency="USD", assume_currency="USD") == {"41": "0.1"}


def test_an_unknown_marker_is_never_guessed():
    text = "Code,Rate,Change\n41,0.1,D\n43,0.1,R"
    assert question(text).key == "markers"
    assert [row.status for row in read(text, markers="D=active,R=deleted").rows] == ["active", "deleted"]


def test_all_bands_keep_their_own_price_and_fee():
    assert [(row.time_band, row.cost_per_minute, row.connect_fee) for row in read(BANDS, price_column="all").rows] == [
        ("peak", Decimal("0.3"), Decimal("0.05")),
        ("off-peak", Decimal("0.1"), Decimal("0.02")),
    ]


def test_all_origins_keep_their_callers():
    assert [row.origin_prefixes for row in read(ORIGINS, origin="all").rows] == [(), ("33", "49"), ()]


def test_origin_groups_come_from_another_sheet_or_from_the_operator():
    book = workbook(Rates=GROUPS, Groups=[["EEA", "30-31"], ["EEA", 49], ["Non-EEA", "Anyone else"]])
    assert [row.origin_prefixes for row in read(book, origin="all").rows] == [("30", "31", "49"), (), ()]
    bare = workbook(Rates=GROUPS)
    assert question(bare, origin="all").key == "origin_groups"
    assert read(bare, origin="all", origin_groups="EEA=45,46").rows[0].origin_prefixes == ("45", "46")


def test_clashing_rows_that_are_left_out_name_each_other():
    assert read(CLASH, duplicates="leave-out").refused[0] == (2, "prefix 41 is 0.2 here and 0.3 on line 3")


def test_dates_tell_rows_apart_and_a_moved_code_is_no_clash():
    text = "Code,Rate,Effective,Change\n41,0.1,2026-01-01,\n41,0.2,2026-02-01,Delete\n41,0.3,2026-02-01,New"
    assert [row.line for row in read(text).rows] == [2, 4]


def test_a_question_comes_with_the_rows_that_it_is_about():
    with pytest.raises(DeckQuestions) as raised:
        read("Code,Rate\n" + "".join(f"41{n},0.1\n" for n in range(20)) + "43,soon")
    assert raised.value.preview.header == ["Code", "Rate"]
    assert raised.value.preview.rows[-1] == (22, ["43", "soon"])
    assert raised.value.refused == [(22, 'price "soon" is not a number')]


def test_an_answer_that_fits_nothing_is_asked_again():
    assert 'no column "Night"' in question(BANDS, price_column="Night").text


def test_answers_are_remembered_but_not_forced_on_another_layout():
    kept = read("NPANXX,Inter,Intra\n201555,0.1,0.2", price_column="Intra", add_prefix="1").answers
    assert prices("NPANXX,Inter,Intra\n212555,0.3,0.4", remembered=kept) == {"1212555": "0.4"}
    assert prices("Code,Rate\n41,0.1", remembered=kept) == {"41": "0.1"}


@pytest.mark.parametrize(
    ("title", "band"), [("Peak Rate", "peak"), ("Off-Peak", "off-peak"), ("Weekend price", "weekend")]
)
def test_a_lone_price_for_one_time_band_is_asked_about(title, band):
    text = f"Code,{title}\n41,0.3"
    assert [answer for answer, _ in question(text).choices] == [title, "all"]
    assert [row.time_band for row in read(text, price_column=title).rows] == [""]
    kept = read(text, price_column="all")
    assert [row.time_band for row in kept.rows] == [band]
    assert read(text, remembered=kept.answers).rows == kept.rows
