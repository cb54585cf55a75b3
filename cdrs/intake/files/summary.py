"""An import's report in words, for a terminal."""

from collections.abc import Iterator

from billing_portal.money import amount_text
from cdrs.intake.report import Report
from cdrs.models import WaitingCause

_REFUSALS_SHOWN = 50


def counts_line(report: Report) -> str:
    return (
        f"{report.rows:,} rows: {report.stored:,} stored, {report.duplicates:,} duplicates, "
        f"{report.skipped:,} skipped, {report.waiting:,} waiting, {report.refused_rows:,} refused."
    )


def summary_lines(report: Report) -> Iterator[str]:
    if report.format:
        yield f"Read as {report.format}. Times without a zone were read in {report.timezone}."
    yield counts_line(report)
    if report.stored:
        costs = " and ".join(f"{amount_text(cost)} {currency}" for currency, cost in sorted(report.costs.items()))
        yield f"{report.answered:,} answered, with {report.talk_seconds:,} s of talk, costing {costs or 'nothing'}."
    if report.legs:
        yield f"{report.legs:,} of the stored rows are legs of other calls, and are billed with those."
    if report.trunks:
        how = "as named" if report.trunks_are_named else "worked out from the file"
        yield f"Trunks, {how}: {', '.join(report.trunks)}."
    if report.unrated:
        yield f"{report.unrated:,} of the stored calls have no price."
    for rule, count in report.skipped_by_rule.items():
        yield f"Skipped {count:,}: {rule}."
    for cause, count in report.waiting_by_cause.items():
        yield f"{count:,} waiting in the inbox: {WaitingCause(cause).label.lower()}."
    for warning in report.warnings:
        yield f"Warning: {warning}"
    for refusal in report.as_json()["refused"][:_REFUSALS_SHOWN]:
        yield f"Line {refusal['line']}: {refusal['reason']}"
    if report.refused_rows > _REFUSALS_SHOWN:
        yield f"{report.refused_rows - _REFUSALS_SHOWN:,} more rows were refused; --json lists them."
