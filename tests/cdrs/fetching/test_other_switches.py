"""FusionPBX's and 3CX's tables, as files and fetched."""

import csv
from decimal import Decimal

from cdrs.intake.sources.changing import set_rule
from cdrs.models import Cdr, Source
from cdrs.record import RefusedRow
from tests.cdrs.fetching.servers import fetch, source_on
from tests.cdrs.fetching.test_tables import create_from
from tests.cdrs.readers.call_files import CDROUTPUT, FUSIONPBX, calls, read, table, utc
from tests.cdrs.sample_calls import add_rate
from tests.cdrs.sample_imports import counts, load, owed

MAPPING = "start=start_stamp,caller=caller_id_number,destination=destination_number,duration=billsec"


def summary(records):
    return [(each.uuid, each.direction, each.destination_number, each.duration_seconds) for each in records]


def test_a_b_leg_is_a_call_only_where_its_a_leg_does_not_show_that_it_went_out():
    found = calls(FUSIONPBX)
    assert summary(found) == [
        ("out-a", "outbound", "14085550199", 90),
        ("group-a", "inbound", "14155550100", 70),
        ("group-b", "outbound", "14085550198", 60),
        ("busy-a", "outbound", "14085550197", 0),
    ]
    assert (found[0].started_at, found[0].trunk, found[3].disposition) == (utc("2024-07-15 12:00:10"), "main", "BUSY")


def test_a_dump_may_hold_each_legs_whole_document():
    header, *rows = csv.reader(FUSIONPBX.splitlines())
    found = calls(table([[*header, "xml"], *([*row, '<v a="1">\n' * 50] for row in rows)]))
    assert summary(found) == summary(calls(FUSIONPBX))
    assert "<v" not in found[0].raw


def test_fusionpbx_is_fetched_and_routed_by_domain(postgres, tenant, other_tenant, monkeypatch):
    monkeypatch.setattr("cdrs.fetching.databases.walk.PIECE_ROWS", 1)
    add_rate(other_tenant)
    create_from(postgres, "v_xml_cdr", FUSIONPBX, {"start_stamp": "timestamptz", "start_epoch": "numeric"})
    postgres.run("ALTER TABLE v_xml_cdr ADD pin_number text DEFAULT '73737373'")
    source = source_on(postgres, tenant, "v_xml_cdr")
    set_rule(source, "domain", "globex.test", other_tenant)

    report = fetch(source)

    assert (report.rows, report.stored, report.skipped) == (5, 4, 1)
    assert (owed(tenant), owed(other_tenant)) == (Decimal("0.03"), Decimal("0.02"))
    assert counts(load(FUSIONPBX, source=source), "duplicates", "refused_rows") == (4, 0)


def test_a_dump_that_was_read_by_a_mapping_keeps_its_ids_as_a_file_and_fetched(postgres, tenant):
    create_from(postgres, "v_xml_cdr", FUSIONPBX, {"start_stamp": "timestamptz"})
    source = source_on(postgres, tenant, "v_xml_cdr")
    load(FUSIONPBX, source=source, options={"columns": MAPPING})

    again = load(FUSIONPBX, source=source)

    assert counts(again, "format", "duplicates", "skipped") == ("table", 4, 1)
    assert "keep their ids" in again.report["warnings"][0]
    assert (fetch(source).duplicates, Cdr.objects.count()) == (4, 4)
    assert Cdr.objects.earliest("started_at").details["domain"] == "acme.test"


def test_each_participant_on_an_outside_line_is_one_call_in_any_order():
    header, *lines = CDROUTPUT.splitlines(keepends=True)
    found = calls(header + "".join(reversed(lines)))
    assert sorted(summary(found)) == [
        ("called", "outbound", "14085550199", 90),  # 10.5 s to 100.4 s
        ("caller", "inbound", "14155550100", 90),  # 0.2 s to 90 s
        ("inside", None, "311", 30),
        ("mobile", "outbound", "14085550198", 60),
    ]
    called = next(each for each in found if each.uuid == "called")
    assert (called.extension_number, called.trunk, called.details["context"]) == ("310", "10001", "Acme")


def test_only_a_flow_to_a_short_number_is_taken_to_have_stayed_inside():
    found = calls(CDROUTPUT.replace("external_line", "something_new"))
    assert {each.uuid: each.route for each in found if each.uuid != "in"} == {"out": "unknown", "inside": "inside"}


def test_a_flow_that_goes_on_beyond_the_file_is_not_billed_short():
    rows = read("".join(CDROUTPUT.splitlines(keepends=True)[:3])).rows
    assert [isinstance(row, RefusedRow) and row.unfinished for row in rows] == [True, True]


def test_a_3cx_flow_is_whole_across_pieces_and_fetches(postgres, tenant, small_pieces):
    create_from(postgres, "cdroutput", CDROUTPUT, {"cdr_started_at": "timestamptz"})
    postgres.run("CREATE TABLE later AS SELECT * FROM cdroutput WHERE cdr_id = 'cdr-3'")
    postgres.run("DELETE FROM cdroutput WHERE cdr_id = 'cdr-3'")
    source = source_on(postgres, tenant, "cdroutput")
    assert fetch(source).stored == 3

    postgres.run("INSERT INTO cdroutput SELECT * FROM later")
    report = fetch(source)

    assert (report.rows, report.stored, owed(tenant)) == (3, 1, Decimal("0.05"))
    assert counts(load(CDROUTPUT, source=Source.objects.get()), "duplicates", "refused_rows") == (4, 0)
