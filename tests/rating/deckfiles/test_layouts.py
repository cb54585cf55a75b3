from decimal import Decimal

import pytest

from billing_portal.errors import Refusal
from tests.rating.deckfiles.reading import prices, question, read, refusals, workbook

BOTH = {"41": "0.02", "4179": "0.3"}


@pytest.mark.parametrize(
    "text",
    [
        "Swiss,41,0.02\nSwiss mobile,4179,0.3",
        "1,Swiss,41,0.02\n2,Swiss mobile,4179,0.3\n3,Swiss,41,0.02",
        "41;0,02\n4179;0,3",
        "Kohde,Suunta,Hinta\nSwiss,41,0.02\nSwiss mobile,4179,0.3",
        "Destination,Description,Rate\n41,Swiss,0.02\n4179,Swiss mobile,0.3",
        "Country Code,Prefix,Rate Plan,Rate\nCH,41,Gold,0.02\nCH,4179,Gold,0.3",
        "Country Code,Code,Rate\n41,41,0.02\n41,4179,0.3",
        "Country Code,Code,Rate\n41,,0.02\n41,79,0.3",
        "Prefix,Current Rate,New Rate,Change\n41,0.01,0.02,100%\n4179,0.3,0.3,0",
        "Prefix,Previous Rate,Rate,% Change\n41,0.01,0.02,100.0\n4179,0.3,0.3,0",
        "Dial,Price\nCode,per minute\n41,0.02\n4179,0.3",
        "Code,Rate\nAccount:,77\n\nName,Prefix,Price\nSwiss,41,0.02\nSwiss mobile,4179,0.3",
        "Each code, and its rate\n" * 50 + "Name,Code,Rate\nSwiss,41,0.02\nSwiss mobile,4179,0.3",
        "Name,Code,Rate\nEUROPE\nSwiss,41,0.02\nName,Code,Rate\nSwiss mobile,4179,0.3\nCodes listed:,2,\nThank you",
        "Name,Code,Rate\nSwiss,41,0.02\nSwiss mobile,4179,0.3\nTotal,4220,0.32",
        "Code,Rate,Name\n41,0.02,Swiss\n4179,0.3,Swiss mobile\n2,,Total codes:",
        ",,Code,Rate,,\n,,41,0.02,,\n,,4179,0.3,,",
    ],
)
def test_the_table_is_found_in_each_kind_of_layout(text):
    assert prices(text) == BOTH


@pytest.mark.parametrize(
    "header",
    [
        "prefix,rate_cost,rate_surcharge,rate_minimum,rate_increment",
        "dialprefix,rateinitial,connectcharge,initblock,billingblock",
        "Prefix,Price N,Connect Fee,Interval 1,Interval N",
        "Code,Cost / Min (USD),Connection Cost (USD),Initial Increment,Increment",
        "Dial Codes,USD,Flagfall,MCD,Pulse",
        "Numbering plan,Rates per minute,Price Per Call,Min Duration (sec),Charge period",
        "Numerazione,Cost By Minute,Cost On Call,First Step,Next Step",
    ],
)
def test_switch_templates_are_known_by_their_headers(header):
    (row,) = read(f"{header}\n41,0.02,0.05,30,6").rows
    assert row[:7] == ("41", "", Decimal("0.02"), 6, 30, None, Decimal("0.05"))


def test_the_most_telling_name_column_is_the_destination():
    deck = read("Country,Description,Code,Rate\nSwiss,Swiss fixed,41,0.02\nSwiss,Swiss mobile,4179,0.3")
    assert [row.destination for row in deck.rows] == ["Swiss fixed", "Swiss mobile"]


def test_a_header_on_two_rows_names_each_price():
    text = "Name,Code,Rate,\n,,Peak,Off-peak\nSwiss,41,0.02,0.01"
    assert [answer for answer, _ in question(text).choices] == ["Rate Peak", "Rate Off-peak", "all"]


def test_a_cover_sheet_is_passed_over_but_gives_the_currency():
    deck = read(workbook(Cover=[["Currency", "CHF"], ["Account", 41]], List=[[], ["Code", "Rate"], [41, 0.00009]]))
    assert [(row.prefix, row.cost_per_minute, row.line) for row in deck.rows] == [("41", Decimal("0.00009"), 3)]
    assert deck.currency == "CHF"


def test_two_sheets_of_rates_need_a_choice():
    book = workbook(Gold=[["Code", "Rate"], [41, 0.5]], Silver=[["Code", "Rate"], [41, 0.2]])
    assert question(book).key == "sheet"
    assert prices(book, sheet="silver") == {"41": "0.2"}


def test_unnamed_columns_that_may_be_increments_need_a_choice():
    text = "Swiss,41,0.02,30,6\nSwiss mobile,4179,0.3,60,60"
    assert question(text).choices[0][0] == "D+E"
    row = read(text, increment_column="D+E").rows[0]
    assert (row.first_increment, row.billing_increment) == (30, 6)


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("Korea, South,82,0.01", "more cells"),
        ("Korea,82,0,01", "more cells"),
        ("Korea;82;0.01", "prefix is empty"),
        ("Korea,,0.01", "prefix is empty"),
        ("Korea,82", "price is empty"),
        ('"Korea,82,0.01\nJapan,81,0.02\n"Laos",856,0.1', "quotation mark"),
    ],
)
def test_a_broken_row_is_refused_even_at_the_end_of_the_file(row, reason):
    assert reason in refusals(f"Name,Code,Rate\nSwiss,41,0.02\nSwiss mobile,4179,0.3\n{row}")[4]


def test_a_broken_first_row_is_not_taken_for_a_letterhead():
    assert list(refusals("Korea,,0.01\nSwiss,41,0.02\nSwiss mobile,4179,0.3")) == [1]


def test_unquoted_decimal_commas_on_every_row_are_never_read_as_free():
    with pytest.raises(Refusal, match="more cells"):
        read("Name,Code,Rate\nSwiss,41,0,02\nSwiss mobile,4179,0,3", skip_bad_rows=True, ignore_columns="all")


def test_a_second_table_with_other_columns_is_refused():
    assert "second table" in refusals("Code,Rate,Old Rate\n41,0.02,0.01\nCode,Old Rate,Rate\n43,0.5,0.6")[4]


@pytest.mark.parametrize("text", ["", "Code,Rate\n", "Dear customer,\nhello"])
def test_a_file_without_rates_is_refused(text):
    with pytest.raises(Refusal, match="found no rates"):
        read(text)


def test_a_charge_in_the_footer_is_pointed_out():
    assert "surcharge of 0.20" in read("Code,Rate\n41,0.02\nMobiles carry a surcharge of 0.20").warnings[0]
