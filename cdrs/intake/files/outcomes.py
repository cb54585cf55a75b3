"""How an import ended, in the words that the page, the API and the command share."""

from cdrs.intake.report import Report
from cdrs.models import CallImport


def why_nothing_was_stored(report: Report) -> str:
    if not report.rows:
        return "the file has no rows"
    counts = {
        "already stored": report.duplicates,
        "skipped": report.skipped,
        "waiting": report.waiting,
        "refused": report.refused_rows,
    }
    outcomes = ", ".join(f"{count:,} {outcome}" for outcome, count in counts.items() if count)
    return f"of {report.rows:,} row{'' if report.rows == 1 else 's'}, {outcomes}"


def closing_line(run: CallImport, report: Report, *, dry_run: bool) -> str:
    mapping = f"Its columns were read as {run.columns}.\n" if run.columns else ""
    if dry_run:
        return f"{mapping}This was a dry run: nothing was stored."
    nothing = "" if report.stored else f"Nothing was stored: {why_nothing_was_stored(report)}.\n"
    return f"{mapping}{nothing}This was import {run.pk}."
