from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from rating.editing.pins import release_prefixes
from rating.management.arguments import find
from rating.models import Deck


class Command(BaseCommand):
    help = "Unpins rates of a built deck, so that its next build prices them."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--deck", type=int, required=True, metavar="ID")
        which = parser.add_mutually_exclusive_group(required=True)
        which.add_argument("--prefix", action="append", help="repeat it")
        which.add_argument("--all", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        count = release_prefixes(find(Deck, options["deck"]), options["prefix"])
        self.stdout.write(f"Released: {count:,}. They stay as they are until the next build is applied.")
