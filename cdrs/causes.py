"""The one table that relates hangup causes, Q.850 codes, SIP codes, dispositions and statuses.

A cause says how a call ended, not whether it was answered: a call can clear normally while it rings, and time out
after an hour of talk. So a cause's disposition applies only to a call that nobody answered.
"""

import re
from dataclasses import dataclass

from cdrs.record import ANSWERED, BUSY, CANCEL, CONGESTION, FAILED, NO_ANSWER

STATUS_DISPOSITIONS: dict[str, tuple[str, ...]] = {
    "answered": (ANSWERED,),
    "failed": (FAILED, CONGESTION),
    "busy": (BUSY,),
    "no_answer": (NO_ANSWER, CANCEL),
}
STATUSES = tuple(STATUS_DISPOSITIONS)


@dataclass(frozen=True, slots=True)
class Cause:
    name: str
    q850: int
    disposition: str  # of a call that ended this way unanswered
    sip_codes: tuple[int, ...] = ()  # the final responses that mean this cause

    @property
    def label(self) -> str:
        return self.name.replace("_", " ").capitalize()


# Where two causes share a Q.850 code, the first is the standard's; the later ones are FreeSWITCH's own.
CAUSES = (
    Cause("UNALLOCATED_NUMBER", 1, FAILED, (404,)),
    Cause("NO_ROUTE_TRANSIT_NET", 2, FAILED),
    Cause("NO_ROUTE_DESTINATION", 3, FAILED, (485, 604)),
    Cause("CHANNEL_UNACCEPTABLE", 6, FAILED),
    Cause("CALL_AWARDED_DELIVERED", 7, FAILED),
    Cause("NORMAL_CLEARING", 16, NO_ANSWER, (200,)),
    Cause("USER_BUSY", 17, BUSY, (486, 600)),
    Cause("NO_USER_RESPONSE", 18, NO_ANSWER, (480,)),
    Cause("NO_ANSWER", 19, NO_ANSWER),
    Cause("SUBSCRIBER_ABSENT", 20, NO_ANSWER),
    Cause("CALL_REJECTED", 21, FAILED, (401, 402, 403, 407, 603, 607, 608)),
    Cause("NUMBER_CHANGED", 22, FAILED, (410,)),
    Cause("REDIRECTION_TO_NEW_DESTINATION", 23, FAILED),
    Cause("EXCHANGE_ROUTING_ERROR", 25, FAILED, (482, 483)),
    Cause("ANSWERED_ELSEWHERE", 26, NO_ANSWER),
    Cause("DESTINATION_OUT_OF_ORDER", 27, FAILED, (502,)),
    Cause("INVALID_NUMBER_FORMAT", 28, FAILED, (484,)),
    Cause("FACILITY_REJECTED", 29, FAILED),
    Cause("RESPONSE_TO_STATUS_ENQUIRY", 30, FAILED),
    Cause("NORMAL_UNSPECIFIED", 31, NO_ANSWER),
    Cause("NORMAL_CIRCUIT_CONGESTION", 34, CONGESTION),
    Cause("NETWORK_OUT_OF_ORDER", 38, FAILED),
    Cause("NORMAL_TEMPORARY_FAILURE", 41, FAILED, (400, 481, 500, 503)),
    Cause("SWITCH_CONGESTION", 42, CONGESTION),
    Cause("ACCESS_INFO_DISCARDED", 43, FAILED),
    Cause("REQUESTED_CHAN_UNAVAIL", 44, CONGESTION),
    Cause("PRE_EMPTED", 45, FAILED),
    Cause("RESOURCE_UNAVAILABLE", 47, CONGESTION),
    Cause("FACILITY_NOT_SUBSCRIBED", 50, FAILED),
    Cause("OUTGOING_CALL_BARRED", 52, FAILED),
    Cause("INCOMING_CALL_BARRED", 54, FAILED),
    Cause("BEARERCAPABILITY_NOTAUTH", 57, FAILED),
    Cause("BEARERCAPABILITY_NOTAVAIL", 58, FAILED),
    Cause("SERVICE_UNAVAILABLE", 63, FAILED),
    Cause("BEARERCAPABILITY_NOTIMPL", 65, FAILED),
    Cause("CHAN_NOT_IMPLEMENTED", 66, FAILED),
    Cause("FACILITY_NOT_IMPLEMENTED", 69, FAILED),
    Cause("SERVICE_NOT_IMPLEMENTED", 79, FAILED, (405, 406, 415, 501)),
    Cause("INVALID_CALL_REFERENCE", 81, FAILED),
    Cause("INCOMPATIBLE_DESTINATION", 88, FAILED, (488, 606)),
    Cause("INVALID_MSG_UNSPECIFIED", 95, FAILED),
    Cause("MANDATORY_IE_MISSING", 96, FAILED),
    Cause("MESSAGE_TYPE_NONEXIST", 97, FAILED),
    Cause("WRONG_MESSAGE", 98, FAILED),
    Cause("IE_NONEXIST", 99, FAILED),
    Cause("INVALID_IE_CONTENTS", 100, FAILED),
    Cause("WRONG_CALL_STATE", 101, FAILED),
    Cause("RECOVERY_ON_TIMER_EXPIRE", 102, FAILED, (408, 504)),
    Cause("MANDATORY_IE_LENGTH_ERROR", 103, FAILED),
    Cause("PROTOCOL_ERROR", 111, FAILED),
    Cause("INTERWORKING", 127, FAILED, (413, 414, 416, 420, 421, 423, 505, 513)),
    Cause("ORIGINATOR_CANCEL", 16, CANCEL, (487,)),
    Cause("LOSE_RACE", 16, NO_ANSWER),
    Cause("PICKED_OFF", 16, NO_ANSWER),
    Cause("BLIND_TRANSFER", 16, NO_ANSWER),
    Cause("ATTENDED_TRANSFER", 16, NO_ANSWER),
    Cause("MANAGER_REQUEST", 16, CANCEL),
    Cause("ALLOTTED_TIMEOUT", 16, NO_ANSWER),
    Cause("USER_NOT_REGISTERED", 20, FAILED),
    Cause("MEDIA_TIMEOUT", 102, FAILED),
    Cause("PROGRESS_TIMEOUT", 102, FAILED),
    Cause("GATEWAY_DOWN", 27, FAILED),
    Cause("SYSTEM_SHUTDOWN", 41, FAILED),
)

_BY_NAME = {cause.name: cause for cause in CAUSES}
_BY_Q850 = {cause.q850: cause for cause in reversed(CAUSES)}
_BY_SIP_CODE = {code: cause for cause in CAUSES for code in cause.sip_codes}
_KNOWN_DISPOSITIONS = {disposition for group in STATUS_DISPOSITIONS.values() for disposition in group}
_DISPOSITION_SYNONYMS = {
    "ANSWER": ANSWERED,
    "COMPLETED": ANSWERED,
    "CONNECTED": ANSWERED,
    "NOANSWER": NO_ANSWER,
    "NOT_ANSWERED": NO_ANSWER,
    "UNANSWERED": NO_ANSWER,
    "MISSED": NO_ANSWER,
    "CANCELED": CANCEL,
    "CANCELLED": CANCEL,
    "CHANUNAVAIL": FAILED,
}
_WORD_BREAKS = re.compile(r"[\s_-]+")


def _as_constant(text: str) -> str:
    return _WORD_BREAKS.sub("_", text.strip()).upper()


def normalise_disposition(text: str) -> str:
    """Our spelling of a disposition: "no answer" and "no-answer" give NO_ANSWER. An unknown word is upper-cased."""
    word = _as_constant(text)
    return _DISPOSITION_SYNONYMS.get(word, word)


def is_known_disposition(disposition: str) -> bool:
    return disposition in _KNOWN_DISPOSITIONS


def cause_named(name: str) -> Cause | None:
    return _BY_NAME.get(_as_constant(name))


def cause_for_q850(code: int) -> Cause | None:
    return _BY_Q850.get(code)


def cause_for_sip_code(code: int) -> Cause | None:
    return _BY_SIP_CODE.get(code)


def complete_cause(name: str | None, q850: int | None) -> tuple[str | None, int | None]:
    """A hangup cause and its Q.850 code, with the missing one of the two looked up from the other."""
    if name:
        cause = cause_named(name)
        if cause is None:
            return name, q850
        return cause.name, cause.q850 if q850 is None else q850
    cause = None if q850 is None else cause_for_q850(q850)
    return (cause.name if cause else None), q850


def disposition_for(*, answered: bool, hangup_cause: str | None) -> str:
    """The disposition of a call whose switch reports only a cause."""
    if answered:
        return ANSWERED
    if not hangup_cause:
        return NO_ANSWER
    cause = cause_named(hangup_cause)
    return cause.disposition if cause else FAILED
