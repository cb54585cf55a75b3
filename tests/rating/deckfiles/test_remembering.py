import pytest

from tests.rating.deckfiles.reading import prices, question, read

NATIONAL = "Code,Rate\n020,0.1\n0113,0.2\n07,0.3"


@pytest.mark.parametrize(
    ("first", "answers", "second", "key"),
    [
        ("Code,Gold,Silver\n44,0.1,0.2", {"price_column": "C"}, "Code,Sell,Buy\n44,0.1,0.2", "price_column"),
        (
            "Code,Rate (p)\n44,1.5",
            {"price_unit": "hundredths"},
            "Prices in cents\nDial Code,Rate\n44,1.5",
            "price_unit",
        ),
        (NATIONAL, {"add_prefix": "44"}, "Vorwahl,Preis\n030,0.1\n089,0.1", "add_prefix"),
        (
            "Code,Rate,Date\n44,0.1,03/04/2026",
            {"date_order": "day-first"},
            "Prefix,Price,Effective\n44,0.1,03/04/2026",
            "date_order",
        ),
        ("Code,Rate,Tax\n44,0.1,20", {"ignore_columns": "all"}, "Code,Rate,Discount\n44,0.1,0.5", "ignore_columns"),
        ("Code,Rate\n44,0.1\n33,?", {"skip_bad_rows": True}, "Prefix,Price\n44,0.1\n33,?", "skip_bad_rows"),
    ],
)
def test_an_answer_for_one_layout_does_not_answer_another(first, answers, second, key):
    assert question(second, remembered=read(first, **answers).answers).key == key


def test_an_answer_does_not_reach_another_layouts_second_file():
    kept = read(NATIONAL, add_prefix="44").answers
    for _ in range(2):
        deck = read("Prefix,Price\n33,0.1", remembered=kept)
        assert [row.prefix for row in deck.rows] == ["33"]
        kept = deck.answers


def test_a_column_chosen_by_its_header_holds_when_a_column_is_added():
    kept = read("Code,Inter,Intra\n1201,0.1,0.2", price_column="Intra").answers
    assert prices("Code,State,Inter,Intra\n1201,NJ,0.3,0.4", remembered=kept) == {"1201": "0.4"}


def test_a_file_without_a_header_keeps_its_answers_and_says_so():
    kept = read("44,UK,0.1,0.2", price_column="D").answers
    deck = read("33,France,0.3,0.4", remembered=kept)
    assert str(deck.rows[0].cost_per_minute) == "0.4"
    assert 'Answers given for the last file were used: price column "D".' in deck.reading


def test_a_remembered_country_code_is_not_put_before_complete_prefixes():
    kept = read(NATIONAL, add_prefix="44").answers
    assert prices("Code,Rate\n0161,0.1", remembered=kept) == {"44161": "0.1"}
    assert question("Code,Rate\n33,0.1\n49,0.2", remembered=kept).key == "add_prefix"
    assert prices("Code,Rate\n33,0.1", remembered=kept, add_prefix="none") == {"33": "0.1"}
