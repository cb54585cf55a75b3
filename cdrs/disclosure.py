"""What of a switch's record a reseller and its customers are not shown."""

from copy import copy

from cdrs.models import Cdr
from tenants.models import OPERATOR_SELLER_ID
from tenants.viewer import Viewer

# These name a carrier, or a host of the operator's.
_OF_THE_NETWORK = frozenset(
    {"carrier_address", "network_address", "context", "domain", "terminated_to", "sip_call_id", "recording_url"}
)


def as_shown_to(viewer: Viewer, call: Cdr) -> Cdr:
    if viewer.seller_id == OPERATOR_SELLER_ID:
        return call
    shown = copy(call)
    shown.trunk = None
    shown.details = {name: value for name, value in (call.details or {}).items() if name not in _OF_THE_NETWORK}
    return shown
