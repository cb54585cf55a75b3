import base64
import json
from urllib.parse import quote

import pytest

from billing_portal.questions import NeedsAnswers
from tests.cdrs.readers.call_files import asterisk_cells, calls, master_csv, read, utc

XML = """<?xml version="1.0"?>
<cdr core-uuid="c"><variables><uuid>{uuid}</uuid><direction>inbound</direction><start_epoch>1790000000</start_epoch>
<answer_epoch>1790000005</answer_epoch><end_epoch>1790000065</end_epoch><duration>65</duration><billsec>60</billsec>
</variables><callflow><caller_profile><caller_id_number>1001</caller_id_number>
<destination_number>+442079460958</destination_number></caller_profile></callflow></cdr>
"""


@pytest.mark.parametrize(
    "encode", [quote, lambda text: "cdr=" + quote(text, safe=""), lambda text: base64.b64encode(text.encode()).decode()]
)
def test_the_files_in_the_error_folder_of_mod_xml_cdr_are_read(encode):
    found = calls("\n".join(encode(XML.format(uuid=uuid)) for uuid in ("one", "two")))
    assert [(call.uuid, call.line, call.destination_number, call.duration_seconds) for call in found] == [
        ("one", 1, "+442079460958", 60),
        ("two", 2, "+442079460958", 60),
    ]


@pytest.mark.parametrize(("next_page", "warnings"), [("/Calls.json?Page=1", 1), (None, 0)])
def test_a_twilio_page_that_has_a_next_one_says_so(next_page, warnings):
    call = {"sid": "CA1", "to": "+12025550100", "status": "busy", "start_time": "2026-03-16T09:00:00Z"}
    opened = read(json.dumps({"calls": [call], "next_page_uri": next_page}))
    assert (len(opened.rows), sum("next page" in warning for warning in opened.warnings)) == (1, warnings)


def dated(date, uniqueid):
    times = {"start": f"{date} 12:00:00", "answer": f"{date} 12:00:10", "end": f"{date} 12:01:40"}
    return master_csv(asterisk_cells(**times, uniqueid=uniqueid))


@pytest.mark.parametrize("date", ["2/3/2026", "3/2/2026"])
def test_the_uniqueid_settles_the_order_of_day_and_month(date):
    assert calls(dated(date, "1772452800.1"))[0].started_at == utc("2026-03-02 12:00:10")


def test_a_uniqueid_from_another_day_settles_nothing():
    with pytest.raises(NeedsAnswers, match="day first or month first"):
        calls(dated("2/3/2026", "1721044800.7"))
