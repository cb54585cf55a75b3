"""One FreeSWITCH leg as a call, from its channel variables, whichever module wrote them."""

import re
from datetime import datetime, timedelta
from decimal import Decimal

from cdrs.causes import complete_cause, disposition_for
from cdrs.readers import values
from cdrs.readers.identity import switch_id
from cdrs.readers.layout import Named
from cdrs.record import INBOUND, MAX_NUMBER_LENGTH, OUTBOUND, CallRecord
from rating.jurisdictions.rules import lrn_in, routing_number

B_LEG = "b-leg of another call"

_GATEWAY = re.compile(r"sofia/gateway/([^/]+)/")
_MAY_HOLD_LRN = ("lastarg", "destinationnumber", "sipreqparams", "siprequri", "siptoparams", "siptouri")
_HANGUP_SOURCES = {"recv_bye": "Caller", "recv_cancel": "Caller"}


def leg_to_call(
    leg: Named, dialled_at: datetime, answered_at: datetime | None, ended_at: datetime | None
) -> CallRecord:
    talk = values.seconds(leg["billsec"], "billsec")
    ring = max(0, values.seconds(leg["duration"], "duration") - talk) if leg["duration"] else None
    cause, q850 = complete_cause(
        values.text(leg["hangupcause"], MAX_NUMBER_LENGTH), values.code(leg["hangupcauseq850"], below=128)
    )
    gateway = _GATEWAY.search(leg["lastarg"])
    # `direction` is the channel's, and says inbound for every call that a phone makes. Dialplans set this one.
    direction = leg["calldirection"].lower()
    return CallRecord(
        uuid=switch_id(leg["uuid"], "uuid"),
        caller_number=values.caller_number(leg["calleridnumber"]),
        destination_number=values.destination_number(leg["destinationnumber"]),
        started_at=answered_at or dialled_at + timedelta(seconds=(ring or 0) if talk else 0),
        duration_seconds=talk,
        disposition=disposition_for(answered=talk > 0 or answered_at is not None, hangup_cause=cause),
        ended_at=ended_at,
        direction=direction if direction in (INBOUND, OUTBOUND) else None,
        ring_seconds=ring,
        hangup_cause=cause,
        q850_cause=q850,
        mos=values.measurement(leg["rtpaudioinmos"], below=6) or None,
        account_code=values.text(leg["accountcode"]),
        trunk=values.text(gateway[1] if gateway else leg["sipgatewayname"]),
        incoming_trunk=values.text(leg["sipgateway"]),
        lrn=next(filter(None, (routing_number(lrn_in(f";{leg[key]}")) for key in _MAY_HOLD_LRN)), None),
        details=values.details(
            caller_name=leg["calleridname"],
            context=leg["context"],
            domain=leg["domainname"],
            network_address=leg["networkaddr"] or leg["sipnetworkip"],
            carrier_address=leg["carrieraddress"],
            progress_at=leg["progressat"],
            hangup_source=_HANGUP_SOURCES.get(leg["siphangupdisposition"]) if leg["direction"] == INBOUND else None,
            hangup_disposition=leg["siphangupdisposition"],
            failure_code=leg["sipinvitefailurestatus"],
            failure_reason=leg["sipinvitefailurephrase"],
            read_codec=leg["readcodec"],
            write_codec=leg["writecodec"],
            jitter=_as_float(values.measurement(leg["rtpaudioinjittermaxvariance"], below=10**6)),
            packet_loss=_as_float(values.measurement(leg["rtpaudioinjitterlossrate"], below=101)),
            sip_call_id=leg["sipcallid"],
            sip_user_agent=leg["sipuseragent"],
            bridge_uuid=leg["bridgeuuid"],
        ),
    )


def _as_float(figure: Decimal | None) -> float | None:
    return None if figure is None else float(figure)
