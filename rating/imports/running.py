"""The steps that every import takes, whether it comes from a page, the API or the command line."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from typing import IO, Any

from django.db import transaction
from django.utils import timezone

from billing_portal.errors import Conflict, Refusal
from rating.deckfiles import DeckQuestions
from rating.imports import postponing
from rating.imports.notices import owe_notices, withdraw_notices
from rating.imports.planning import Plan, Planner
from rating.imports.preview import make_report
from rating.imports.reading import OPTIONS, Progress, Reading, read_file, read_increment
from rating.imports.storing import fingerprint, restore, store
from rating.models import Rate, RateImport
from rating.rows import read_versions
from rating.versions import lock_rates, this_second
from tenants.models import AuditEntry
from tenants.models.audit import current_actor

State = RateImport.State
LONGEST_ANSWER = 5000
_AUDITED_FIGURES = ("added", "changed", "removed", "unchanged", "refused_count", "mode", "effective_from")


@contextmanager
def collecting_later() -> Iterator[None]:
    """A deck is a million small objects with no cycles. Scanning them again and again would double the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def check_choices(run: RateImport) -> None:
    for key, answer in run.answers.items():
        if key not in OPTIONS:
            raise Refusal(f"There is no question {key[:50]!r}. Answer one of: {', '.join(OPTIONS)}.", field="answers")
        if len(answer) > LONGEST_ANSWER:
            raise Refusal(f"The answer to {key} is over {LONGEST_ANSWER:,} characters. Shorten it.", field="answers")
    if increment := run.answers.get("increment"):
        read_increment(increment)
    if (run.notify or run.notice_days) and not run.is_for_sell_deck:
        raise Refusal("Price notices and notice periods are for shared sell decks. Leave them out.", field="notify")


def make_plan(run: RateImport, reading: Reading, now: datetime) -> Plan:
    planner = Planner(
        read_versions(Rate.objects.of(run.owner)),
        now,
        replaces=run.mode == RateImport.Mode.REPLACE,
        postpones=_later_dates(run) == postponing.POSTPONE,
        picked=run.effective_from,
        increases_from=now + timedelta(days=run.notice_days) if run.notice_days else None,
    )
    return planner.make(reading.rows)


def _later_dates(run: RateImport) -> str:
    return str(run.answers.get(postponing.OPTION, "")).strip().lower()


def _settled_plan(run: RateImport, reading: Reading, now: datetime) -> Plan:
    plan = make_plan(run, reading, now)
    if plan.dated_later and _later_dates(run) not in (postponing.POSTPONE, postponing.KEEP):
        raise DeckQuestions([postponing.ask_about(plan.dated_later)], reading.parsed.preview)
    return plan


def preview(run: RateImport, reading: Reading) -> None:
    """Fills in the report, and writes nothing."""
    now = this_second()
    run.rates_seen = fingerprint(run.owner)
    run.report = make_report(run, reading, _settled_plan(run, reading, now), now)
    run.state = State.READY


@transaction.atomic
def apply(run: RateImport, reading: Reading) -> None:
    """All or nothing: no call sees a part of it. Refused if the rates are not those that its preview was made from."""
    owner = run.owner
    lock_rates(owner)
    if run.pk and not RateImport.objects.select_for_update().filter(pk=run.pk, state=State.APPLYING).exists():
        run.refresh_from_db()  # A second worker got here first.
        return
    if run.rates_seen and run.rates_seen != fingerprint(owner):
        raise Conflict(f"The rates of {owner} changed after the preview. Look at the new preview, and apply again.")
    now = this_second()
    plan = _settled_plan(run, reading, now)
    run.report = make_report(run, reading, plan, now)
    run.state, run.applied_at, run.error = State.APPLIED, timezone.now(), ""
    run.remembered = reading.answers if run.remembers else {}
    run.save()
    store(run, plan, reading.bands)
    if run.notify:
        owe_notices(run, plan)
        run.save()
    figures = {name: run.report[name] for name in _AUDITED_FIGURES}
    AuditEntry.record("imported rates", run, after={"into": str(owner), "file": run.file_name, **figures})


def import_at_once(
    run: RateImport, file: IO[bytes], *, dry_run: bool = False, progress: Progress = lambda fraction: None
) -> dict[str, Any]:
    """Read and apply in one go, with no stop at the preview. `run` is new, and is saved only if it is applied."""
    run.actor = current_actor.get()
    check_choices(run)
    with collecting_later():
        (preview if dry_run else apply)(run, read_file(run, file, progress))
    return dict(run.report or {})


def can_roll_back(run: RateImport) -> bool:
    applied = run.owner.rate_imports.filter(state=State.APPLIED)
    return applied.order_by("-applied_at").values_list("pk", flat=True).first() == run.pk


@transaction.atomic
def roll_back(run: RateImport) -> RateImport:
    lock_rates(run.owner)
    run = RateImport.objects.select_for_update().get(pk=run.pk)
    if run.state == State.ROLLED_BACK:
        return run
    if run.state != State.APPLIED:
        raise Conflict(f"Import {run.pk} was never applied, so there is nothing to roll back.")
    if not can_roll_back(run):
        raise Conflict(f"A later import has changed the rates of {run.owner}. Roll that one back first.")
    restore(run)
    withdraw_notices(run)
    run.state, run.rolled_back_at = State.ROLLED_BACK, timezone.now()
    run.save()
    AuditEntry.record("rolled back rates", run, before={"into": str(run.owner), "file": run.file_name})
    return run
