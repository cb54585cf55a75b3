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
from rating.deckfiles import DeckQuestions
from rating.imports.running import import_at_once
from rating.models import RateImport

MOVES_PRINTED = 5
_NOTHING = {"added": 0, "changed": 0, "removed": 0, "unchanged": 0, "refused": []}


class ImportCommand(BaseCommand):
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--dry-run", action="store_true", help="show what would change, and change nothing")
        parser.add_argument("--json", action="store_true", help="print the report as JSON")

    def run_import(self, run: RateImport, file: IO[bytes], options: dict[str, Any]) -> None:
        try:
            with tqdm(total=100, desc="Reading", unit="%", leave=False, disable=None) as bar:
                report = import_at_once(
                    run, file, dry_run=options["dry_run"], progress=lambda done: bar.update(int(done * 100) - bar.n)
                )
        except Refusal as refusal:
            self._print_refusal(refusal, options)
            sys.exit(1)
        report |= {"applied": not options["dry_run"], "import_id": run.pk}
        self.stdout.write(json.dumps(report, indent=2) if options["json"] else "\n".join(_lines(run, report)))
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


def _lines(run: RateImport, report: dict[str, Any]) -> Iterator[str]:
    yield from report["reading"]
    for kind in ("dearer", "cheaper"):
        for move in report["moves"][kind][:MOVES_PRINTED]:
            before, after = (move[side]["cost_per_minute"] for side in ("before", "after"))
            yield f"{kind.capitalize()}: {move['prefix']} {move['destination']}, {before} to {after}"
    yield from (f"Refused, line {row['line']}: {row['reason']}" for row in report["refused"])
    yield from (f"Warning: {warning}" for warning in report["warnings"])
    yield (
        "{owner}: {added:,} added, {changed:,} changed, {removed:,} removed, {unchanged:,} unchanged, "
        "{refused_count:,} refused."
    ).format(owner=run.owner, **report)
    yield f"To undo it: billing-portal roll_back_rates {run.pk}" if run.pk else "A dry run: nothing was changed."
