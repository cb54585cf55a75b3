import csv
from hashlib import blake2b

import pytest

from cdrs.record import CallRecord, RefusedRow
from tests.cdrs.readers.call_files import asterisk_cells, calls, freepbx_export, master_csv, read, table, utc


@pytest.mark.parametrize("width", [16, 17, 18, 19, 20, 21])
def test_every_column_count_gives_the_same_call(width):
    opened = read(master_csv([*asterisk_cells(), "", "1721044800.7", 12][:width]))
    (call,) = opened.rows
    assert opened.format == "asterisk-csv"
    assert (call.caller_number, call.destination_number, call.account_code) == ("310", "+441632960001", "north")
    assert (call.started_at, call.ended_at) == (utc("2024-07-15 12:00:10"), utc("2024-07-15 12:01:40"))
    assert (call.duration_seconds, call.ring_seconds, call.disposition) == (90, 10, "ANSWERED")
    assert (call.trunk, call.direction) == ("main-trunk", None)
    assert call.details == {"caller_name": "Zoë, Stores", "context": "office"}


def test_cdr_custom_has_its_own_order_and_rounds_fractions_up():
    cells = asterisk_cells(duration="100.2", billsec="89.01")
    opened = read(master_csv([cells[4], *cells[1:4], *cells[5:16], cells[0], *cells[16:], "3"]))
    assert (opened.format, opened.rows[0].duration_seconds, opened.rows[0].account_code) == (
        "asterisk-custom",
        90,
        "north",
    )


def test_billsec_counts_only_on_an_answered_row():
    (call,) = calls(master_csv(asterisk_cells(disposition="NO ANSWER")))
    assert (call.duration_seconds, call.disposition, call.started_at) == (0, "NO_ANSWER", utc("2024-07-15 12:00:00"))


@pytest.mark.parametrize("zero", ["", "NULL", "0000-00-00 00:00:00"])
def test_a_databases_zero_is_no_answer_time(zero):
    (call,) = calls(master_csv(asterisk_cells(disposition="BUSY", answer=zero)))
    assert call.started_at == utc("2024-07-15 12:00:00")


def test_an_identity_never_changes_between_releases():
    # Another derivation would bill every stored call again when its file is next imported.
    leg = b"310|+441632960001|PJSIP/310-0000001a|PJSIP/main-trunk-0000001b|Dial|0|100|90|ANSWERED"
    assert calls(master_csv(asterisk_cells()))[0].uuid == "1721044800.7-" + blake2b(leg, digest_size=8).hexdigest()
    row = (
        b"north|310|+441632960001|office|Zo,Stores<310>|PJSIP/310-0000001a|PJSIP/main-trunk-0000001b|Dial|"
        b"PJSIP/+441632960001@main-trunk,45|2024-07-1512:00:00|2024-07-1512:00:10|2024-07-1512:01:40|100|90|"
        b"ANSWERED|DOCUMENTATION"
    )
    (without_uniqueid,) = calls(master_csv(asterisk_cells()[:16]))
    assert without_uniqueid.uuid == "2024-07-15T12:00:00-" + blake2b(row, digest_size=8).hexdigest()


@pytest.mark.parametrize("calldate", ["2024-07-15 12:00:00", "2024-07-15 17:45:00"])  # in UTC, and in Nepal
def test_a_call_has_one_identity_in_master_csv_and_in_freepbx(calldate):
    ids = {call.uuid for width in (17, 18, 21) for call in calls(master_csv([*asterisk_cells(), "", "1.7", 3][:width]))}
    assert {call.uuid for call in calls(freepbx_export(asterisk_cells(start=calldate)))} == ids
    assert len(ids) == 1


def test_rows_that_differ_in_any_cell_are_two_calls_in_whichever_order_they_come():
    one, other = asterisk_cells(), asterisk_cells(userfield="forked")
    first, second, repeat = (call.uuid for call in calls(master_csv(one, other, other)))
    assert first != second == repeat
    assert {call.uuid for call in calls(freepbx_export(other, one))} == {first, second}


def test_legs_that_share_a_uniqueid_differ_and_a_repeat_does_not():
    first, other_phone, repeat = calls(
        master_csv(asterisk_cells(), asterisk_cells(dstchannel="PJSIP/311-0000001c"), asterisk_cells())
    )
    assert first.uuid == repeat.uuid != other_phone.uuid


@pytest.mark.parametrize(
    "resaved",
    [
        table([asterisk_cells()], delimiter=";", lineterminator="\r\n").encode("cp1252"),
        table([asterisk_cells()], delimiter="\t", quoting=csv.QUOTE_ALL).encode("utf-16"),
        master_csv(asterisk_cells(clid='"Zoe\u0308, Stores" <310>', billsec="90.0")),
        master_csv(asterisk_cells(start="15/07/2024 12:00:00", answer="7/15/2024 12:00:10 PM")),
        "Calls of July\n\n" + master_csv(asterisk_cells()),
    ],
)
def test_identity_survives_resaving_and_another_zone(resaved):
    (original,) = calls(master_csv(asterisk_cells()))
    assert [row.uuid for row in read(resaved, timezone="Asia/Tokyo").rows] == [original.uuid]


def autumn_row(start, end, uniqueid=""):
    day = "2024-10-27 "
    return asterisk_cells(start=day + start, answer=day + start, end=day + end, duration=600, uniqueid=uniqueid)


def test_the_uniqueid_picks_the_pass_of_a_repeated_hour():
    midnight = 1729987200  # 2024-10-27 00:00 UTC; London's clocks went back an hour later
    rows = [autumn_row("01:20:00", "01:30:00", f"pbx-{midnight + seconds}.1") for seconds in (1200, 4800)]
    first, second = calls(master_csv(*rows), timezone="Europe/London")
    assert (first.started_at, first.ended_at) == (utc("2024-10-27 00:20:00"), utc("2024-10-27 00:30:00"))
    assert (second.started_at, second.ended_at) == (utc("2024-10-27 01:20:00"), utc("2024-10-27 01:30:00"))


def test_without_a_uniqueid_the_duration_picks_the_pass_or_a_warning_says_that_nothing_does():
    opened = read(
        master_csv(autumn_row("01:55:00", "01:05:00"), autumn_row("01:55:00", "02:05:00")), timezone="Europe/London"
    )
    assert [row.started_at for row in opened.rows] == [utc("2024-10-27 00:55:00"), utc("2024-10-27 01:55:00")]
    assert opened.warnings == []
    assert "repeats" in read(master_csv(autumn_row("01:10:00", "01:20:00")), timezone="Europe/London").warnings[0]


def test_a_clock_change_within_an_hour_is_not_cached_over():
    # The Chatham Islands went back from +13:45 to +12:45 at 03:45 on this day.
    rows = [
        asterisk_cells(start=f"2024-04-07 {time}", answer="", end="", duration=90, uniqueid=uniqueid)
        for time, uniqueid in (("02:30:00", ""), ("02:50:00", "1712412300.1"))  # 2024-04-06 14:05 UTC
    ]
    assert [call.started_at for call in calls(master_csv(*rows), timezone="Pacific/Chatham")] == [
        utc("2024-04-06 12:45:00"),
        utc("2024-04-06 14:05:00"),
    ]


def test_a_zone_that_the_uniqueid_contradicts_gets_a_warning():
    content = master_csv(asterisk_cells())
    assert read(content, default_timezone="UTC").warnings == []
    assert "2 h earlier" in read(content, default_timezone="Europe/Berlin").warnings[0]


def test_a_last_line_cut_anywhere_is_unfinished_and_a_whole_one_needs_no_newline():
    line = master_csv(asterisk_cells())
    for length in range(2, len(line) - 1):
        last = read(line + line[:length]).rows[-1]
        assert (type(last), last.line, last.unfinished) == (RefusedRow, 2, True), line[:length]
    assert len(calls(line + line.rstrip())) == 2


def test_a_damaged_line_leaves_its_neighbours_alone():
    line = master_csv(asterisk_cells())
    rows = read(line + line[:60] + "\n\n" + master_csv(asterisk_cells(userfield="two\nlines")) + line).rows
    assert [(type(row), row.line) for row in rows] == [
        (CallRecord, 1),
        (RefusedRow, 2),
        (CallRecord, 4),
        (CallRecord, 6),
    ]


def test_a_chunk_of_a_growing_file_keeps_its_line_numbers():
    rows = read("broken\n" + master_csv(asterisk_cells()), first_line=501, format="asterisk-csv").rows
    assert [(type(row), row.line) for row in rows] == [(RefusedRow, 501), (CallRecord, 502)]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"billsec": "1e400"}, "billsec"),
        ({"billsec": "NaN"}, "billsec"),
        ({"billsec": -5}, "billsec"),
        ({"billsec": 10**12}, "longer than a year"),
        ({"start": "9999-01-01 00:00:00"}, "start time"),
        ({"dst": "4" * 51}, "longer than 50"),
        ({"dst": "4.41633E+11"}, "spreadsheet"),
        ({"disposition": "MAYBE"}, "disposition"),
    ],
)
def test_an_absurd_value_refuses_its_row(change, cause):
    assert cause in read(master_csv(asterisk_cells(), asterisk_cells(**change))).rows[1].reason


def test_long_text_is_cut_and_nul_is_not_kept():
    (call,) = calls(master_csv(asterisk_cells(src="x" * 999, accountcode="\0" + "y" * 999)))
    assert (len(call.caller_number), len(call.account_code)) == (50, 255)
    assert "\0" not in call.account_code + call.raw


def test_freepbx_is_matched_by_name_and_warns_of_its_default_limit():
    header = ["src", "calldate", "dst", "duration", "billsec", "disposition", "uniqueid", "cnum", "outbound_cnum"]
    row = ["01632960000", "2024-07-15 12:00:00", "07700900001", 100, 90, "ANSWERED", "1721044800.7", "310", "01632"]
    opened = read(table([header, *[row] * 100]))
    call = opened.rows[0]
    assert (opened.format, call.extension_number, call.ended_at) == ("freepbx", "310", None)
    assert (call.started_at, call.duration_seconds) == (utc("2024-07-15 12:00:10"), 90)
    assert "exactly 100 rows" in opened.warnings[0]


@pytest.mark.parametrize("written", ['"Lee, Stores" <310>', '""Lee, Stores" <310>"', '"\\"Lee, Stores\\" <310>"'])
def test_a_caller_id_whose_quotes_are_not_doubled_is_still_one_cell(written):
    clean = freepbx_export(asterisk_cells(clid='"Lee, Stores" <310>'))
    (call,), (expected,) = calls(clean.replace('"""Lee, Stores"" <310>"', written)), calls(clean)
    assert written in call.raw
    assert (call.uuid, call.details["caller_name"], call.duration_seconds) == (expected.uuid, "Lee, Stores", 90)


def test_channels_whose_uniqueids_differ_by_a_last_zero_stay_apart():
    uniqueids = ["1721044800.1", "1721044800.10", "1721044800.100"]
    found = calls(master_csv(*(asterisk_cells(uniqueid=uniqueid) for uniqueid in uniqueids)))
    assert [call.uuid.partition("-")[0] for call in found] == uniqueids


@pytest.mark.parametrize("shown", ["1721044801", "1.72E+09", "1,72104E+09", "1,721,044,800.70", "17.210.448.007"])
def test_a_uniqueid_that_a_spreadsheet_rewrote_gets_a_warning(shown):
    assert "billed again" in read(master_csv(asterisk_cells(uniqueid=shown))).warnings[0]


def test_a_phone_number_in_the_userfield_is_not_taken_for_a_rounded_uniqueid():
    assert read(master_csv(asterisk_cells(uniqueid="2025550101")[:17])).warnings == []


def test_a_long_run_of_empty_rows_is_counted_and_passed_over():
    line = master_csv(asterisk_cells())
    assert [row.line for row in read(line + ",,,,\r\n" * 350 + line).rows] == [1, 352]


def test_identity_survives_a_decimal_comma_in_the_uniqueid():
    (resaved,) = calls(table([asterisk_cells(uniqueid="1721044800,7")], delimiter=";"))
    assert resaved.uuid == calls(master_csv(asterisk_cells()))[0].uuid
