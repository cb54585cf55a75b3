import pytest

from cdrs import causes
from cdrs.explorer.matching import has_status
from cdrs.models import Cdr
from tests.cdrs.sample_calls import add_call


@pytest.mark.parametrize(
    ("text", "disposition"),
    [
        ("no answer", "NO_ANSWER"),
        (" NO ANSWER ", "NO_ANSWER"),
        ("no-answer", "NO_ANSWER"),
        ("Answered", "ANSWERED"),
        ("canceled", "CANCEL"),
        ("voicemail", "VOICEMAIL"),
    ],
)
def test_dispositions_have_one_spelling(text, disposition):
    assert causes.normalise_disposition(text) == disposition


@pytest.mark.parametrize(
    ("disposition", "status"),
    [("ANSWERED", "answered"), ("CANCEL", "no_answer"), ("BUSY", "busy"), ("CONGESTION", "failed"), ("ODD", "failed")],
)
def test_every_disposition_has_a_status(tenant, disposition, status):
    add_call(tenant, disposition=disposition)
    assert [each for each in causes.STATUSES if Cdr.objects.filter(has_status(each))] == [status]


def test_a_cause_and_its_code_complete_each_other():
    assert causes.complete_cause("user busy", None) == ("USER_BUSY", 17)
    assert causes.complete_cause(None, 16) == ("NORMAL_CLEARING", 16)
    assert causes.complete_cause("HOME_MADE", None) == ("HOME_MADE", None)
    assert causes.complete_cause(None, None) == (None, None)


def test_a_cause_does_not_say_whether_the_call_was_answered():
    assert causes.disposition_for(answered=True, hangup_cause="MEDIA_TIMEOUT") == "ANSWERED"
    assert causes.disposition_for(answered=False, hangup_cause="NORMAL_CLEARING") == "NO_ANSWER"


def test_no_sip_code_means_two_causes():
    codes = [code for cause in causes.CAUSES for code in cause.sip_codes]
    assert len(codes) == len(set(codes))
    assert causes.cause_for_sip_code(486).name == "USER_BUSY"
