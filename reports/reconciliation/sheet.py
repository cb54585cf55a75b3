"""The dispute sheet. It goes to the supplier, so it names no tenant or sell price, and no call that they left out."""

from collections.abc import Iterator
from zoneinfo import ZoneInfo

from django.http import FileResponse

from billing_portal.tables import Cell
from billing_portal.tables.downloads import attachment, table_file
from reports.models import Reconciliation
from reports.reconciliation.verdicts import DISPUTED, Verdict

_COMPLAINTS = {
    Verdict.LONGER: "Longer than in our records",
    Verdict.ABOVE_RATE: "Charged above the agreed rate",
    Verdict.TWICE: "Charged twice",
    Verdict.ONLY_THEIRS: "Not in our records",
}


def sheet_header(check: Reconciliation) -> list[str]:
    amounts = [f"{name} ({check.report['currency']})" for name in ("Charged", "Agreed", "Disputed")]
    start = f"Start ({check.report['timezone']})"
    return ["Reason", "Your line", start, "Caller", "Destination", "Your seconds", "Our seconds", *amounts]


def sheet_rows(check: Reconciliation) -> Iterator[list[Cell]]:
    zone = ZoneInfo(check.report["timezone"])
    for each in check.differences.filter(verdict__in=DISPUTED).order_by("their_line", "id").iterator():
        yield [
            _COMPLAINTS[Verdict(each.verdict)],
            each.their_line,
            each.started_at.astimezone(zone).replace(tzinfo=None),
            each.caller_number,
            each.destination_number,
            each.their_seconds,
            each.our_seconds,
            *(None if amount is None else amount.normalize() for amount in (each.charged, each.agreed, each.at_stake)),
        ]


def dispute_file(check: Reconciliation, file_format: str) -> FileResponse:
    file = table_file(sheet_header(check), sheet_rows(check), "Disputed calls", file_format)
    return attachment(file, f"dispute-{check.pk}", file_format)
