"""Whether a file prices the calls that are made, or those that come in."""

import pytest

from tests.rating.deckfiles.reading import question, read, workbook

PLAIN = [["Code", "Rate"], [44, 0.1]]


def directions(content, **answers):
    return [row.direction for row in read(content, **answers).rows]


@pytest.mark.parametrize(
    ("content", "answers"),
    [
        ("Code,Inbound Rate\n44,0.1", {}),
        ("Code,IncomingPrice\n44,0.1", {}),
        ("Code,Inbound\n44,0.1", {}),
        ("Code,Origination Rate\n44,0.1", {}),
        ("Vorwahl;Preis eingehend\n44;0,1", {}),
        ("Code,Inbound Rate,Direction\n44,0.1,", {}),
        ("Code,Outbound Rate,Inbound Rate\n44,0.2,0.1", {"price_column": "Inbound Rate"}),
        ("Inbound call rates, May\n\nCode,Rate,Name\n44,0.1,UK", {}),
        pytest.param(workbook(Outbound=PLAIN, Inbound=PLAIN), {"sheet": "Inbound"}, id="sheet"),
    ],
)
def test_prices_that_seem_to_be_inbound_are_asked_about(content, answers):
    assert question(content, **answers).key == "direction"
    for direction in ("inbound", "outbound"):
        assert directions(content, **answers, direction=direction) == [direction]


def test_a_file_that_says_outbound_or_gives_each_row_a_direction_needs_no_question():
    assert directions("Inbound rates are sent apart\nCode,Outbound Rate\n44,0.1") == ["outbound"]
    assert directions("Code,Outbound Rate,Inbound Rate\n44,0.2,0.1", price_column="B") == ["outbound"]
    assert directions("Code,Inbound Rate,Direction\n44,0.1,in\n33,0.1,out") == ["inbound", "outbound"]


def test_inbound_is_remembered_only_for_a_file_that_speaks_of_it_too():
    kept = read(workbook(Inbound=PLAIN), direction="inbound").answers
    assert directions(workbook(Inbound=PLAIN), remembered=kept) == ["inbound"]
    assert question("Code,Rate\n44,0.1", remembered=kept).key == "direction"
    assert directions("Code,Rate\n44,0.1", remembered=kept, direction="inbound") == ["inbound"]
