"""Runs an import for a command, and prints what it did."""

import json
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from dataclasses import asdict
from typing import IO, Any

from django.core.management import BaseCommand
from tqdm import tqdm

from billing_portal.errors import Refusal
from rating.builds.rebuilding import rebuild_followers
from rating.deckfiles import DeckQuestions
from rating.decks.call_costs import TYPICAL_SECONDS
from rating.imports.running import build_at_once, import_at_once
from rating.models import RateImport

MOVES_PRINTED = 5
_NOTHING = {"added": 0, "changed": 0, "removed": 0, "unchanged": 0, "refused": []}


class ImportCommand(BaseCommand):
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--dry-run", action="store_true", help="show what would change, and change nothing")
        parser.add_argument("--json", action="store_true", help="print the report as JSON")

    def run_import(self, run: RateImport, file: IO[bytes] | None, options: dict[str, Any]) -> None:
        """A build has no file."""
        try:
            report = _import(run, file, options["dry_run"]) if file else build_at_once(run, dry_run=options["dry_run"])
        except Refusal as refusal:
            self._print_refusal(refusal, options)
            sys.exit(1)
        report |= {"applied": not options["dry_run"], "import_id": run.pk}
        builds = rebuild_followers(run.owner) if run.pk else []
        if builds:
            report["builds"] = [{"import_id": each.pk, "deck_id": each.deck_id, "state": each.state} for each in builds]
        lines = (*report_lines(run, report), *rebuild_lines(builds))
        self.stdout.write(json.dumps(report, indent=2) if options["json"] else "\n".join(lines))
        if report["refused"]:
            sys.exit(1)

    def _print_refusal(self, refusal: Refusal, options: dict[str, Any]) -> None:
        asked = refusal if isinstance(refusal, DeckQuestions) else None
        if options["json"]:
            report = _NOTHING | {
                "refused": [row._asdict() for row in asked.refused] if asked else [],
                "questions": [asdict(q) | {"flag": q.flag} for q in asked.questions] if asked else [],
                "error": refusal.message,
                "applied": False,
            }
            self.stdout.write(json.dumps(report, indent=2))
        elif asked:
            for row in asked.refused:
                self.stderr.write(f"Line {row.line}: {row.reason}")
        self.stderr.write(f"{refusal.message}\nNothing was imported.")


def _import(run: RateImport, file: IO[bytes], dry_run: bool) -> dict[str, Any]:
    with tqdm(total=100, desc="Reading", unit="%", leave=False, disable=None) as bar:
        return import_at_once(run, file, dry_run=dry_run, progress=lambda done: bar.update(int(done * 100) - bar.n))


def rebuild_lines(builds: list[RateImport]) -> Iterator[str]:
    for run in builds:
        if run.state == RateImport.State.APPLIED:
            yield f"{run.owner} was built again. To undo it: billing-portal roll_back_rates {run.pk}"
        elif run.report:
            yield f"A new build of {run.owner} waits. To apply it: billing-portal apply_rates {run.pk}"
            yield from (f"Warning: {warning}" for warning in run.report["warnings"])
        else:
            yield f"{run.owner} could not be built again. {run.error}"


def report_lines(run: RateImport, report: dict[str, Any]) -> Iterator[str]:
    yield from report["reading"]
    for kind in ("dearer", "cheaper"):
        for move in report["moves"][kind][:MOVES_PRINTED]:
            before, after = (move[side]["cost_per_minute"] for side in ("before", "after"))
            calls = " to ".join(move[side].get("call_cost") or "nothing" for side in ("before", "after"))
            where = f"{move['prefix']} {move['destination']}"
            yield f"{kind.capitalize()}: {where}, {before} to {after}; a call of {TYPICAL_SECONDS} s, {calls}"
    yield from (f"Refused, line {row['line']}: {row['reason']}" for row in report["refused"])
    yield from (f"Warning: {warning}" for warning in report["warnings"])
    yield (
        "{owner}: {added:,} added, {changed:,} changed, {removed:,} removed, {unchanged:,} unchanged, "
        "{refused_count:,} refused."
    ).format(owner=run.owner, **report)
    yield f"To undo it: billing-portal roll_back_rates {run.pk}" if run.pk else "A dry run: nothing was changed."
