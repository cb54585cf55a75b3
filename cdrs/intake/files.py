"""Importing one file of calls, whether it came by command, page or API."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from itertools import islice
from typing import IO, Any

from django.db import DatabaseError, InterfaceError, OperationalError
from django.utils import timezone

from billing_portal.errors import Refusal
from cdrs.intake.bulk import Intake
from cdrs.intake.mappings import open_call_file
from cdrs.intake.report import Report
from cdrs.intake.working_ahead import collecting_seldom
from cdrs.models import CallImport, ImportStatus, Source
from cdrs.readers import CallFile
from cdrs.repairs.b_legs import void_b_legs_left_by_earlier_runs, void_late_b_legs
from tenants.models import AuditEntry, Tenant
from tenants.models.audit import current_actor

Progress = Callable[[float], object]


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
    return {"default_timezone": tenant.timezone if tenant else "UTC", **of_source, **run.options}


def import_file(
    run: CallImport, file: IO[bytes], *, dry_run: bool = False, show_progress: Progress = lambda fraction: None
) -> Report:
    """A run that was cut short goes on after the last batch that it committed."""
    report = Report.from_json(run.report)
    with open_call_file(file, read_options(run), name=run.name, remember=not dry_run) as calls:

        def note_progress() -> None:
            run.percent_read = min(100, int(100 * calls.fraction_read))
            show_progress(calls.fraction_read)

        def take_rows() -> None:
            note_reading(report, calls)
            intake, rows = intake_for(run, report, dry_run=dry_run), islice(calls.rows, report.rows, None)
            with collecting_seldom():
                intake.take(rows, note_progress, read_ahead=not calls.may_pause)
            note_reading(report, calls)
            if run.is_history and report.unrated:
                report.warn(f"The file gives no cost for {report.unrated:,} answered calls. They are kept without one.")

        if dry_run:
            take_rows()
        else:
            with recorded(run, report):
                take_rows()
                void_late_b_legs(run, report)
    return report


def intake_for(run: CallImport, report: Report, *, dry_run: bool = False) -> Intake:
    return Intake(tenant=run.tenant, source=run.source, call_import=run, import_report=report, dry_run=dry_run)


def note_reading(report: Report, calls: CallFile) -> None:
    report.format, report.timezone = calls.format or report.format, calls.timezone or report.timezone
    report.warn(*calls.warnings)


@contextmanager
def recorded(run: CallImport, report: Report, status: ImportStatus = ImportStatus.RUNNING) -> Iterator[None]:
    """Keeps the import's status true, however the work ends, and first finishes what a killed run left undone."""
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


def set_status(run: CallImport, status: ImportStatus, **changes: Any) -> None:
    """An import that was undone meanwhile stays so."""
    CallImport.objects.standing().filter(pk=run.pk).update(status=status, updated_at=timezone.now(), **changes)
    run.refresh_from_db()
