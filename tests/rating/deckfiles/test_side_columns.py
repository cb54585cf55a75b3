"""Columns and notes beside the price that change what it means."""

from datetime import UTC, datetime
from decimal import Decimal

import pytest

from tests.rating.deckfiles.reading import prices, question, read, refusals


def row_with(titles, cells, **answers):
    return read(f"Code,Rate,{titles}\n44,0.1,{cells}", **answers).rows[0]


@pytest.mark.parametrize(
    ("titles", "cells", "field", "value"),
    [
        ("Eff. Dt", "2030-01-02", "effective_from", datetime(2030, 1, 2, tzinfo=UTC)),
        ("Implementation Date", "2030-01-02", "effective_from", datetime(2030, 1, 2, tzinfo=UTC)),
        ("Effective Date,Time", "2030-01-02,14:00", "effective_from", datetime(2030, 1, 2, 14, tzinfo=UTC)),
        ("Rate End Date", "2030-01-02", "effective_to", datetime(2030, 1, 3, tzinfo=UTC)),
        ("Last Valid Day", "2030-01-02", "effective_to", datetime(2030, 1, 3, tzinfo=UTC)),
        ("Type", "Inbound", "direction", "inbound"),
        ("Comment", "Destination is closed", "status", "deleted"),
        ("Costo alla risposta", "0.05", "connect_fee", Decimal("0.05")),
        ("Coût de connexion", "0.05", "connect_fee", Decimal("0.05")),
        ("Unit", "minute", "cost_per_minute", Decimal("0.1")),
        ("Start Time,End Time", "00:00:00,23:59:59", "cost_per_minute", Decimal("0.1")),
    ],
)
def test_a_side_column_is_applied(titles, cells, field, value):
    assert getattr(row_with(titles, cells), field) == value


@pytest.mark.parametrize(
    "titles",
    [
        "Init,Incr",
        "Minimum Seconds,Increment Seconds",
        "Billing increment 1,Billing increment 2",
        "buyrateinitblock,buyrateincrement",
        "Min Charge Time,Pulse",
    ],
)
def test_increments_are_found_under_other_names(titles):
    row = row_with(titles, "30,6")
    assert (row.first_increment, row.billing_increment) == (30, 6)


@pytest.mark.parametrize(
    ("titles", "cells", "key"),
    [
        ("Validity", "22/02/2030", "date_column"),
        ("Start Time,End Time", "08:00,18:00", "ignore_columns"),
        ("Rounding", "4", "ignore_columns"),
        ("Initial Charge", "0.05", "ignore_columns"),
        ("Unit", "second", "price_per"),
        ("RateUnit", "1s", "price_per"),
    ],
)
def test_a_side_column_with_two_meanings_is_asked_about(titles, cells, key):
    assert question(f"Code,Rate,{titles}\n44,0.1,{cells}").key == key


def test_dates_under_an_unknown_header_are_used_as_told():
    assert row_with("Validity", "22/02/2030", date_column="C").effective_from == datetime(2030, 2, 22, tzinfo=UTC)
    assert row_with("Validity", "22/02/2030", date_column="none").effective_from is None


def test_a_note_about_prices_per_second_asks_but_one_about_billing_does_not():
    table = "\nCode,Rate,Connect Fee\n44,0.001,0.05"
    assert question("Prices are per second" + table).key == "price_per"
    (row,) = read("Prices are per second" + table, price_per="second").rows
    assert (row.cost_per_minute, row.connect_fee) == (Decimal("0.06"), Decimal("0.05"))
    assert prices("Rates are billed per second" + table) == {"44": "0.001"}


def test_a_row_in_another_unit_is_refused():
    assert list(refusals("Code,Rate,Unit\n44,0.1,minute\n4490,1.5,call")) == [3]


@pytest.mark.parametrize("unit", ["øre/min", "Rp./Min", "paise", "centimes"])
def test_other_currencies_hundredths_are_asked_about(unit):
    assert question(f"Code,Rate ({unit})\n44,15.5").key == "price_unit"


@pytest.mark.parametrize("title", ["Цена (руб.)", "Rate ₹", "Price (zł)", "Rate R$"])
def test_a_local_currency_sign_is_not_taken_for_dollars(title):
    assert question(f"Code,{title}\n44,1.5", currency="USD").key == "assume_currency"
