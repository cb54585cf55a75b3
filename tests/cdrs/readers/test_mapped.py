import io
from datetime import date, time, timedelta
from decimal import Decimal

import pytest
import xlsxwriter

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers
from cdrs.readers import NeedsMapping, mapping_text, open_calls
from tests.cdrs.readers.call_files import CARRIER, calls, read, utc


def question_about(content):
    with pytest.raises(NeedsMapping) as raised:
        read(content)
    return raised.value


def test_a_mapping_is_proposed_from_names_and_cells():
    assert question_about(CARRIER).proposal == {
        "start": "Date",
        "time": "Time",
        "caller": "CLI",
        "destination": "Number dialled",
        "duration": "Duration",
        "cost": "Amount (EUR)",
    }


def test_a_confirmed_mapping_is_recalled_for_the_next_bill():
    question = question_about(CARRIER)
    remembered = {question.fingerprint: mapping_text(question.proposal)}
    next_bill = io.BytesIO(CARRIER.replace(".07.", ".08.").replace("Duration", "DURATION").encode())
    with open_calls(next_bill, {"timezone": "Europe/Berlin"}, recall_columns=remembered.get) as opened:
        call, unanswered, total = opened.rows
    assert (call.started_at, call.duration_seconds) == (utc("2024-08-02 07:00:00"), 65)
    assert (call.reported_cost, call.line) == (Decimal("0.065"), 4)
    assert (unanswered.disposition, total.reason) == ("NO_ANSWER", "This is a totals line, not a call.")


def test_a_workbook_gives_the_same_identity_as_its_csv_and_its_cover_is_passed_over():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as workbook:
        workbook.add_worksheet("Cover").write_row(0, 0, ["Your bill"])
        sheet = workbook.add_worksheet("Calls")
        sheet.write_row(0, 0, CARRIER.splitlines()[2].split(";"))
        row = [date(2024, 7, 2), time(9), "01632960001", "Mobile", "07700900001", timedelta(seconds=65), 0.065]
        for column, (cell, shape) in enumerate(
            zip(row, ["dd.mm.yyyy", "hh:mm", "@", "@", "@", "[h]:mm:ss", "0.00"], strict=True)
        ):
            sheet.write(1, column, cell, workbook.add_format({"num_format": shape}))
    opened = read(file.getvalue(), columns="proposed")
    assert [row.uuid for row in opened.rows] == [calls(CARRIER, columns="proposed")[0].uuid]
    assert "Cover" in opened.warnings[0]


def test_dates_that_could_be_either_way_round_are_asked_about():
    # A French phone number is no evidence of the order.
    content = "Start,From,To,Seconds\n02/07/2024 09:00,01.23.45.67.89,07700900001,5\n"
    with pytest.raises(NeedsAnswers, match="--date-order"):
        read(content, columns="proposed")
    assert calls(content, columns="proposed", date_order="month-first")[0].started_at == utc("2024-02-07 09:00:00")


def test_a_date_far_down_the_file_settles_the_order():
    days = ["07/07"] * 100 + ["08/07", "13/07"]
    content = "Start,To,Seconds\n" + "".join(f"{day}/2024 09:00,07700900001,5\n" for day in days)
    assert calls(content, columns="proposed")[100].started_at == utc("2024-07-08 09:00:00")


def test_a_price_that_could_be_thousands_is_asked_about():
    content = "Start;To;Seconds;Cost\n2024-07-02 09:00;07700900001;5;1,245\n"
    with pytest.raises(NeedsAnswers, match="--decimal-mark"):
        read(content, columns="proposed")
    assert calls(content, columns="proposed", decimal_mark=",")[0].reported_cost == Decimal("1.245")


@pytest.mark.parametrize(
    ("header", "cell", "seconds"),
    [
        ("Duration", "1:05", 65),
        ("Duration", "1m 5s", 65),
        ("Duration (sec)", "64.2", 65),
        ("Duration (min)", "1.0833", 65),
        ("Duration (min)", "0.0167", 1),
        ("Duration ms", "64001", 65),
    ],
)
def test_lengths_are_read_in_their_unit(header, cell, seconds):
    (call,) = calls(f"Start,To,{header}\n2024-07-02 09:00,07700900001,{cell}\n", columns="proposed")
    assert call.duration_seconds == seconds


def test_a_table_without_a_header_is_mapped_by_number_and_ringing_is_taken_off():
    content = "2024-07-02 09:00:00,2024-07-02 09:00:12,07700900001,60\n"
    (call,) = calls(content, columns="start=1,answer=2,destination=3,duration=4", duration_includes_ringing="yes")
    assert (call.duration_seconds, call.ring_seconds) == (48, 12)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"columns": "start=Date,destination=Nowhere,duration=Duration"}, 'no column "Nowhere"'),
        ({"columns": "start=Date"}, "destination and duration"),
        ({"format": "cucm"}, "lacks the header"),
        ({"format": "avaya"}, "not known"),
        ({"timezone": "Mars/Olympus"}, "not known"),
    ],
)
def test_a_wrong_option_is_refused_with_its_cause(options, cause):
    with pytest.raises(Refusal, match=cause):
        read(CARRIER, **options)


def test_a_databases_null_is_neither_an_id_nor_a_caller():
    lines = "".join(f"NULL,2024-07-15 12:0{minute}:00,NULL,01632960001,60\n" for minute in (1, 2))
    first, second = calls("Ref,Start,From,To,Secs\n" + lines, columns="id=1,start=2,caller=3,destination=4,duration=5")
    assert (first.caller_number, first.uuid == second.uuid) == ("", False)


def test_the_mapping_of_a_table_without_a_header_is_kept_for_its_shape_only():
    confirmed = read("2024-07-15 12:00:00,310,01632960001,60\n", columns="start=1,destination=3,duration=4")
    recall = {confirmed.fingerprint: confirmed.columns}.get
    with open_calls(io.BytesIO(b"2024-07-16 09:00:00,311,01632960002,5\n"), recall_columns=recall) as alike:
        assert (next(alike.rows).duration_seconds, "no header" in alike.warnings[0]) == (5, True)
    other = io.BytesIO(b"1721044800,2024-07-16 09:00:00,01632960002,311\n")
    with pytest.raises(NeedsMapping), open_calls(other, recall_columns=recall):
        pass


def test_seconds_until_the_answer_are_not_proposed_as_its_time():
    content = "start,to,billsec,answersec\n2024-07-15 12:00:00,01632960001,60,\n"
    assert read(content, columns="proposed").columns == "start=start,destination=to,duration=billsec"


def test_a_rows_identity_is_the_same_with_accents_composed_or_not():
    names = ("R\u00e9union", "Re\u0301union")
    assert len({calls(CARRIER.replace("Mobile", name), columns="proposed")[0].uuid for name in names}) == 1
