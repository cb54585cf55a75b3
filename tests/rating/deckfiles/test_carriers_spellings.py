"""Codes, columns and markers as particular carriers write them."""

from decimal import Decimal as D

import pytest

from billing_portal.errors import Refusal
from tests.rating.deckfiles.reading import prices, question, read, refusals


@pytest.mark.parametrize("neighbour", ["91-70", "336-337"])
@pytest.mark.parametrize(
    ("cell", "codes"),
    [
        ("1876-2100", {"18762100"}),
        ("1876-210, 211", {"1876210", "1876211"}),
        ("1-809, 829, 849", {"1809", "1829", "1849"}),
        ("1876-1877", {"1876", "1877"}),
        ("+44 (0)20", {"4420"}),
    ],
)
def test_some_codes_read_alike_whatever_the_other_dashes_mean(cell, codes, neighbour):
    found = prices(f'Code,Rate\n"{cell}",0.1\n{neighbour},0.2', dashes="join" if neighbour == "91-70" else "ranges")
    assert {code for code, price in found.items() if price == "0.1"} == codes


def test_a_country_after_an_area_code_is_not_guessed():
    assert "+685 or 1-685" in refusals('Code,Rate\n"1-684, 685",0.1\n44,0.2')[2]


def test_a_column_of_nothing_but_patterns_holds_prefixes():
    deck = "Service,Prefix,Rate\nDesk,2079460xxx,0.1\nVoice mail,7700900xxx,0.2"
    assert question(deck).key == "add_prefix"
    assert prices(deck, add_prefix="44") == {"442079460": "0.1", "447700900": "0.2"}


@pytest.mark.parametrize(
    "deck",
    [
        "France,+33,+336,0.1\nJamaica,+1876,+1876210,0.2",
        "France,33.0,336.0,0.1\nJamaica,1.0,1876210.0,0.2",
        "France,33,6,336,0.1\nJamaica,1,876210,1876210,0.2",
    ],
)
def test_a_full_code_is_told_from_its_parts_without_a_header(deck):
    assert prices(deck) == {"336": "0.1", "1876210": "0.2"}


@pytest.mark.parametrize("header", ["", "Wo,Ab,Wieviel\n"])
def test_whole_number_prices_are_read_once_their_columns_are_named(header):
    deck, columns = header + "France,33,130\nSpain,34,910", {"prefix_column": "B", "price_column": "C"}
    with pytest.raises(Refusal, match="--price-column"):
        read(deck)
    assert question(deck, **columns).key == "price_unit"
    assert prices(deck, price_unit="0.0001", **columns) == {"33": "0.013", "34": "0.091"}


def test_whole_numbers_with_empty_decimals_are_asked_about_too():
    assert question("Code,Rate\n33,130.0\n34,910.00").key == "price_unit"


def test_a_country_is_found_behind_the_kind_of_line():
    assert question("Name,Code,Rate\nMobile - Peru,33,0.1\nFixed Chile,44,0.1\nMobile Cuba,49,0.1").key == "names"
    assert read("Name,Code,Rate\nJersey City,1201200,0.1\nJersey City,1201204,0.1").warnings == []


def test_a_deletion_that_is_only_pending_is_asked_about():
    assert question("Code,Rate,Status\n20,0.1,No Change on Pending Delete\n33,0.1,New").key == "markers"


@pytest.mark.parametrize(
    "header",
    [
        "Rate_Inter,Rate_Intra,Rate_Ind",
        "Interstate,Intrastate,Default Rate",
        "Interstate,Intrastate,Non-Juris",
        "Interstate,Intrastate,Indeterminate Jurisdiction",
        "cost_per_minute,intrastate_cost_per_minute,indeterminate_cost_per_minute",
    ],
)
def test_the_indeterminate_price_has_many_names(header):
    (row,) = read(f"Prefix,{header}\n1201200,0.1,0.2,0.3", price_column="jurisdiction").rows
    found = (row.cost_per_minute, row.intrastate_cost_per_minute, row.indeterminate_cost_per_minute)
    assert found == (D("0.1"), D("0.2"), D("0.3"))


def test_a_price_of_no_known_jurisdiction_is_not_dropped_in_silence():
    deck = read("Prefix,Interstate,Intrastate,Other Rate\n1201200,0.1,0.2,0.3", price_column="jurisdiction")
    assert 'left out: "Other Rate"' in deck.warnings[0]


def test_a_whole_minimum_charge_is_money_under_a_currency():
    assert read("Prefix,Rate (JPY),Minimum charge (JPY)\n81,8,10").rows[0].minimum_charge == 10
