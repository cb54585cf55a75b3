"""The steps that every import takes, whether it comes from a page, the API or the command line."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from functools import partial
from typing import IO, Any

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from billing_portal.errors import Conflict, Refusal
from billing_portal.tables import shown
from billing_portal.validators import time_zone_names
from rating.announcing import announce_rates
from rating.builds.keeping import keep_recipe, restore_recipe
from rating.builds.planning import BuildPlanner
from rating.builds.reading import read_build
from rating.builds.recipes import Recipe, plain
from rating.deckfiles import DeckQuestions
from rating.decks.rows import read_versions
from rating.editing.versions import lock_rates, this_second
from rating.imports import postponing
from rating.imports.amending import with_kept_terms
from rating.imports.changes import Plan
from rating.imports.losses import FORCED_BY_NOTICE
from rating.imports.notice_period import increases_from, midnight_before, notice_zone
from rating.imports.notices import owe_notices, withdraw_notices
from rating.imports.planning import Planner
from rating.imports.preview import make_report
from rating.imports.reading import OPTIONS, Progress, Reading, read_file, read_increment
from rating.imports.storing import fingerprint, restore, store
from rating.models import Deck, Rate, RateImport
from rating.models.hand_edits import is_built
from tenants.isolation.contexts import public_context
from tenants.models import AuditEntry
from tenants.models.audit import current_actor
from tenants.wholesale import wholesale_tenant_of

State = RateImport.State
LONGEST_ANSWER = 5000
JOB_ABOVE_RATES = 5000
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
    if (run.notify or run.notice_days or run.notice_zone) and not run.is_for_sell_deck:
        raise Refusal("Price notices and notice periods are for shared sell decks. Leave them out.", field="notify")
    if run.notice_zone and run.notice_zone not in time_zone_names():
        message = f"{shown(run.notice_zone)} is not a time zone. Use an IANA name such as Europe/London."
        raise Refusal(message, field="notice_zone")


def new_build(deck: Deck, recipe: Recipe, **choices: Any) -> RateImport:
    """Not yet saved. `choices` are fields of the import: effective_from, notice_days, notice_zone, notify."""
    names = ", ".join(supplier.name for supplier in recipe.suppliers) or "no supplier"
    name = "".join(filter(str.isprintable, f"{recipe.pick.capitalize()} of {names[:200]}"))
    if recipe.from_cost:
        name = f"Cost plus {plain(recipe.markup_percent)}%"
    fixed = {"mode": RateImport.Mode.REPLACE, "remembers": False, "actor": current_actor.get()}
    return RateImport(deck=deck, file_name=name, recipe=recipe.stored, **fixed, **choices)


@public_context()
def is_large_build(stored_recipe: dict[str, Any], deck: Deck | None = None) -> bool:
    sources = Q(deck__supplier__in=stored_recipe["suppliers"])
    if deck and (buyer := wholesale_tenant_of(deck)):
        sources = Q(tenant=buyer) | Q(deck__in=list(buyer.deck_stack.values_list("deck_id", flat=True)))
    rates = Rate.objects.filter(sources).not_ended(timezone.now())
    return rates[JOB_ABOVE_RATES:].exists()


def discard_waiting_builds(deck: Deck) -> bool:
    """Whether there was one."""
    return deck.rate_imports.filter(is_automatic=True, state__in=(State.READY, State.FAILED)).delete()[0] > 0


def make_plan(run: RateImport, reading: Reading, now: datetime) -> Plan:
    stored, held_until = list(read_versions(Rate.objects.of(run.owner))), increases_from(run, now)
    replaces, rows = run.mode == RateImport.Mode.REPLACE, reading.rows
    if run.is_build:
        # Until its first build a deck has no pins. A block or a change scheduled by hand must outlive that one too.
        by_hand = Rate.objects.of(run.owner).filter(import_id=None).not_ended(now)
        deliberate = by_hand.filter(Q(status__iexact=Rate.BLOCKED) | Q(effective_from__gt=now))
        return BuildPlanner(
            stored,
            now,
            picked=run.effective_from,
            increases_from=held_until,
            midnight_before=partial(midnight_before, zone=notice_zone(run)) if run.notice_zone else None,
            to_pin=() if is_built(run.deck_id) else set(deliberate.values_list("pk", flat=True)),
            replaces=replaces,
            builds_inbound=bool(run.recipe and run.recipe.get("from_cost")),
        ).make(rows)
    planner = Planner(
        stored,
        now,
        replaces=replaces,
        postpones=_later_dates(run) == postponing.POSTPONE,
        picked=run.effective_from,
        increases_from=held_until,
    )
    if stored and not replaces:
        rows, planner.plan.kept_terms = with_kept_terms(
            reading, stored, run.effective_from or now, now, keeps_increments=not run.answers.get("increment")
        )
    return planner.make(rows)


def _later_dates(run: RateImport) -> str:
    return str(run.answers.get(postponing.OPTION, "")).strip().lower()


def _settled_plan(run: RateImport, reading: Reading, now: datetime) -> Plan:
    plan = make_plan(run, reading, now)
    if plan.dated_later and _later_dates(run) not in (postponing.POSTPONE, postponing.KEEP):
        raise DeckQuestions([postponing.ask_about(plan.dated_later)], reading.parsed.preview)
    return plan


def _rates_seen(run: RateImport, reading: Reading) -> str:
    """A build's preview also depends on its suppliers' rates, as they were when it read them."""
    return f"{fingerprint(run.owner)} {reading.sources[:32]}".strip()


def preview(run: RateImport, reading: Reading) -> None:
    """Fills in the report, and writes nothing."""
    now = this_second()
    run.rates_seen = _rates_seen(run, reading)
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
    if run.rates_seen and run.rates_seen != _rates_seen(run, reading):
        whose = f"{owner} or its suppliers" if run.is_build else owner
        raise Conflict(f"The rates of {whose} changed after the preview. Look at the new preview, and apply again.")
    now = this_second()
    plan = _settled_plan(run, reading, now)
    report = make_report(run, reading, plan, now)
    if run.report and _has_unseen_loss(report, run.report):
        raise Conflict(
            "The notice period now ends later, which makes a loss. Look at the new preview, and apply again."
        )
    run.report = report
    run.state, run.applied_at, run.error = State.APPLIED, timezone.now(), ""
    run.remembered = reading.answers if run.remembers else {}
    run.save()
    store(run, plan, reading.bands)
    if run.deck and run.is_build:
        keep_recipe(run, reading.sources)
        discard_waiting_builds(run.deck)
    if run.notify:
        owe_notices(run, plan)
        run.save()
    figures = {name: run.report[name] for name in _AUDITED_FIGURES}
    AuditEntry.record("imported rates", run, after={"into": str(owner), "file": run.file_name, **figures})
    if any(figures[name] for name in ("added", "changed", "removed")):
        announce_rates(run.owner, run.pk)


def _has_unseen_loss(report: dict[str, Any], previewed: dict[str, Any]) -> bool:
    """A notice period runs from the day that an import is applied, however long its preview has waited."""
    is_later = "held_until" in previewed and report["held_until"] != previewed["held_until"]
    return is_later and any(warning.startswith(FORCED_BY_NOTICE) for warning in report["warnings"])


def import_at_once(
    run: RateImport, file: IO[bytes], *, dry_run: bool = False, progress: Progress = lambda fraction: None
) -> dict[str, Any]:
    """Read and apply in one go, with no stop at the preview. `run` is new, and is saved only if it is applied."""
    run.actor = current_actor.get()
    check_choices(run)
    with collecting_later():
        (preview if dry_run else apply)(run, read_file(run, file, progress))
    return dict(run.report or {})


def build_at_once(run: RateImport, *, dry_run: bool = False) -> dict[str, Any]:
    """`import_at_once`, for what `new_build` made."""
    check_choices(run)
    with collecting_later():
        (preview if dry_run else apply)(run, read_build(run))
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
    if run.deck and run.is_build:
        # One that waits has the recipe that is being undone.
        restore_recipe(run.deck, is_due=discard_waiting_builds(run.deck))
    AuditEntry.record("rolled back rates", run, before={"into": str(run.owner), "file": run.file_name})
    announce_rates(run.owner, run.pk)
    return run
