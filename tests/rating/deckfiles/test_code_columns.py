"""What the digits of a deck mean is judged from the whole column, and checked against the rows' names."""

import pytest

from tests.rating.deckfiles.reading import prices, question, read, refusals


def prefixes(content, **answers):
    return list(prices(content, **answers))


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("Spain Mobile,34-61,0.1", ["3461"]),  # by its name
        ("A,34-61,0.1\nB,49-151,0.2", ["3461", "49151"]),  # by a neighbour that can be no range
        ("A,34-61,0.1\nB,1-212,0.2", ["3461", "1212"]),
        ('Spain,"34-61, 62",0.1\nItaly,39 – 06,0.2\nUK,44-20-7946,0.3', ["3461", "3462", "3906", "44207946"]),
        ("A,3461-3463,0.1\nB,1-684,0.2", ["3461", "3462", "3463", "1684"]),
        ("Nordic,45-47,0.1", ["45", "46", "47"]),
    ],
)
def test_a_dash_is_read_as_its_column_says(rows, expected):
    assert prefixes(f"Destination,Code,Rate\n{rows}") == expected


@pytest.mark.parametrize("rows", ["A,34-61,0.1", "A,34-36,0.1\nB,49-151,0.2\nC,3461-3463,0.3", "A,212-555,0.1"])
def test_a_dash_that_could_be_either_is_asked_about(rows):
    assert question(f"Destination,Code,Rate\n{rows}").key == "dashes"


def test_the_answer_settles_a_dash_and_a_range_is_reported():
    deck = "Destination,Code,Rate\nA,34-37,0.1"
    assert prefixes(deck, dashes="join") == ["3437"]
    assert prefixes(deck, dashes="ranges") == ["34", "35", "36", "37"]
    assert any(
        "Ranges were expanded" in line and "34-37 (4 codes)" in line for line in read(deck, dashes="ranges").reading
    )


def test_an_area_code_and_exchange_with_a_dash_need_their_country():
    deck = "NPA-NXX,Rate\n212-555,0.1\n305-200,0.2"
    assert question(deck).key == "add_prefix"
    assert prefixes(deck, add_prefix="1") == ["1212555", "1305200"]


def test_a_range_after_a_country_is_not_taken_for_one_code():
    assert "write each code in full" in refusals("Name,Code,Rate\nSpain,34-61,0.1\nSpain,34-71-74,0.2")[3]


def test_unnamed_columns_of_digits_make_one_prefix():
    assert prefixes("Spain,34,3461,0.1\nItaly,39,39,0.2") == ["3461", "39"]
    assert prefixes("NY,1212,555,0.1\nFL,1305,200,0.2") == ["1212555", "1305200"]
    parts = "Spain,34,61,0.1\nGermany,49,151,0.2"
    assert "B+C" in dict(question(parts).choices)
    assert prefixes(parts, prefix_column="B+C") == ["3461", "49151"]
    assert question("NY,212,555,0.1\nFL,305,200,0.2", prefix_column="B+C").key == "add_prefix"
    assert question("NY,212,555,0.1\nNY,212,556,0.2", prefix_column="B+C").key == "add_prefix"


def test_patterns_of_a_national_length_are_asked_about():
    deck = "Name,Number,Rate\nHelp,12345678xx,0.1\nDesk,7911123xxx,0.2"
    assert question(deck).key == "add_prefix"
    assert prefixes(deck, add_prefix="44") == ["4412345678", "447911123"]
    assert prefixes("Name,Number,Rate\nHelp,4412345678xx,0.1") == ["4412345678"]


SHIFTED = "Name,Code,Rate\nSpain Mobile,3906,0.1\nItaly Rome,4930,0.2\nGermany Berlin,3461,0.3"


def test_prefixes_of_other_countries_than_their_names_stop_the_import():
    asked = question(SHIFTED)
    assert asked.key == "names" and '"Spain Mobile" has 3906 on line 2' in asked.text
    kept = read(SHIFTED, names="keep")
    assert len(kept.rows) == 3 and "not of the country" in kept.warnings[0]
    assert len(read(SHIFTED, remembered=kept.answers).rows) == 3
    assert question(SHIFTED + "\nFrance,297,0.4", remembered=kept.answers).key == "names"


def test_names_that_only_resemble_a_country_raise_no_doubt():
    rows = {
        "Georgia": 1404, "Georgia Tbilisi": 99532, "New Jersey": 1201, "Indiana": 1317, "Guinea-Bissau": 245,
        "Netherlands Antilles": 599, "Jamaica": 1876, "Kazakhstan": 77, "Côte d'Ivoire": 225, "Korea North": 850,
        "UK Jersey": 441534, "France Reunion": 262, "Germania": 49, "Congo DR": 243, "Niger": 227, "Nigeria": 234,
    }  # fmt: skip
    assert read("Name,Code,Rate\n" + "\n".join(f"{name},{code},0.1" for name, code in rows.items())).warnings == []
