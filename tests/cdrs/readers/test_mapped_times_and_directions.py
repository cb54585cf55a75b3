import pytest

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers
from tests.cdrs.readers.call_files import calls, read, table, utc

NUMBER = "07700900123"


def going(*directions):
    rows = [[f"2026-03-16 09:0{at}:00", NUMBER, "60", word] for at, word in enumerate(directions)]
    return table([["Start", "To", "Seconds", "Way"], *rows])


def directions(content, **options):
    columns = "start=Start,destination=To,duration=Seconds,direction=Way"
    return [call.direction for call in calls(content, columns=columns, **options)]


def timed(columns, *cells, **options):
    """The cells go under the headers a, b, c."""
    header = ["To", "Note", *"abcd"[: len(cells)]]
    return read(table([header, [NUMBER, "room 12", *cells]]), columns=f"destination=To,{columns}", **options)


def test_letters_and_words_give_the_direction():
    found = directions(going("I", "o", "Incoming", "Internal", ""))
    assert found == ["inbound", "outbound", "inbound", None, None]


def test_each_unknown_direction_is_asked_about_before_any_call_is_read():
    content = going("O", "Term", "<-")
    with pytest.raises(NeedsAnswers, match='direction is "Term"') as first:
        directions(content)
    answer = first.value.questions[0].choices[1][0]
    with pytest.raises(NeedsAnswers, match='direction is "<-"') as second:
        directions(content, direction=answer)
    answer = second.value.questions[0].choices[0][0]
    assert answer == "Term=outbound,<-=inbound"
    assert directions(content, direction=answer) == ["outbound", "outbound", "inbound"]


def test_a_direction_for_the_whole_file_goes_to_the_calls_that_have_none():
    assert directions(going("", "X", "O"), direction="inbound") == ["inbound", "inbound", "outbound"]


@pytest.mark.parametrize("answer", ["sideways", "T=up", "internal", "inbound,"])
def test_a_direction_that_is_none_is_refused(answer):
    with pytest.raises(Refusal, match="is not known"):
        directions(going("I"), direction=answer)


@pytest.mark.parametrize(
    ("columns", "cells", "started", "talk"),
    [
        ("start=a,end=b", ["2026-03-16 09:00:05", "2026-03-16 09:01:19"], "2026-03-16 09:00:05", 74),
        ("start=a,end=b", ["2026-03-16 09:00:05", "09:01:19"], "2026-03-16 09:00:05", 74),
        ("start=a,end=b", ["2026-03-16T09:00:05+02:00", "09:01:19"], "2026-03-16 07:00:05", 74),
        ("start=a,time=b,end=c", ["16/03/2026", "23:59:50", "00:00:20"], "2026-03-16 23:59:50", 30),
        ("start=a,time=b,end=c", ["16/03/2026", "11:59 AM", "12:01 PM"], "2026-03-16 11:59:00", 120),
        ("start=a,time=b,answer=c,end=d", ["16/03/2026", "23:59:50", "0:00:02", "0:01:00"], "2026-03-17 00:00:02", 58),
        ("start=a,end=b,duration=c", ["16/03/2026", "15:00:00", "3600"], "2026-03-16 14:00:00", 3600),
        ("start=a,end=b,duration=c", ["2026-03-16 00:00:00", "00:00:10", "30"], "2026-03-15 23:59:40", 30),
        ("start=a,end=b,duration=c", ["2026-03-16", "2026-03-16 15:00:00", "60"], "2026-03-16 14:59:00", 60),
        ("end=a,minutes=b", ["2026-03-16 15:00:00", "2"], "2026-03-16 14:58:00", 120),
    ],
)
def test_two_of_start_end_and_length_give_the_third(columns, cells, started, talk):
    opened = timed(columns, *cells)
    (call,) = opened.rows
    assert (call.started_at, call.duration_seconds, opened.warnings) == (utc(started), talk, [])


@pytest.mark.parametrize(
    ("cells", "talk"), [(["2026-03-29 00:59:00", "02:01:00"], 120), (["2026-10-25 01:59:00", "01:01:00"], 120)]
)
def test_talk_time_runs_through_a_clock_change(cells, talk):
    assert timed("start=a,end=b", *cells, timezone="Europe/London").rows[0].duration_seconds == talk


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        (["2026-03-16 09:00:00", "2026-03-16 08:00:00"], "before the call began"),
        (["2026-03-16 09:00:00", "2126-03-16 09:01:00"], "over a year after"),
        (["2026-03-16 09:00:00", ""], "end time is empty"),
        (["2026-03-16", "14:00:00"], "no time of day"),
    ],
)
def test_a_length_is_never_made_up(cells, cause):
    assert cause in timed("start=a,end=b", *cells).rows[0].reason


def test_calls_that_differ_only_in_their_end_time_are_two_calls():
    ids = {timed("start=a,end=b,duration=c", "16/03/2026", end, "60").rows[0].uuid for end in ("15:00", "16:00")}
    assert len(ids) == 2


def test_a_date_with_no_time_gets_a_warning():
    assert "no time of day" in timed("start=a,duration=b", "16/03/2026", "60").warnings[0]


@pytest.mark.parametrize(
    ("written", "zone", "started"),
    [
        ("2026-07-16 09:00:00 CDT", "UTC", "2026-07-16 14:00:00"),
        ("09:00:00 MDT 2026-07-16", "UTC", "2026-07-16 15:00:00"),
        ("Thu Jul 16 09:00:00 BST 2026", "UTC", "2026-07-16 08:00:00"),
        ("16/07/2026 9:00 PM (AEST)", "UTC", "2026-07-16 11:00:00"),
        ("2026-07-16 09:00:00 BST", "Asia/Dhaka", "2026-07-16 03:00:00"),
        ("2026-07-16 09:00:00 IST", "Europe/Dublin", "2026-07-16 08:00:00"),
        ("2026-07-16 09:00:00 IST", "Asia/Calcutta", "2026-07-16 03:30:00"),
        ("2026-01-16 09:00:00 CST", "America/Winnipeg", "2026-01-16 15:00:00"),
    ],
)
def test_a_time_may_name_its_zone(written, zone, started):
    assert timed("start=a,duration=b", written, "60", default_timezone=zone).rows[0].started_at == utc(started)


def test_a_zone_name_with_several_meanings_is_asked_about_and_the_answer_keeps_the_id():
    cells = ("start=a,duration=b", "2026-01-16 09:00:00 CST", "60")
    with pytest.raises(NeedsAnswers, match="CST can stand for several") as asked:
        timed(*cells)
    (question,) = asked.value.questions
    chicago, shanghai, _ = (timed(*cells, **{question.key: answer}).rows[0] for answer, _ in question.choices)
    assert (chicago.started_at, shanghai.started_at) == (utc("2026-01-16 15:00:00"), utc("2026-01-16 01:00:00"))
    assert chicago.uuid == shanghai.uuid


def test_a_column_may_give_the_routing_number():
    assert timed("start=a,duration=b,lrn=c", "2026-03-16 09:00:00", "60", "2025550000").rows[0].lrn == "2025550000"


def test_the_routing_number_is_read_from_the_far_end_of_a_long_address():
    address = "sip:+12125550100;npdi=yes;cic=+1-6789;rn=+1-973-200-0000@sbc.carrier.example"
    content = table([["Start", "To", "Seconds"], ["2026-03-16 09:00:00", address, "60"]])
    (call,) = calls(content, columns="start=Start,destination=To,duration=Seconds")
    assert call.lrn == "19732000000"
