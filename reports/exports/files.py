"""Writes a sheet as a file: at once if it is small, else in a job."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from datetime import datetime
from typing import IO
from uuid import uuid4

from django.core.files import File
from django.db import transaction
from django.db.models import QuerySet
from django.http import FileResponse, Http404
from django.utils import timezone
from procrastinate.contrib.django import app

from billing_portal.database.outages import is_outage
from billing_portal.errors import Refusal
from billing_portal.languages import say, translatable
from billing_portal.tables import Cell
from billing_portal.tables.downloads import attachment, table_file
from billing_portal.tables.writer import XLSX_ROWS
from cdrs.explorer.finding import TookTooLong, time_limit
from reports.models.exports import KEPT_FOR, Export, ExportStatus, reach_of
from reports.rollups.upkeep import catch_up
from tenants.chosen_zone import chosen_zone
from tenants.contributions import LISTS
from tenants.exports.sheet import Query, Sheet
from tenants.viewer import Viewer

MOST_ROWS_AT_ONCE = 10_000
MOST_UNFINISHED = 3
MOST_KEPT = 20
_ROWS_PER_PROGRESS = 5000
# Exports take at most this many of the workers' places, so that they never hold up alerts or imports.
_LANES = 2


def is_large(sheet: Sheet) -> bool:
    """A few rows that take long to find are a job's work too."""
    if sheet.is_slow():
        return True
    try:
        with time_limit():
            return sheet.count(MOST_ROWS_AT_ONCE + 1) > MOST_ROWS_AT_ONCE
    except TookTooLong:
        return True


@transaction.atomic
def queue_export(viewer: Viewer, list_name: str, query: Query, file_format: str) -> Export:
    own = Export.objects.made_by(viewer)
    if own.unfinished().count() >= MOST_UNFINISHED:
        raise Refusal(
            say("You have {count} exports under way. Wait for one to finish, or remove it.", count=MOST_UNFINISHED)
        )
    if own.count() >= MOST_KEPT:
        raise Refusal(say("You have {count} exports, the most that are kept. Remove one first.", count=MOST_KEPT))
    export = Export.objects.create(
        user=viewer.user,
        tenant=viewer.tenant,
        reach=reach_of(viewer),
        list_name=list_name,
        query=dict(query),
        format=file_format,
    )
    app.configure_task("reports.write_export", lock=f"exports-{export.pk % _LANES}").defer(export_id=export.pk)
    return export


def write_export(export_id: int) -> None:
    unfinished = Export.objects.unfinished().filter(pk=export_id)
    if not (export := unfinished.first()):
        return
    try:
        with _written_as_its_maker(export) as file:
            export.file.save(f"{uuid4().hex}.{export.format}", File(file), save=False)
    except Refusal as refusal:
        unfinished.update(status=ExportStatus.FAILED, error=refusal.message)
    except Exception as error:
        if not is_outage(error):
            unfinished.update(
                status=ExportStatus.FAILED, error=translatable("The file could not be written. Export it again.")
            )
        raise
    else:
        if not unfinished.update(status=ExportStatus.DONE, file=export.file.name):
            export.file.delete(save=False)


def remove_exports(exports: QuerySet[Export]) -> int:
    """One that is being written stops at its next report of progress."""
    with transaction.atomic():
        doomed = list(exports.select_for_update())
        for export in doomed:
            export.file.delete(save=False)
            export.delete()
    return len(doomed)


def remove_expired_exports() -> None:
    remove_exports(Export.objects.filter(created_at__lt=timezone.now() - KEPT_FOR))


def _written_as_its_maker(export: Export) -> IO[bytes]:
    viewer = Viewer.for_user(export.user) if export.user and export.user.is_active else None
    if viewer is None or reach_of(viewer) != export.reach:
        raise Refusal(translatable("Your access changed after you asked for this file. Export it again."))
    listed = LISTS[export.list_name]
    if listed.reads_rollups:
        catch_up()
    with ExitStack() as contexts:
        contexts.enter_context(viewer.context())
        contexts.enter_context(timezone.override(chosen_zone(viewer, export.query)))
        sheet = listed.sheet(viewer, export.query)
        expected = sheet.count(None)
        if export.format == "xlsx" and expected > XLSX_ROWS:
            raise Refusal(f"A workbook holds {XLSX_ROWS:,} rows, and these are {expected:,}. Export as CSV.")
        _record(export, status=ExportStatus.RUNNING, rows_expected=expected, rows_written=0)
        return table_file(sheet.header, _with_progress(export, sheet.rows), listed.title, export.format)


def _with_progress(export: Export, rows: Iterable[Sequence[Cell]]) -> Iterator[Sequence[Cell]]:
    count = 0
    for count, row in enumerate(rows, 1):
        yield row
        if count % _ROWS_PER_PROGRESS == 0:
            _record(export, rows_written=count)
    _record(export, rows_written=count)


def _record(export: Export, **progress: object) -> None:
    if not Export.objects.unfinished().filter(pk=export.pk).update(**progress):
        raise Refusal("The export was removed.")


def as_attachment(file: IO[bytes], list_name: str, made_at: datetime, file_format: str) -> FileResponse:
    return attachment(file, f"{list_name}-{timezone.localdate(made_at)}", file_format)


def download_of(export: Export) -> FileResponse:
    try:
        return as_attachment(export.file.open("rb"), export.list_name, export.created_at, export.format)
    except FileNotFoundError:
        raise Http404 from None
