"""An upload's way from questions to preview to applied. A small file takes each step at once, a large one by job."""

from dataclasses import asdict
from datetime import timedelta
from typing import Any

from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.utils import timezone
from procrastinate.contrib.django import app

from billing_portal.database.outages import is_outage
from billing_portal.errors import Conflict, Refusal
from billing_portal.tables.limits import MEGABYTE
from rating.builds.prices import check_build
from rating.builds.reading import read_build
from rating.builds.rebuilding import rebuild_followers
from rating.builds.recipes import Recipe
from rating.deckfiles import DeckQuestions
from rating.deckfiles.parse import DECK_LIMITS
from rating.imports import running
from rating.imports.preview import REFUSED_SHOWN
from rating.imports.reading import Reading, read_file
from rating.models import Owner, RateImport, owner_fields
from rating.models.imports import UPLOADS_FOLDER
from tenants.models.audit import current_actor

State = RateImport.State
JOB_ABOVE_BYTES = 256 * 1024
KEEP_UNAPPLIED_DAYS = 30
ADVANCE_TASK = "rating.advance_import"


def start_import(owner: Owner, file: File, **choices: Any) -> RateImport:
    """`choices` are fields of the import: mode, effective_from, notice_days, notify, answers, remembers."""
    if file.size > DECK_LIMITS.file_bytes:
        raise Refusal(f"The file is over {DECK_LIMITS.file_bytes // MEGABYTE} MB. Zip it, or split it.", field="file")
    name = "".join(filter(str.isprintable, file.name or "rates"))[-255:]
    run = RateImport(**owner_fields(owner), file_name=name, actor=current_actor.get(), **choices)
    running.check_choices(run)
    run.file.save(name, file, save=False)
    return _take_step(run, State.READING)


def start_reading(build: RateImport) -> RateImport:
    """`start_import`, for what `new_build` made. One that cannot be made is refused, and not kept."""
    running.check_choices(build)
    assert build.deck is not None and build.recipe is not None
    check_build(build.deck, Recipe.from_stored(build.recipe), timezone.now())
    return _take_step(build, State.READING)


def revise_import(run: RateImport, answers: dict[str, str] | None = None, **choices: Any) -> RateImport:
    """Add answers or change choices, and read the file again. An empty answer takes one back."""
    _require_open(run)
    run.answers = {key: answer for key, answer in (run.answers | (answers or {})).items() if answer}
    for name, value in choices.items():
        setattr(run, name, value)
    running.check_choices(run)
    return _take_step(run, State.READING)


def apply_import(run: RateImport) -> RateImport:
    if run.state in (State.APPLYING, State.APPLIED):
        return run
    if run.state != State.READY:
        raise Conflict(f"Import {run.pk} has no preview to apply: its state is {run.get_state_display().lower()}.")
    run.actor = current_actor.get()
    return _take_step(run, State.APPLYING)


def discard_import(run: RateImport) -> None:
    _require_open(run)
    if RateImport.objects.filter(pk=run.pk, state=run.state).delete()[0]:
        transaction.on_commit(lambda: run.file.delete(save=False))


def discard_forgotten_imports() -> None:
    old = RateImport.objects.filter(applied_at=None, created_at__lt=timezone.now() - timedelta(KEEP_UNAPPLIED_DAYS))
    # A build that waits is the only sign that its deck is behind its suppliers.
    for run in old.filter(is_automatic=False):
        if run.is_open:
            discard_import(run)


def delete_stray_files() -> None:
    """Deleting a deck or a tenant takes its imports with it, and leaves their files."""
    try:
        names = {f"{UPLOADS_FOLDER}/{name}" for name in default_storage.listdir(UPLOADS_FOLDER)[1]}
    except FileNotFoundError:
        return
    # A file is stored just before the import that names it, so a new one is left alone.
    settled = timezone.now() - timedelta(days=1)
    for name in names.difference(*RateImport.objects.values_list("file", "changes_file")):
        if default_storage.get_modified_time(name) < settled:
            default_storage.delete(name)


def read_upload(run: RateImport, *, shows_progress: bool = False) -> Reading:
    def note(fraction: float) -> None:
        if shows_progress and (percent := int(fraction * 100)) >= run.percent_read + 5:
            run.percent_read = percent
            RateImport.objects.filter(pk=run.pk).update(percent_read=percent)

    if run.is_build:
        return read_build(run)
    with run.file.storage.open(run.file.name or "", "rb") as file:
        return read_file(run, file, note)


def advance(import_id: int) -> None:
    """Do what the import's state says is due. Safe to repeat."""
    run = RateImport.objects.filter(pk=import_id).first()
    if run is None or not run.is_running:
        return
    step, actor = run.state, current_actor.set(run.actor)
    try:
        with running.collecting_later():
            _read_and_act(run)
    except DeckQuestions as asked:
        run.state, run.questions = State.QUESTIONS, [asdict(question) for question in asked.questions]
        run.sample = asked.preview._asdict() | {"refused": [row._asdict() for row in asked.refused[:REFUSED_SHOWN]]}
    except Refusal as refusal:
        run.state, run.error = State.FAILED, refusal.message
    except Exception as error:
        if not is_outage(error):
            message = "The import met a fault of ours and changed nothing. The server's log has the details."
            RateImport.objects.filter(pk=run.pk, state=step).update(state=State.FAILED, error=message)
        raise
    finally:
        current_actor.reset(actor)
    outcome = {name: getattr(run, name) for name in ("state", "error", "questions", "sample", "report", "rates_seen")}
    RateImport.objects.filter(pk=run.pk, state=step).update(**outcome)
    if run.state == State.APPLIED:
        rebuild_followers(run.owner, only_small=True)


def _read_and_act(run: RateImport) -> None:
    reading = read_upload(run, shows_progress=True)
    run.sample = reading.parsed.preview._asdict()
    if run.state == State.APPLYING:
        try:
            running.apply(run, reading)
            return
        except Conflict as stale:
            run.error = stale.message
    running.preview(run, reading)


def _take_step(run: RateImport, state: str) -> RateImport:
    is_large = running.is_large_build(run.recipe, run.deck) if run.recipe else run.file.size > JOB_ABOVE_BYTES
    with transaction.atomic():
        if run.pk and not RateImport.objects.select_for_update().filter(pk=run.pk, state=run.state).exists():
            raise Conflict(f"Import {run.pk} has moved on meanwhile. Look at it again.")
        run.state, run.percent_read, run.error, run.questions = state, 0, "", []
        run.report = run.report if state == State.APPLYING else None
        run.save()
        # A small file's job only finishes what a killed request left undone.
        app.configure_task(ADVANCE_TASK, schedule_in={"seconds": 0 if is_large else 300}).defer(import_id=run.pk)
    if not is_large:
        advance(run.pk)
        run.refresh_from_db()
    return run


def _require_open(run: RateImport) -> None:
    if not run.is_open:
        raise Conflict(f"Import {run.pk} is {run.get_state_display().lower()}, so it cannot be changed.")
