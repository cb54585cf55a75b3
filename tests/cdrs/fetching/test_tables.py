"""Fetching from real databases: every row once, under the id that it has in a file."""

import csv
from datetime import UTC, datetime, timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from cdrs.fetching.interface import FetchFailed
from cdrs.fetching.running import fetch_in_background, sample_of
from cdrs.fetching.status import fetch_status
from cdrs.models import CallImport, Cdr, FetchedRows, Source, WaitingRow
from cdrs.repairs.undoing import undo_import
from tests.cdrs.fetching.servers import add_calls, call, create_cdr, fetch, source_on
from tests.cdrs.readers.call_files import KAMAILIO_ACC, KAMAILIO_ACC_CDRS, master_csv, utc
from tests.cdrs.sample_imports import command, load, owed


def test_rows_have_the_ids_of_master_csv_so_moving_to_fetching_bills_nothing_twice(server, tenant):
    calls = [call(0), call(1, clid='"A ""B""\r\n\x1f,\\" <310>', userfield=None), call(2), call(3, dst="+1408%s`'")]
    create_cdr(server, *calls)
    source = source_on(server, tenant, format="asterisk-csv")
    load(master_csv(*calls[:2]), source=source)

    status, report = command("fetch_calls", "--source", "pbx", "--json")

    assert (status, report["format"], report["rows"], report["stored"], report["duplicates"]) == (0, "freepbx", 4, 2, 2)
    assert (report["warnings"], report["import_id"]) == ([], CallImport.objects.latest("pk").pk)
    assert load(master_csv(*calls), source=source).report["duplicates"] == 4
    assert Cdr.objects.earliest("started_at").details["caller_name"] == "Zoë, Stores"
    assert owed(tenant) == Decimal("0.12")


def test_a_long_call_that_is_written_after_later_ones_is_fetched_and_nothing_else_again(server, tenant):
    create_cdr(server, call(0), call(1, minutes=23 * 60))
    source = source_on(server, tenant)
    fetch(source)
    assert (fetch(source).rows, CallImport.objects.count()) == (0, 1)

    add_calls(server, call(2, minutes=5, talk=23 * 3600))
    server.run("UPDATE cdr SET userfield = 'a note'")
    report = fetch(source)

    assert (report.rows, report.stored) == (1, 1)
    assert owed(tenant) == Decimal("0.06") + 23 * 60 * Decimal("0.02")
    assert fetch_status(Source.objects.get()).newest_at == utc("2024-07-16 11:00:00")


def test_files_that_gave_other_ids_stop_the_first_fetch_until_it_starts_after_them(postgres, tenant):
    calls = [call(0), call(1), call(2)]
    create_cdr(postgres, *calls)
    source = source_on(postgres, tenant)
    load(master_csv(*(each[:16] for each in calls[:2])), source=source)

    with pytest.raises(FetchFailed, match=r"stored under other ids.* 2024-07-15T12:01:11Z"):
        fetch(source)
    Source.objects.update(fetch_since=utc("2024-07-15 12:01:11"))

    assert (fetch(source).stored, owed(tenant)) == (1, Decimal("0.09"))


def test_a_row_without_an_id_is_billed_once_though_it_is_edited_and_its_twin_is_billed_too(postgres, tenant):
    postgres.run("CREATE TABLE calls (line int, began timestamp, number text, secs int, note text)")
    insert = "INSERT INTO calls VALUES ({}, '2024-07-15 12:00:00', '+14085550199', 90)"
    postgres.run(insert.format(2))
    source = source_on(postgres, tenant, "calls", columns="start=began,destination=number,duration=secs")
    fetch(source)

    postgres.run("UPDATE calls SET note = 'archived'")
    assert fetch(source).rows == 0
    postgres.run(insert.format(1))
    assert fetch(source).stored == 1
    Source.objects.update(columns="id=line,start=began,destination=number,duration=secs")
    assert (fetch(source).rows, owed(tenant)) == (0, Decimal("0.06"))


def test_no_cell_can_break_its_row(mariadb, tenant):
    mariadb.run("CREATE TABLE calls (began datetime, number text, secs int, paid bit(1), note blob)")
    notes = [b"\0" * 16, b"\xff\xfe", "\x0b\x0c\x1a\x1c\x85\u2028".encode(), b"x;\t" * 20_000, b'"']
    rows = [(f"2024-07-15 12:00:0{at}", "+14085550199", 90, 0, note) for at, note in enumerate(notes)]
    mariadb.insert("calls", ("began", "number", "secs", "paid", "note"), rows)
    source = source_on(mariadb, tenant, "calls", columns="start=began,destination=number,duration=secs")
    assert (fetch(source).stored, fetch(source).rows) == (5, 0)


def test_pieces_lose_no_row_of_one_instant_and_old_digests_are_dropped(server, tenant, small_pieces):
    crowd = [call(number, minutes=1) for number in range(1, 8)]
    twin = call(7, minutes=1, userfield="second phone")
    create_cdr(server, call(0), *crowd, twin, call(8), call(9), call(10, minutes=10 * 24 * 60))
    source = source_on(server, tenant)

    assert (fetch(source).stored, CallImport.objects.get().status) == (12, "done")
    assert FetchedRows.objects.count() == 1
    assert fetch(source, from_start=True).stored == 0


@pytest.mark.parametrize("time_type", ["datetime", "timestamp"])
def test_the_hour_that_autumn_repeats_is_fetched_whole(mariadb, tenant, small_pieces, time_type):
    create_cdr(mariadb, time_type=time_type)
    source = source_on(mariadb, tenant, timezone="Europe/Berlin")
    first = utc("2024-10-26 23:45:00")  # 01:45 in Berlin, where 02:00 to 03:00 comes twice
    moments = [first + timedelta(minutes=20 * step) for step in range(9)]
    for some in (moments[:4], moments[4:]):
        for moment in some:
            epoch = int(moment.timestamp())
            add_calls(mariadb, call(moments.index(moment), uniqueid=f"{epoch}.1"))
            mariadb.run(f"UPDATE cdr SET calldate = FROM_UNIXTIME({epoch}) WHERE uniqueid = '{epoch}.1'")
        assert fetch(source).stored == len(some)

    assert sorted(Cdr.objects.values_list("started_at", flat=True)) == [at + timedelta(seconds=10) for at in moments]


def test_fetch_since_is_read_by_the_switchs_clock_and_moving_it_back_fetches_the_rest(server, tenant):
    create_cdr(server, call(0, minutes=-5000), call(1), call(2))
    source = source_on(server, tenant, timezone="America/New_York", fetch_since=utc("2024-07-15 16:02:00"))
    assert fetch(source).stored == 1
    Source.objects.update(fetch_since=None)
    assert fetch(source).stored == 2


def test_a_row_from_the_future_or_without_a_time_holds_up_no_other(mariadb, tenant):
    create_cdr(mariadb, call(0), call(1, start="2150-01-01 00:00:00"), call(2, start="0000-00-00 00:00:00"))
    source = source_on(mariadb, tenant)
    report = fetch(source)
    assert (report.stored, report.waiting) == (1, 1)
    assert "has rows with no time in calldate" in report.warnings[0]

    add_calls(mariadb, call(3, start=f"{timezone.now() - timedelta(days=3):%F %T}"))
    assert (fetch(source).rows, Cdr.objects.count()) == (1, 2)


def create_from(server, table, text, types):
    header, *rows = csv.reader(text.splitlines())
    server.run(f"CREATE TABLE {table} ({', '.join(f'{name} ' + types.get(name, 'varchar(80)') for name in header)})")
    server.insert(table, header, rows)
    return header


def test_an_invite_meets_its_bye_across_pieces_and_fetches(server, tenant, small_pieces):
    acc = KAMAILIO_ACC.replace("+441632", "+1408555019")
    header = create_from(server, "acc", acc, {"id": "int", "time": "timestamp"})
    source = source_on(server, tenant, "acc")

    report = fetch(source)
    assert (report.rows, report.stored, report.refused_rows) == (5, 2, 0)
    assert any("have not ended yet" in warning for warning in report.warnings)
    assert load(acc, source=source).report["duplicates"] == 2

    server.insert("acc", header, [[7, "BYE", "f", "e", "three", 200, "OK", "2024-07-16 11:03:00", "x", "312"]])
    assert (fetch(source).stored, fetch(source).rows) == (1, 0)
    assert sorted(Cdr.objects.values_list("duration_seconds", flat=True)) == [0, 125, 23 * 3600]

    invite = [8, "INVITE", "g", "h", "four", 200, "OK", "2024-07-16 12:00:00", "312", "+14085550199"]
    server.insert("acc", header, [invite, [9, "ACK", "i", "j", "five", 200, "OK", "2024-07-19 12:00:00", "", ""]])
    assert (fetch(source).refused_rows, fetch(source).rows) == (1, 0)
    assert "no BYE" in WaitingRow.objects.get().reason


def test_acc_cdrs_asks_its_question_in_the_sources_terms(mariadb, tenant):
    create_from(mariadb, "acc_cdrs", KAMAILIO_ACC_CDRS, {"start_time": "datetime", "duration": "float(10,3)"})
    source = source_on(mariadb, tenant, "acc_cdrs")
    with pytest.raises(FetchFailed, match="Answer in the source's setting duration includes ringing"):
        fetch(source)
    Source.objects.update(duration_includes_ringing="no")
    fetch(source)
    assert list(Cdr.objects.values_list("uuid", "duration_seconds")) == [("one", 31)]


def test_any_table_is_read_through_a_mapping_with_the_ids_of_its_export(postgres, tenant):
    table = '"Calls""; DROP TABLE x; -- %s"'
    postgres.run(f'CREATE TABLE {table} ("Began %" timestamptz, "select" text, secs numeric, paid bool, note text)')
    postgres.run(f"INSERT INTO {table} VALUES ('2024-07-15 12:00:00.25+00', '+14085550199', 90.0, true, NULL)")
    source = source_on(postgres, tenant, 'public.Calls"; DROP TABLE x; -- %s')
    assert "Its columns are Began %, select, secs" in sample_of(source).summary

    Source.objects.update(columns="start=Began %,destination=select,duration=secs")
    report = fetch(source)

    assert (report.stored, Cdr.objects.get().started_at) == (1, utc("2024-07-15 12:00:00"))
    assert "shows no index on Began %" in report.warnings[0]
    assert load(postgres.export(table), source=Source.objects.get()).report["duplicates"] == 1


@pytest.mark.parametrize("per_second", [1, 1000])
def test_a_time_may_be_a_count_since_1970(mariadb, tenant, per_second):
    mariadb.run("CREATE TABLE `a``b` (`wh``en` bigint, number text, secs int)")
    mariadb.run(f"INSERT INTO `a``b` VALUES ({1721044800 * per_second}, '+14085550199', 90), (1, '+14085550199', 90)")
    since = datetime(2024, 7, 15, 12, tzinfo=UTC)
    fetch(source_on(mariadb, tenant, "a`b", columns="start=when,destination=number,duration=secs", fetch_since=since))
    assert Cdr.objects.get().started_at == since


def test_a_view_cannot_write_in_our_name(postgres, tenant):
    create_cdr(postgres, call(0))
    postgres.run("CREATE SEQUENCE s; CREATE VIEW counted AS SELECT *, nextval('s') FROM cdr")
    with pytest.raises(FetchFailed, match="read-only transaction"):
        fetch(source_on(postgres, tenant, "counted"))


def test_an_undo_takes_back_all_its_calls_and_stops_the_schedule_until_someone_fetches(postgres, tenant):
    create_cdr(postgres, call(0, minutes=-9000), call(1))
    source = source_on(postgres, tenant, timezone="Asia/Tokyo")
    fetch(source)
    add_calls(postgres, call(2))
    fetch(source)

    undo_import(first := CallImport.objects.earliest("pk"))
    fetch_in_background(source, resume=False)
    assert owed(tenant) == Decimal("0.03")
    assert f"Import {first.pk} was undone" in fetch_status(source).error

    Source.objects.update(timezone="UTC")
    report = fetch(source)
    assert (report.rows, report.stored, fetch_status(Source.objects.get()).error) == (2, 2, "")
    assert Cdr.objects.filter(started_at=utc("2024-07-15 12:01:10")).exists()
    assert owed(tenant) == Decimal("0.09")
