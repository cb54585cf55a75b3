import json
import signal
import sys
from argparse import ArgumentParser
from pathlib import Path
from threading import Event
from typing import Any

from django.core.management.base import BaseCommand
from tqdm import tqdm

from billing_portal.errors import Refusal
from cdrs.intake.files.flags import add_reader_flags, open_named_file, reader_options
from cdrs.intake.files.following import follow_file
from cdrs.intake.files.importing import import_file, new_import
from cdrs.intake.files.outcomes import closing_line
from cdrs.intake.files.summary import counts_line, summary_lines
from cdrs.intake.lookups import source_named, tenant_named
from cdrs.intake.report import Report
from cdrs.models import CallImport


class Command(BaseCommand):
    help = "Price, store and book the calls in a file. Calls that are already stored are passed over."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--tenant", metavar="ID", help="The id or slug of the tenant whose calls these are.")
        parser.add_argument("--source", metavar="NAME", help="The switch that wrote it; its rules find the tenants.")
        parser.add_argument("--history", action="store_true", help="Keep the file's own costs, and book nothing.")
        parser.add_argument("--json", action="store_true", help="Print the report as JSON.")
        mode = parser.add_mutually_exclusive_group()
        mode.add_argument("--dry-run", action="store_true", help="Report what would happen, and store nothing.")
        mode.add_argument("--follow", action="store_true", help="Go on reading as the file grows and is rotated.")
        add_reader_flags(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        if not (options["tenant"] or options["source"]):
            raise Refusal("Say whose calls these are, with --tenant ID or --source NAME.")
        path, dry_run = options["file"], options["dry_run"]
        run = new_import(
            path.name,
            tenant=tenant_named(str(options["tenant"])) if options["tenant"] else None,
            source=source_named(options["source"]) if options["source"] else None,
            options=reader_options(options),
            is_history=options["history"],
        )
        report = self._follow(run, path) if options["follow"] else self._import(run, path, dry_run)
        if options["json"]:
            self.stdout.write(
                json.dumps(
                    {"import_id": run.pk, "dry_run": dry_run, "columns": run.columns or None, **report.as_json()},
                    indent=2,
                )
            )
        else:
            self.stdout.write("\n".join(summary_lines(report)))
            self.stdout.write(closing_line(run, report, dry_run=dry_run))
        if report.refused_rows:
            sys.exit(1)

    def _import(self, run: CallImport, path: Path, dry_run: bool) -> Report:
        look = "{percentage:3.0f}%|{bar}| {elapsed}, {remaining} left"
        with open_named_file(path) as file, tqdm(total=1, bar_format=look, disable=None, leave=False) as bar:
            return import_file(run, file, dry_run=dry_run, show_progress=lambda done: bar.update(min(1, done) - bar.n))

    def _follow(self, run: CallImport, path: Path) -> Report:
        stop = Event()
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: stop.set())
        return follow_file(run, path, stop, lambda report: self.stderr.write(counts_line(report), style_func=str))
