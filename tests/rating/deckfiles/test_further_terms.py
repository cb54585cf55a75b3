from decimal import Decimal as D

import pytest

from tests.rating.deckfiles.reading import prices, question, read, refusals


def by_jurisdiction(content, **answers):
    (row,) = read(content, **answers).rows
    return row.cost_per_minute, row.intrastate_cost_per_minute, row.indeterminate_cost_per_minute


@pytest.mark.parametrize(
    "header", ["Intrastate,Interstate,Indeterminate", "intrarate,interrate,ijrate", "IntRA,IntER,Cost"]
)
def test_three_prices_are_kept_on_one_rate(header):
    deck = f"Prefix,{header}\n1212555,0.002,0.001,0.003"
    assert "jurisdiction" in dict(question(deck).choices)
    assert by_jurisdiction(deck, price_column="jurisdiction") == (D("0.001"), D("0.002"), D("0.003"))


def test_two_prices_or_unnamed_ones():
    two = "lrn_prefix,interstate,intrastate\n1212555,0.001,0.002"
    assert by_jurisdiction(two, price_column="jurisdiction") == (D("0.001"), D("0.002"), None)
    assert "intrastate price is empty" in refusals(two + "\n1305200,0.001,", price_column="jurisdiction")[3]
    unnamed = "NY,1212555,0.001,0.002,0.003"
    assert "D+E+F" in question(unnamed, price_column="jurisdiction").text
    assert by_jurisdiction(unnamed, price_column="C+D+E") == (D("0.001"), D("0.002"), D("0.003"))


def test_limits_and_grace_are_read_unless_they_are_to_be_ignored():
    deck = "Code,Rate,Minimum Charge,Max Cost,Grace Time\n41,0.1,0.05,2.50,3\n43,0.1,0,-1,"
    terms = [(row.minimum_charge, row.maximum_charge, row.grace_seconds) for row in read(deck).rows]
    assert terms == [(D("0.05"), D("2.5"), 3), (None, None, 0)]
    ignoring = read(deck, ignore_columns="Max Cost")
    assert (ignoring.rows[0].maximum_charge, "maximum_charge" in ignoring.lacks) == (None, True)
    assert "below the minimum" in refusals(deck + "\n45,0.1,0.50,0.40,0")[4]


@pytest.mark.parametrize("columns", ["Billing\n41,0.35,60/0", "Initial,Increment\n41,0.35,60,0"])
def test_60_0_is_a_price_for_each_call(columns):
    (row,) = read(f"Code,Rate,{columns}").rows
    assert (row.per_call, row.cost_per_minute, row.billing_increment) == (True, D("0.35"), 60)


def test_no_other_first_increment_may_have_a_step_of_zero():
    assert "zero seconds" in refusals("Code,Rate,Initial,Increment\n41,0.1,30,0\n43,0.1,1,1")[2]


def test_whole_number_prices_need_their_unit():
    deck = "Destination,DurationRate,SetupCost\n4420,125,500\n3461,910,0"
    assert question(deck, currency="EUR").key == "price_unit"
    first, _ = read(deck, price_unit="0.0001").rows
    assert (first.prefix, first.cost_per_minute, first.connect_fee) == ("4420", D("0.0125"), D("0.05"))
    assert prices(deck, currency="JPY") == {"4420": "125", "3461": "910"}
    assert question(deck, price_unit="0").key == "price_unit"


@pytest.mark.parametrize("status", ["1", "Yes", "No Change on Pending Increase", "Unchanged (pending decrease)"])
def test_a_plain_status_needs_no_question(status):
    assert [row.status for row in read(f"Code,Rate,Status\n41,0.1,{status}\n43,0.2,{status}").rows] == ["active"] * 2


def test_a_status_of_ones_and_zeros_is_asked_about():
    assert question("Code,Rate,Status\n41,0.1,1\n43,0.2,0").key == "markers"
