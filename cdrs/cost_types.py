from ledger.catalogue.numbers import Assignment


def cost_type_of(is_internal: bool, is_inbound: bool, assigned: Assignment | None) -> str:
    """The ledger's service for a call, by one rule at retail and at wholesale."""
    if is_internal:
        return "call_direct_ext" if is_inbound else "call_extension"
    if assigned and assigned.is_virtual:
        return "call_vn"
    return "call_pstn_incoming" if is_inbound else "call_pstn_outgoing"
