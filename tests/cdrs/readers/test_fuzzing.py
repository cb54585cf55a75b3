"""Whatever a file holds, the readers answer with rows that fit our columns, or with a Refusal."""

import re
from contextlib import suppress
from dataclasses import astuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from billing_portal.errors import Refusal
from cdrs.readers import READERS, read_webhook
from cdrs.record import CallRecord
from tests.cdrs.readers import call_files as files

FILES = [
    files.master_csv(files.asterisk_cells(), files.asterisk_cells(start="2024-10-27 01:30:00")),
    "calldate,dst,billsec,disposition,uniqueid\n2024-07-15 12:00:00,07700900001,90,ANSWERED,1721044800.7\n",
    "uuid,started_at,destination_number,duration_seconds,cost\nx,2024-07-15T12:00:00Z,07700900001,90,0.5\n",
    files.freeswitch_line() * 2,
    files.freeswitch_json(rtp_audio_in_mos="4.5"),
    files.FREESWITCH_XML,
    files.KAMAILIO_ACC,
    files.KAMAILIO_ACC_CDRS,
    files.THREE_CX,
    files.FUSIONPBX,
    files.CDROUTPUT,
    files.CUCM,
    files.TWILIO,
    files.CARRIER,
]
ODD_VALUES = [
    *("", "\0", '"', "\n", "\r", ",", ";", "NaN", "1e400", "9e99", "-1", "²", "٣", "9" * 5000, "x" * 5000, "[]", "{}"),
    *("null", "%00", "\\ud800", "&#0;", "9999-12-31 23:59:59", "0000-00-00 00:00:00", "2024-07-15 12:00:00+99:00"),
    *("99999.99999", "9999999999", "2199-12-31 23:59:59", "1980-01-01", "31/31/24 1:00"),
]


@st.composite
def damaged_files(draw):
    pieces = re.split(r'([,;"\n<>])', draw(st.sampled_from(FILES)))
    for _ in range(draw(st.integers(1, 4))):
        pieces[draw(st.integers(0, len(pieces) - 1))] = draw(st.sampled_from(ODD_VALUES) | st.text(max_size=6))
    return "".join(pieces).encode()


def assert_can_be_stored(row):
    for value in astuple(row):
        for text in value.values() if isinstance(value, dict) else [value]:
            assert b"\0" not in str(text).encode()
    if isinstance(row, CallRecord):
        assert 0 < len(row.uuid) <= 255
        assert max(len(row.caller_number), len(row.destination_number), len(row.disposition)) <= 50
        assert 0 <= row.duration_seconds < 2**31
        assert 0 <= (row.ring_seconds or 0) < 2**31
        assert row.started_at.utcoffset().total_seconds() == 0


@settings(max_examples=500, derandomize=True, deadline=None, database=None)
@given(damaged_files(), st.none() | st.sampled_from(list(READERS)))
def test_a_damaged_file_gives_storable_rows_or_a_refusal(content, format_name):
    assert_can_be_stored(read_webhook(content))
    for name in {None, format_name}:
        with suppress(Refusal):
            options = {"timezone": "Europe/London", "columns": "proposed", "duration_includes_ringing": "no"}
            for row in files.read(content, format=name, **options).rows:
                assert_can_be_stored(row)


def test_a_huge_line_is_refused():
    with pytest.raises(Refusal, match="longer than the limit"):
        files.read(FILES[0] + "9" * 3_000_000)


def test_an_entity_in_an_uploaded_record_is_never_expanded():
    content = files.FREESWITCH_XML.replace("<cdr>", '<!DOCTYPE cdr [<!ENTITY a "b">]><cdr>').replace("leg-x", "&a;")
    assert "undefined entity" in files.read(content).rows[0].reason


def test_an_empty_file_has_no_rows_and_says_so():
    opened = files.read("\n")
    assert (opened.rows, opened.format, opened.warnings) == ([], None, ["calls.csv is empty."])
