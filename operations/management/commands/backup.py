from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser
from django.template.defaultfilters import filesizeformat, pluralize

from operations.backup.writing import write_backup


class Command(BaseCommand):
    help = "Write the database and the stored files, as of one moment, to one file. The service can keep running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="the zip file to write or replace")

    def handle(self, *, file: Path, **options: Any) -> None:
        count = write_backup(file)
        size = filesizeformat(file.stat().st_size)
        self.stdout.write(f"Wrote {file} ({size}): the database and {count} stored file{pluralize(count)}.")
