"""An account import that comes through a page or the API, and is read while its sender waits."""

from io import BytesIO

from billing_portal.errors import Refusal
from cdrs.intake.accounts.importing import import_accounts
from cdrs.intake.accounts.reports import AccountsReport
from cdrs.models import Source

MOST_UPLOADED_BYTES = 1024**2
MOST_UPLOADED_ROWS = 2000
TOO_LARGE = "The file is over 1 MB. Split it, or load it with `billing-portal import_accounts`."

_FIELDS = {"--source": "the source", "--decimal-mark": "the decimal mark", "--date-order": "the date order"}


def import_upload(
    content: bytes,
    name: str,
    *,
    source: Source | None = None,
    decimal_mark: str = "",
    date_order: str = "",
    dry_run: bool,
    previewed: str | None = None,
) -> AccountsReport:
    try:
        report = import_accounts(
            BytesIO(content),
            name,
            source=source,
            mark=decimal_mark or None,
            date_order=date_order or None,
            dry_run=dry_run,
            most_rows=MOST_UPLOADED_ROWS,
            previewed=previewed,
        )
    except Refusal as refusal:
        raise Refusal(_without_flags(refusal.message), field="file") from refusal
    for each in report.refused:
        each["reason"] = _without_flags(each["reason"])
    return report


def _without_flags(message: str) -> str:
    for flag, field in _FIELDS.items():
        message = message.replace(flag, field)
    return message
