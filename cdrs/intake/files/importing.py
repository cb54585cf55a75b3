"""Importing one file of calls, whether it came by command, page or API."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import datetime
from itertools import islice
from typing import IO, Any

from django.db import DatabaseError, InterfaceError, OperationalError, transaction
from django.utils import timezone

from billing_portal.errors import Refusal
from cdrs.intake.bulk import Intake, Rehearsed
from cdrs.intake.files.announcing import announce_import
from cdrs.intake.files.mappings import ZONE_IS_UNKNOWN, open_call_file, warn_of_guessed_zone
from cdrs.intake.report import Report
from cdrs.intake.working_ahead import collecting_seldom
from cdrs.models import CallImport, ImportStatus, Source
from cdrs.readers import CallFile
from cdrs.record import CallRecord, Row, SkippedRow
from cdrs.repairs.b_legs import void_b_legs_left_by_earlier_runs, void_late_b_legs
from cdrs.repairs.undoing import undos_in_progress, wait_for_undos
from tenants.models import AuditEntry, Tenant
from tenants.models.audit import current_actor

Progress = Callable[[float], object]
TOO_EARLY = "before the source's start"


def new_import(
    name: str,
    *,
    tenant: Tenant | None = None,
    source: Source | None = None,
    options: Mapping[str, Any] | None = None,
    is_history: bool = False,
) -> CallImport:
    """Not yet saved: a file that cannot be opened leaves no trace."""
    if not (tenant or source):
        raise Refusal("Name the tenant whose calls these are, or the source that they came from.", field="tenant")
    return CallImport(
        name=name.encode(errors="replace").decode()[-255:],
        tenant=tenant,
        source=source,
        options={key: value for key, value in (options or {}).items() if value},
        is_history=is_history,
        created_by=current_actor.get(),
    )


def read_options(run: CallImport) -> dict[str, Any]:
    tenant = run.tenant or (run.source.tenant if run.source else None)
    of_source = run.source.read_options if run.source else {}
    zone = {"default_timezone": tenant.timezone} if tenant else {"default_timezone": "UTC", ZONE_IS_UNKNOWN: True}
    return {**zone, **of_source, **run.options}


def import_file(
    run: CallImport,
    file: IO[bytes],
    *,
    dry_run: bool = False,
    show_progress: Progress = lambda fraction: None,
    on_rehearsed: Rehearsed | None = None,
    since: datetime | None = None,
) -> Report:
    """A run that was cut short goes on after the last batch that it committed."""
    report, options = Report.from_json(run.report), read_options(run)
    with open_call_file(file, options, name=run.name, remember=not dry_run) as calls:

        def note_progress() -> None:
            run.percent_read = min(100, int(100 * calls.fraction_read))
            show_progress(calls.fraction_read)

        def take_rows() -> None:
            note_reading(report, calls)
            _note_mapping(run, calls)
            intake = intake_for(run, report, dry_run=dry_run, on_rehearsed=on_rehearsed)
            rows = islice(_skipping_before(since, calls.rows) if since else calls.rows, report.rows, None)
            with collecting_seldom():
                intake.take(rows, note_progress, read_ahead=not calls.may_pause)
            warn_of_guessed_zone(calls, options)
            note_reading(report, calls)
            _note_mapping(run, calls)
            if run.is_history and report.unrated:
                report.warn(f"The file gives no cost for {report.unrated:,} answered calls. They are kept without one.")

        if dry_run:
            for undoing in undos_in_progress()[:1]:
                report.warn(f"{undoing} is still being undone, so its calls count here. A real run waits for that.")
            take_rows()
        else:
            with recorded(run, report):
                take_rows()
                void_late_b_legs(run, report)
    return report


def intake_for(
    run: CallImport, report: Report, *, dry_run: bool = False, on_rehearsed: Rehearsed | None = None
) -> Intake:
    tenant, source = run.tenant, run.source
    if tenant and source and (source.tenant_id != tenant.pk or source.account_code_is_tenant or source.rules.exists()):
        report.warn(f"The rules of {source} are unused: a tenant was chosen too, so every call goes to {tenant}.")
    return Intake(
        tenant=tenant, source=source, call_import=run, import_report=report, dry_run=dry_run, on_rehearsed=on_rehearsed
    )


def _skipping_before(since: datetime, rows: Iterator[Row]) -> Iterator[Row]:
    for row in rows:
        yield SkippedRow(row.line, TOO_EARLY) if isinstance(row, CallRecord) and row.started_at < since else row


def _note_mapping(run: CallImport, calls: CallFile) -> None:
    if calls.columns and calls.fingerprint:
        run.columns, run.fingerprint = calls.columns, calls.fingerprint
        CallImport.objects.filter(pk=run.pk).update(columns=run.columns, fingerprint=run.fingerprint)


def note_reading(report: Report, calls: CallFile) -> None:
    report.format, report.timezone = calls.format or report.format, calls.timezone or report.timezone
    report.warn(*calls.warnings)


@contextmanager
def recorded(run: CallImport, report: Report, status: ImportStatus = ImportStatus.RUNNING) -> Iterator[None]:
    """Keeps the import's status true, however the work ends, and first finishes what a killed run left undone."""
    wait_for_undos()
    if run.pk is None:
        run.save()
    set_status(run, status, error="")
    try:
        void_b_legs_left_by_earlier_runs(run, report)
        yield
    except Refusal as refusal:
        set_status(run, ImportStatus.FAILED, error=refusal.message)
        raise
    except (OperationalError, InterfaceError, OSError):
        # The database or the disk is to blame. A job tries again, and any other run soon shows as interrupted.
        raise
    except (KeyboardInterrupt, Exception):
        with suppress(DatabaseError):
            set_status(run, ImportStatus.FAILED, error="It was cut short. Import the file again to take the rest.")
        raise
    set_status(run, ImportStatus.DONE, report=report.as_json(), percent_read=100)
    AuditEntry.record("imported", run, after={"file": run.name, "rows": report.rows, "stored": report.stored})


@transaction.atomic
def set_status(run: CallImport, status: ImportStatus, **changes: Any) -> None:
    """An import that was undone meanwhile stays so."""
    standing = CallImport.objects.standing().filter(pk=run.pk)
    before = standing.select_for_update(no_key=True).values_list("status", flat=True).first()
    standing.update(status=status, updated_at=timezone.now(), **changes)
    run.refresh_from_db()
    if before not in (None, status):
        announce_import(run)
