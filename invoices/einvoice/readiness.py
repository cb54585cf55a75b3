"""Whether documents can be issued in their tenants' formats. For a plain PDF, this loads and reads nothing."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from billing_portal.errors import Refusal
from invoices.documents.snapshot import SnapshotTaker, read_snapshot, taxes_of
from invoices.documents.terms import InvoicingTerms, load_terms
from invoices.models import Invoice, InvoiceFormat
from tenants.isolation.contexts import acting_for

if TYPE_CHECKING:
    from invoices.einvoice.profiles import Gaps

_WARNING = "Not a valid e-invoice when it was drafted."


def gaps_of_drafts(drafts: Iterable[Invoice], terms: Mapping[int, InvoicingTerms]) -> dict[int, "Gaps"]:
    """By tenant, of those that have any."""
    taker = SnapshotTaker()
    found: dict[int, Gaps] = {}
    for draft in drafts:
        own = terms[draft.tenant_id]
        if own.profile.invoice_format != InvoiceFormat.PDF and (gaps := _gaps(draft, taker.take(draft, own))):
            found[draft.tenant_id] = gaps
    return found


def gaps_of_draft(draft: Invoice) -> "Gaps | None":
    with acting_for(draft.tenant_id):
        return gaps_of_drafts([draft], load_terms([draft.tenant_id])).get(draft.tenant_id)


def warn_of_gaps(drafts: Iterable[Invoice], terms: Mapping[int, InvoicingTerms]) -> None:
    """So that a run's lists show them. Issuing looks again."""
    by_tenant = {draft.tenant_id: draft for draft in drafts}
    for tenant_id, gaps in gaps_of_drafts(by_tenant.values(), terms).items():
        by_tenant[tenant_id].warnings = [*(by_tenant[tenant_id].warnings or []), f"{_WARNING} {gaps}"]


def other_warnings(draft: Invoice) -> list[str]:
    """For where its gaps are shown as they are now."""
    return [warning for warning in draft.warnings or [] if not warning.startswith(_WARNING)]


def refusal_for(gaps: "Gaps") -> Refusal:
    remedy = "Choose" if gaps.inexpressible else "Add what is missing, or choose"
    return Refusal(f"This cannot be issued yet. {gaps} {remedy} a plain PDF in the tenant's billing details.")


def require_details_for(note: Invoice) -> None:
    """A credit note has its original's taxes and currency. If the standard cannot express those, it is a plain PDF."""
    if (gaps := gaps_of_draft(note)) and not gaps.inexpressible:
        raise refusal_for(gaps)


def in_a_format_that_it_meets(document: Invoice, snapshot: dict[str, Any]) -> dict[str, Any]:
    """Nothing may refuse a top-up or its reversal, so a receipt that lacks something is issued as a plain PDF."""
    if snapshot["invoice_format"] == InvoiceFormat.PDF or (taxes_of(document) and not _gaps(document, snapshot)):
        return snapshot
    return snapshot | {"invoice_format": InvoiceFormat.PDF.value}


def _gaps(document: Invoice, snapshot: dict[str, Any]) -> "Gaps | None":
    from invoices.einvoice.profiles import find_gaps

    read = read_snapshot(document, snapshot)
    return find_gaps(read, read.invoice_format) if read.taxes else None
