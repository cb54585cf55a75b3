import base64
import io
import zipfile
from urllib.parse import quote, urlencode

import pytest

from cdrs.readers import MAX_BODY_BYTES, read_webhook
from cdrs.record import CallRecord, RefusedRow, SkippedRow
from tests.cdrs.readers.call_files import FREESWITCH_XML, calls, freeswitch_json, freeswitch_line, read, utc


def test_a_b_leg_is_skipped_even_when_it_comes_first():
    rows = read(freeswitch_line("leg-b") + freeswitch_line("leg-a", b_leg="leg-b")).rows
    assert [type(row) for row in rows] == [SkippedRow, CallRecord]


def test_of_two_legs_that_name_each_other_one_is_the_call():
    assert len(calls(freeswitch_line("leg-b", b_leg="leg-a") + freeswitch_line("leg-a", b_leg="leg-b"))) == 1


def test_talk_time_and_not_the_cause_says_whether_a_call_was_answered():
    found = calls(freeswitch_line(billsec="0") + freeswitch_line(cause="MEDIA_TIMEOUT"))
    assert [(call.disposition, call.duration_seconds) for call in found] == [("NO_ANSWER", 0), ("ANSWERED", 50)]


@pytest.mark.parametrize("name", ['The "Boss", upstairs', 'Rack 19"', '",'])
def test_unescaped_quotes_in_a_name_shift_nothing(name):
    _, call, _ = calls(freeswitch_line() + freeswitch_line(name=name) + freeswitch_line())
    assert (call.destination_number, call.duration_seconds) == ("+441632960001", 50)


def test_the_built_in_template_has_thirteen_columns():
    (call,) = calls(freeswitch_line().replace(',"north","PCMA","PCMA"', ', "north"'))
    assert call.account_code == "north"


def test_the_asterisk_template_is_not_taken_for_asterisk():
    uuid = "0a1b2c3d-0000-4000-8000-000000000001"
    opened = read(
        '"north","310","+4416329","default",""Stores, east" <310>","sofia/a","sofia/b","bridge","sofia/gateway/main/1",'
        f'"2024-07-15 12:00:00","2024-07-15 12:00:10","2024-07-15 12:01:00",'
        f'"60","50","NORMAL_CLEARING","","{uuid}",""\n'
    )
    (call,) = opened.rows
    assert (opened.format, call.uuid, call.duration_seconds, call.trunk) == (
        "freeswitch-csv-asterisk",
        uuid,
        50,
        "main",
    )
    assert call.details["caller_name"] == "Stores, east"


ENCODINGS = {
    "plain": lambda record: record,
    "prefixed": lambda record: "cdr=" + record,
    "percent": lambda record: "cdr=" + quote(record, safe=""),
    "browser form": lambda record: urlencode({"cdr": record}),
    "base64": lambda record: "cdr=" + base64.b64encode(record.encode()).decode(),
}


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_a_json_body_is_read_in_every_encoding(encoding):
    call = read_webhook(ENCODINGS[encoding](freeswitch_json()).encode())
    assert (call.uuid, call.destination_number, call.duration_seconds) == ("leg-a", "+4416329", 50)
    assert (call.started_at, call.mos, call.direction) == (utc("2024-07-15 12:00:10"), None, None)
    assert (call.account_code, call.details["caller_name"]) == ("north+east %41", "nan")


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_an_xml_body_is_read_in_every_encoding(encoding):
    call = read_webhook(ENCODINGS[encoding](FREESWITCH_XML).encode())
    assert (call.uuid, call.destination_number, call.account_code) == ("leg-x", "+4416329", "north east")
    assert call.details == {"caller_name": "A & B", "carrier_address": "192.0.2.9"}


def test_only_an_originated_leg_is_a_b_leg():
    assert isinstance(read_webhook(freeswitch_json(direction="outbound").encode()), CallRecord)
    b_leg = freeswitch_json(direction="outbound", originating_leg_uuid="other")
    assert isinstance(read_webhook(b_leg.encode()), SkippedRow)


def test_json_that_form_encoding_broke_names_the_setting():
    body = "cdr=" + quote(freeswitch_json(caller_id="%22Stores%22"), safe="%")
    assert "set encode to false" in read_webhook(body.encode()).reason


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (b"", "not a JSON or XML"),
        (b'{"a":' * 100_000, "nested too deeply"),
        (b"<cdr>" + b"<a>" * 100_000 + b"</a>" * 100_000 + b"</cdr>", "no variables"),
        (b'<!DOCTYPE cdr [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><cdr>&b;</cdr>', "entities"),
        (b"{" + b'\\"' * 500_000, "not valid"),
        (b"{" * (MAX_BODY_BYTES + 1), "larger than"),
        (freeswitch_json(billsec="1e400").encode(), "billsec"),
        (freeswitch_json(start_epoch="253402300799").encode(), "start_epoch"),
    ],
    ids=["empty", "deep json", "deep xml", "entities", "open string", "huge", "1e400", "year 9999"],
)
def test_a_bad_body_is_refused_with_its_cause(body, cause):
    assert cause in read_webhook(body).reason


def test_text_that_postgresql_cannot_hold_is_dropped():
    assert read_webhook(freeswitch_json(accountcode="a%00b\0c\ud800d").encode()).account_code == "abcd"


def test_a_zip_of_records_is_read_past_a_bad_one():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("a.cdr.json", freeswitch_json())
        archive.writestr("b.cdr.json", freeswitch_json()[:200])
        archive.writestr("c.cdr.xml", FREESWITCH_XML)
        archive.writestr("notes.txt", "Left over from the outage.")
    rows = read(file.getvalue()).rows
    assert [type(row) for row in rows] == [CallRecord, RefusedRow, CallRecord, RefusedRow]
    assert "b.cdr.json" in rows[1].reason


@pytest.mark.parametrize(
    "content",
    [
        f"{freeswitch_json()}\n{freeswitch_json()}\n",
        f"[\n{freeswitch_json()},\n{freeswitch_json()}]",
        FREESWITCH_XML * 2,
    ],
    ids=["json lines", "json list", "joined xml"],
)
def test_a_file_may_hold_several_records(content):
    assert [row.duration_seconds for row in read(content).rows] == [50, 50]


def test_a_broken_xml_record_leaves_the_next_alone_and_a_last_one_is_unfinished():
    half = FREESWITCH_XML[:200]
    broken, whole, last = read(half + FREESWITCH_XML + half).rows
    assert (broken.unfinished, whole.uuid, last.unfinished) == (False, "leg-x", True)


def test_a_name_with_impossible_characters_does_not_lose_an_xml_call():
    (call,) = calls(FREESWITCH_XML.replace("A &amp; B", "Zo&#xEB;&#x1B;&#xD800;&#x1F8A5B;"))
    assert call.details["caller_name"] == "Zoë"


def test_both_legs_in_the_asterisk_template_get_a_warning():
    def leg(channel, other, digit):
        times = ["2024-07-15 12:00:00", "2024-07-15 12:00:10", "2024-07-15 12:01:00", "60", "50", "NORMAL_CLEARING"]
        uuid = "00000000-0000-4000-8000-00000000000" + digit
        return '"' + '","'.join(["", "310", "311", "default", "", channel, other, "", "", *times, "", uuid, ""]) + '"\n'

    assert read(leg("sofia/a", "sofia/b", "1") + leg("sofia/a", "sofia/b", "2")).warnings == []
    assert "both legs" in read(leg("sofia/a", "sofia/b", "1") + leg("sofia/b", "sofia/a", "2")).warnings[0]


def on_channel(name, **variables):
    return freeswitch_json(**variables).replace('"caller_profile":{', f'"caller_profile":{{"chan_name":"{name}",')


@pytest.mark.parametrize("from_a_phone", [True, False])
def test_a_call_through_a_loopback_is_one_call(from_a_phone):
    origin = {"originating_leg_uuid": "phone"} if from_a_phone else {}
    legs = [
        on_channel("loopback/4416329-a", uuid="half-a", direction="outbound", loopback_leg="A", **origin),
        on_channel("loopback/4416329-b", uuid="half-b", loopback_leg="B"),
        on_channel("sofia/external/4416329", uuid="carrier", direction="outbound", originating_leg_uuid="half-b"),
        *([on_channel("sofia/internal/310", uuid="phone")] if from_a_phone else []),
    ]
    assert [call.uuid for call in calls("\n".join(legs))] == ["phone" if from_a_phone else "half-a"]


def test_the_inner_half_of_a_loopback_is_skipped_by_name_in_xml_too():
    record = FREESWITCH_XML.replace("<caller_id_name>", "<chan_name>loopback/4416329-b</chan_name><caller_id_name>")
    assert read_webhook(record.encode()) == SkippedRow(1, "loopback leg of another call")


def test_a_real_channel_that_took_over_a_loopbacks_variables_is_a_call():
    assert calls(on_channel("sofia/internal/310", loopback_leg="B", channel_name="loopback/4416329-b"))
