"""What was refunded or credited of a call stays given back when the call is stored again."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from billing_portal.money import from_micros
from cdrs.legs.channels import is_same_number
from cdrs.legs.joining import Joined
from cdrs.models import Cdr
from ledger.models import Entry
from ledger.posting.corrections import refund
from ledger.posting.nets import nets_of


class Heir(NamedTuple):
    """The call that takes the place of a voided one."""

    tenant_id: int
    uuid: str


def heir_of(call: Cdr, joined: Sequence[Joined]) -> Heir | None:
    """Another row may stand for the call by now, so it is known by its number."""
    if not (call.cost or call.correction or call.wholesale_cost or call.wholesale_correction):
        return None
    alike = [
        record
        for leg, record in joined
        if leg.tenant.pk == call.tenant_id
        and record.leg_of is None
        and record.duration_seconds
        and record.direction in (None, call.direction)
        and is_same_number(record.destination_number, call.destination_number)
    ]
    nearest = min(alike, key=lambda record: abs(record.started_at - call.started_at), default=None)
    return Heir(call.tenant_id, nearest.uuid) if nearest else None


def carry_over_refunds(heirs: Mapping[int, Heir]) -> None:
    """`heirs` are by the ids of the voided calls. No more is given back than an heir was charged."""
    for old in nets_of(Entry.objects.call_charges().filter(call_id__in=list(heirs))):
        if not (old.call_id and (old.refunded_credit or old.refunded_tokens)):
            continue
        heir = heirs[old.call_id]
        call_ids = Cdr.objects.filter(tenant_id=heir.tenant_id, uuid=heir.uuid).values_list("pk", flat=True)
        charges = Entry.objects.call_charges().filter(call_id__in=list(call_ids), tenant_id=old.tenant_id)
        for new in nets_of(charges):
            credit, tokens = min(old.refunded_credit, new.credit), min(old.refunded_tokens, new.tokens)
            if credit or tokens:
                refund(
                    charges.get(pk=new.charge_id),
                    idempotency_key=f"carried-over:{old.charge_id}",
                    reason=f"Given back before, on call {old.call_id}",
                    amount=from_micros(credit),
                    tokens=tokens,
                )
