"""One run of blanking: the calls, and then the copies of their personal data."""

from datetime import datetime, timedelta

from django.conf import settings
from django.utils import timezone

from billing_portal.errors import Refusal
from cdrs.intake.inbox import tally
from cdrs.models import Cdr
from operations.retention import copies
from operations.retention.calls import blank_calls, calls_to_blank
from reports.exports.files import remove_exports
from reports.models import Export
from tenants.models import AuditEntry

MOST_DAYS = settings.MOST_DAYS_BEFORE_BLANKING


def cutoff_for(days: int) -> datetime:
    if not 1 <= days <= MOST_DAYS:
        raise Refusal(
            f"Give an age of 1 to {MOST_DAYS:,} days, with --older-than or in BILLING_BLANK_CALLS_AFTER_DAYS."
        )
    return timezone.now() - timedelta(days=days)


def blank_personal_data(before: datetime, *, with_unrated: bool = False) -> dict[str, int]:
    """How many of each thing it blanked or removed."""
    counts = {
        "calls": blank_calls(calls_to_blank(before, with_unrated=with_unrated)),
        "inbox rows": copies.remove_waiting_rows(before),
        "imports": copies.blank_imports(before),
        "supplier bills": copies.blank_supplier_bills(before),
        "lines of supplier bills": copies.blank_differences(before),
    }
    tally.fold()  # which forgets the numbers of groups that are gone
    # A file does not say which calls it holds, and can be made again.
    exports = Export.objects.filter(list_name__in=["calls", "inbox"])
    counts["exports"] = remove_exports(exports) if counts["calls"] or counts["inbox rows"] else 0
    if any(counts.values()):
        AuditEntry.record("blanked", Cdr(), after={"started before": before, **counts})
    return counts
