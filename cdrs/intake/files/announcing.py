"""The one event of an import of calls, however many it holds."""

from cdrs.intake.report import Report
from cdrs.models import CallImport, ImportStatus
from events.outbox import announce, event
from tenants.models import OPERATOR_SELLER_ID

_TYPES: dict[str, str] = {
    ImportStatus.DONE: "import.finished",
    ImportStatus.FAILED: "import.failed",
    ImportStatus.UNDONE: "import.undone",
}
_COUNTS = ("rows", "stored", "duplicates", "skipped", "waiting", "refused_rows", "unrated")


def announce_import(run: CallImport) -> None:
    """Call it when its status has changed. One that has not ended has no event."""
    if happened := _TYPES.get(run.status):
        report = Report.from_json(run.report)
        data = {"id": run.pk, "name": run.name, "source_id": run.source_id, "error": run.error or None}
        data |= {name: getattr(report, name) for name in _COUNTS}
        announce(event(happened, data, tenant_id=run.tenant_id, seller_id=OPERATOR_SELLER_ID))
