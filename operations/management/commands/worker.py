from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from operations.serving.migrating import migrate_if_behind
from operations.serving.supervisor import supervise
from operations.serving.worker import DEFAULT_CONCURRENCY, run_worker


class Command(BaseCommand):
    help = "Run background and scheduled jobs until Ctrl-C. Any number of workers can share one database."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--concurrency",
            type=int,
            default=DEFAULT_CONCURRENCY,
            help="imports and other large jobs run at once (default: %(default)s)",
        )

    def handle(self, *, concurrency: int, **options: Any) -> None:
        if concurrency < 1:
            raise CommandError("--concurrency must be 1 or more.")
        migrate_if_behind()
        self.stdout.write("The worker is running (Ctrl-C stops it).")
        self.stdout.flush()
        supervise({"job worker": lambda: run_worker(concurrency)})
