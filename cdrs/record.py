"""The one call type that every reader and API yields, and the two other outcomes that a row can have."""

from dataclasses import dataclass, fields
from datetime import datetime
from decimal import Decimal
from operator import attrgetter
from typing import Any, TypedDict

ANSWERED = "ANSWERED"
NO_ANSWER = "NO_ANSWER"
BUSY = "BUSY"
FAILED = "FAILED"
CONGESTION = "CONGESTION"
CANCEL = "CANCEL"

INBOUND = "inbound"
OUTBOUND = "outbound"

# The contexts in which Asterisk, FreePBX and FreeSWITCH receive calls from a trunk, as they are shipped.
TRUNK_CONTEXTS = ("from-trunk", "from-pstn", "from-did", "from-sip-external", "ext-did", "incoming", "public")

# A call's route: what its record shows of where it went.
UNKNOWN_ROUTE = "unknown"
LEFT_BY_TRUNK = "trunk"
FORWARDED = "forwarded"  # it left by a trunk, and its destination is what the switch sent, not what a caller dialled
STAYED_INSIDE = "inside"

MAX_NUMBER_LENGTH = 50
MAX_TEXT_LENGTH = 255
MAX_RAW_LENGTH = 65_536


class CallDetails(TypedDict, total=False):
    """What a switch may add that nothing prices or filters by. A key that it did not send is absent."""

    caller_name: str
    context: str
    domain: str
    network_address: str
    carrier_address: str
    customer_endpoint: str
    progress_at: str  # ISO 8601, in UTC
    hangup_source: str
    hangup_disposition: str
    hangup_cause_name: str
    failure_code: str
    failure_reason: str
    read_codec: str
    write_codec: str
    jitter: float
    packet_loss: float
    sip_call_id: str
    sip_user_agent: str
    bridge_uuid: str
    campaign_id: str
    recording_url: str
    region: str
    origination_region: str
    terminated_to: str


@dataclass(slots=True)
class CallRecord:
    """One call leg as its switch reported it, before it has a tenant or a price."""

    uuid: str
    caller_number: str
    destination_number: str
    started_at: datetime  # in UTC: when it connected or, if it never did, when it was dialled
    duration_seconds: int  # talk time
    disposition: str
    ended_at: datetime | None = None
    direction: str | None = None  # None where the format does not say
    ring_seconds: int | None = None
    extension_number: str | None = None  # where the format names it apart from the caller's number
    hangup_cause: str | None = None
    q850_cause: int | None = None
    pdd: Decimal | None = None
    mos: Decimal | None = None
    account_code: str | None = None
    trunk: str | None = None  # the peer that the call left by
    incoming_trunk: str | None = None  # the peer that it came in on
    reported_cost: Decimal | None = None  # another system's price: for history and suppliers' bills, never for ours
    details: CallDetails | None = None  # calls may share one, so replace it rather than change it
    line: int = 0
    raw: str = ""
    # What no file holds: an API's caller may name the first two, and a source's number style gives the last.
    extension_id: int | None = None
    supplier_id: int | None = None
    dialled: str | None = None  # the destination to rate, where that is not the one received
    lrn: str | None = None  # the routing number of a ported destination
    # For joining legs into calls. See cdrs.legs.
    channels: str | None = None  # a cdrs.legs.channels.Channels, packed
    route: str | None = UNKNOWN_ROUTE  # None for a call that release 0.1.0 stored
    leg_of: str | None = None  # the uuid of the call that this row is billed with
    as_written: dict[str, Any] | None = None  # the row's own values, where its call has others

    @property
    def left_by_trunk(self) -> bool:
        return self.route in (LEFT_BY_TRUNK, FORWARDED)

    def copy(self) -> "CallRecord":
        """Several times quicker than `copy.copy`."""
        return CallRecord(*_values_of(self))


_values_of = attrgetter(*(field.name for field in fields(CallRecord)))


@dataclass(slots=True)
class SkippedRow:
    """A row that a named rule says is no call of its own, such as a b-leg or the BYE of a call."""

    line: int
    rule: str


@dataclass(slots=True)
class RefusedRow:
    """A row that cannot be read as a finished call."""

    line: int
    reason: str
    raw: str
    unfinished: bool = False  # a later copy of the file will complete it: a cut-off line, an INVITE with no BYE


Row = CallRecord | SkippedRow | RefusedRow
