from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from operations.serving.node import serve
from operations.serving.web import default_processes


class Command(BaseCommand):
    help = "Migrate, create the first admin, and run the web server with a job worker until Ctrl-C."

    def add_arguments(self, parser: CommandParser) -> None:
        # The data folder is chosen by finding "--demo" among the arguments, so "--dem" must not mean the same.
        parser.allow_abbrev = False
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
        parser.add_argument("--port", type=int, default=8000, help="0 takes any free port (default: %(default)s)")
        parser.add_argument(
            "--processes",
            type=int,
            default=default_processes(),
            help="web processes for live calls, and as many for all else (default here: %(default)s)",
        )
        parser.add_argument("--no-worker", action="store_true", help="leave jobs to a separate `worker`")
        parser.add_argument("--demo", action="store_true", help="load demo data, into a data folder of its own")

    def handle(self, *, host: str, port: int, processes: int, no_worker: bool, demo: bool, **options: Any) -> None:
        if processes < 1:
            raise CommandError("--processes must be 1 or more.")
        serve(host=host, port=port, processes=processes, with_worker=not no_worker, demo=demo, say=self.say)

    def say(self, line: str) -> None:
        self.stdout.write(line)
        self.stdout.flush()
