"""Booking a large credit note against its charges, a short batch at a time, after it has been issued."""

from cdrs.intake.locks import CREDIT_NOTES, working_on
from ledger.accounts import locked_account
from ledger.posting import steps
from ledger.posting.corrections import book_promised_shares
from ledger.posting.promises import waiting_charges
from tenants.isolation.contexts import acting_for

JOB = "invoices.tasks.finish_credit_notes"
CHARGES_IN_A_STEP = 500


def finish_credit_notes(tenant_id: int, *, wait: bool = True) -> bool:
    """False if another process is at it, and we were not to `wait` for that."""
    with acting_for(tenant_id), working_on(CREDIT_NOTES, tenant_id, wait=wait) as is_ours:
        after = 0
        while is_ours and (charge_ids := waiting_charges(tenant_id, after=after, most=CHARGES_IN_A_STEP)):
            with steps.step(), locked_account(tenant_id) as account:
                book_promised_shares(account, charge_ids)
            after = charge_ids[-1]
    return is_ours
