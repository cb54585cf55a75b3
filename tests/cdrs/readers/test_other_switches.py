import gzip
from dataclasses import replace
from decimal import Decimal

import pytest

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers
from billing_portal.tables import stream_csv
from cdrs.readers import EXPORT_HEADER, export_row
from cdrs.record import CallRecord, SkippedRow
from tests.cdrs.readers.call_files import CUCM, KAMAILIO_ACC, KAMAILIO_ACC_CDRS, THREE_CX, TWILIO, calls, read, utc


def test_kamailio_pairs_the_first_answer_with_the_first_bye():
    rows = {row.line: row for row in read(KAMAILIO_ACC).rows}
    assert [line for line in sorted(rows) if isinstance(rows[line], SkippedRow)] == [2, 5, 6]
    assert (rows[3].caller_number, rows[3].destination_number, rows[3].duration_seconds) == ("310", "+4416329", 125)
    assert (rows[4].disposition, rows[4].q850_cause, rows[4].duration_seconds) == ("BUSY", 17, 0)
    assert rows[7].unfinished


def test_kamailio_rows_may_come_newest_first():
    header, *lines = KAMAILIO_ACC.splitlines(keepends=True)
    forwards, backwards = calls(KAMAILIO_ACC), calls(header + "".join(reversed(lines)))
    assert {call.uuid: call.duration_seconds for call in backwards} == {forwards[0].uuid: 125, forwards[1].uuid: 0}


def test_kamailio_without_numbers_says_what_to_add():
    with pytest.raises(Refusal, match="db_extra"):
        read(KAMAILIO_ACC.replace("dst_user", "note"))


def test_acc_cdrs_asks_whether_its_duration_includes_ringing():
    with pytest.raises(NeedsAnswers, match="--duration-includes-ringing"):
        read(KAMAILIO_ACC_CDRS)
    with pytest.raises(Refusal, match="no answer time"):
        read(KAMAILIO_ACC_CDRS, duration_includes_ringing="yes")
    assert calls(KAMAILIO_ACC_CDRS, duration_includes_ringing=False)[0].duration_seconds == 31


def test_3cx_bills_the_outside_party_of_a_transfer():
    out, missed = calls(THREE_CX)
    assert (out.caller_number, out.destination_number, out.direction) == ("310", "+441632960001", "outbound")
    assert (out.duration_seconds, out.reported_cost) == (65, Decimal("0.25"))
    assert (missed.destination_number, missed.direction, missed.disposition) == ("310", "inbound", "CANCEL")


def test_3cx_is_in_utc_unless_a_zone_is_given():
    assert calls(THREE_CX, default_timezone="Europe/Paris")[0].started_at == utc("2024-07-15 12:00:04")
    assert calls(THREE_CX, timezone="Europe/Paris")[0].started_at == utc("2024-07-15 10:00:04")


def test_cucm_prices_the_final_number_and_files_may_be_joined():
    forwarded, busy, *again = read(CUCM + CUCM).rows
    assert (forwarded.uuid, forwarded.destination_number, forwarded.duration_seconds) == ("k-1", "901632960001", 40)
    assert (forwarded.started_at, forwarded.q850_cause) == (utc("2024-07-15 12:00:05"), None)
    assert (busy.disposition, busy.hangup_cause) == ("BUSY", "USER_BUSY")
    assert [row.line for row in again] == [7, 8]


def test_twilio_keeps_its_price_and_waits_for_unfinished_calls():
    done, missed, ringing = read(TWILIO).rows
    assert (done.duration_seconds, done.reported_cost, done.direction) == (61, Decimal("0.028"), "outbound")
    assert (missed.disposition, missed.started_at) == ("NO_ANSWER", utc("2024-07-15 12:10:00"))
    assert ringing.unfinished


def test_twilio_bulk_export_is_gzipped_json_lines():
    line = (
        '{"sid":"CA9","to":"+1202","from":null,"status":"completed","start_time":"2024-07-15T12:00:00Z","duration":7}'
    )
    found = calls(gzip.compress(f"{line}\n{line.replace('CA9', 'CA8')}\n".encode()))
    assert [(call.uuid, call.duration_seconds) for call in found] == [("CA9", 7), ("CA8", 7)]


def test_our_export_reads_back_as_it_was_written():
    call = CallRecord("=id", "0310", "+4416329", utc("2024-07-15 12:00:00"), 9, "ANSWERED", direction="outbound")
    opened = read(
        b"".join(stream_csv(EXPORT_HEADER, [export_row(call, cost=Decimal("0.0150"))])), timezone="Asia/Tokyo"
    )
    assert opened.format == "export"
    assert replace(opened.rows[0], line=0, raw="") == replace(call, reported_cost=Decimal("0.015"))


def test_an_unanswered_kamailio_call_keeps_its_identity_when_its_id_gains_a_decimal_point():
    written = KAMAILIO_ACC_CDRS.replace("30.001", "0")
    (one,), (other,) = (
        calls(text, duration_includes_ringing="no") for text in (written, written.replace("\n1,", "\n1.0,"))
    )
    assert one.uuid == other.uuid
