import csv
import io
from datetime import UTC, datetime
from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from billing_portal.errors import Refusal
from rating.deckfiles import DeckRow
from rating.exports.deck_files import write_rows
from tests.rating.deckfiles.reading import read

codes = st.text("0123456789", min_size=1, max_size=15)
amounts = st.decimals(0, 99_999, places=8) | st.decimals(0, 9, places=3)
deck_rows = st.lists(
    st.builds(
        DeckRow,
        prefix=codes,
        destination=st.text("=+-@'\",;aé1 <", max_size=12).map(str.strip) | st.just("Total"),
        cost_per_minute=amounts,
        billing_increment=st.integers(1, 3600),
        first_increment=st.none() | st.integers(1, 3600),
        first_cost_per_minute=st.none() | amounts,
        connect_fee=amounts,
        status=st.sampled_from(["active", "inactive", "blocked"]),
        effective_from=st.sampled_from([None, datetime(2026, 3, 4, 5, 6, 7, 8, tzinfo=UTC)]),
        effective_to=st.sampled_from([None, datetime(2027, 1, 2, tzinfo=UTC)]),
        origin_prefixes=st.sampled_from([(), ("1",), ("351", "352", "49")]),
        time_band=st.sampled_from(["", "Peak", "Happy hour", "All day"]),
        direction=st.sampled_from(["outbound", "inbound"]),
        is_short_code=st.booleans(),
        line=st.just(0),
        minimum_charge=st.none() | st.decimals(0, 9, places=2),
        maximum_charge=st.none() | st.decimals(9, 99, places=2),
        grace_seconds=st.sampled_from([0, 5]),
        per_call=st.booleans(),
        intrastate_cost_per_minute=st.none() | amounts,
        indeterminate_cost_per_minute=st.none() | amounts,
        pinned=st.just(False),
    ).map(lambda row: row._replace(first_increment=60, billing_increment=60) if row.per_call else row),
    min_size=1,
    max_size=5,
    unique_by=lambda row: row.prefix,
)


def read_back(rows, file_format):
    file = io.BytesIO()
    write_rows(file, rows, "EUR", file_format)
    return [row._replace(line=0) for row in read(file.getvalue(), currency="EUR").rows]


@settings(derandomize=True, deadline=None, max_examples=150)
@given(deck_rows)
def test_our_csv_export_reads_back_without_a_question(rows):
    assert read_back(rows, "csv") == rows


@settings(derandomize=True, deadline=None, max_examples=8)
@given(deck_rows)
def test_our_workbook_export_reads_back_without_a_question(rows):
    assert read_back(rows, "xlsx") == rows


titles = st.sampled_from(
    [
        "Code",
        "Rate",
        "Name",
        "Country Code",
        "Area Code",
        "Peak",
        "Off Peak",
        "Billing",
        "Initial",
        "Effective",
        "End Date",
        "Status",
        "Origin",
        "Currency",
        "Connect Fee",
        "Time Band",
        "Direction",
        "Code To",
        "First Price",
        "Rate (pence)",
        "Enabled",
        "Grace",
        "",
    ]
)
cells = st.sampled_from(
    [
        "",
        "41",
        "+43",
        "00",
        "0",
        "020",
        "1-3",
        "4,179",
        "0.1",
        "0,5",
        "1,245",
        "$1",
        "2p",
        "1e400",
        "-1",
        "30/6",
        "03/04/2026",
        "9999-12-31",
        "Delete",
        "EEA",
        "EUR",
        "Total",
        "²",
        "\x00",
    ]
) | st.text('0123456789.,-+/ eE"\n', max_size=8)
answers = st.fixed_dictionaries(
    {"skip_bad_rows": st.just(True), "ignore_columns": st.just("all"), "markers": st.just("active")},
    optional={
        key: st.sampled_from([*values, "?"])
        for key, values in {
            "price_column": ["all", "A", "B"],
            "prefix_column": ["A", "C"],
            "increment_column": ["none", "A+B"],
            "origin": ["all", "listed", "other"],
            "time_band": ["all"],
            "add_prefix": ["44", "none", "drop-011"],
            "duplicates": ["highest", "leave-out"],
            "date_order": ["day-first"],
            "price_unit": ["hundredths"],
        }.items()
    },
)


@settings(derandomize=True, deadline=None, max_examples=400)
@given(st.lists(titles, max_size=4), st.lists(st.lists(cells, max_size=6), max_size=4), answers)
def test_any_table_gives_sound_rows_or_a_refusal(extra_titles, rows, answers):
    text = io.StringIO()
    csv.writer(text).writerows([["Code", "Rate", *extra_titles], ["45", "0.5"], *rows])
    try:
        deck = read(text.getvalue(), **answers)
    except Refusal as refusal:
        assert refusal.message.endswith(".")
        return
    for row in deck.rows:
        assert row.prefix.isascii() and row.prefix.isdigit()
        assert 0 <= row.cost_per_minute == row.cost_per_minute.quantize(Decimal("1e-8"))
        assert 0 not in (row.billing_increment, row.first_increment)
