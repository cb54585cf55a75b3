"""What the switch reported of a call beyond its numbers and length, in the order that its page lists it."""

from datetime import datetime
from decimal import Decimal
from typing import Any

from billing_portal.languages import style
from billing_portal.ui.formats import moment
from cdrs.disclosure import as_shown_to
from cdrs.models import Cdr
from cdrs.record import CallDetails
from tenants.viewer import Viewer

_COLUMNS = ("hangup_cause", "q850_cause", "pdd", "mos", "account_code", "trunk", "lrn")
_NAMING_THE_SUPPLIER = ("trunk", "carrier_address")
_LABELS = {
    "q850_cause": "Q.850 cause",
    "pdd": "Post-dial delay (s)",
    "mos": "MOS",
    "lrn": "LRN",
    "progress_at": "Began to ring",
    "hangup_source": "Hung up by",
    "jitter": "Jitter (ms)",
    "packet_loss": "Packet loss (%)",
    "sip_call_id": "SIP Call-ID",
    "sip_user_agent": "SIP user agent",
    "bridge_uuid": "Other leg",
    "campaign_id": "Campaign",
    "recording_url": "Recording",
}


def reported_facts(call: Cdr, viewer: Viewer) -> list[tuple[str, Any]]:
    call = as_shown_to(viewer, call)
    details = call.details or {}
    values = {name: getattr(call, name) for name in _COLUMNS}
    values |= {name: details.get(name) for name in CallDetails.__annotations__}
    if not viewer.sees_buy_side:
        values |= dict.fromkeys(_NAMING_THE_SUPPLIER)
    if values["progress_at"]:
        values["progress_at"] = moment(datetime.fromisoformat(values["progress_at"]))
    return [
        (_LABELS.get(name) or name.replace("_", " ").capitalize(), _written(value))
        for name, value in values.items()
        if value is not None and value != ""
    ]


def _written(value: Any) -> Any:
    return style().number(str(value)) if isinstance(value, Decimal | float) else value
