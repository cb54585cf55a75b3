import json
from argparse import ArgumentParser
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from billing_portal.errors import Refusal
from billing_portal.ui.formats import rate
from rating.imports.reading import read_file
from rating.imports.running import check_choices
from rating.management import arguments
from rating.models import Deck
from reports.replay.api import ReplaySerializer
from reports.replay.candidates import Trial, trial_of_deck, trial_of_import
from reports.replay.figures import Replay
from reports.replay.replaying import replay

LINES_PRINTED = 20


class Command(BaseCommand):
    help = "Prices past calls with a deck file or another deck, and shows what would change. Nothing is stored."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", nargs="?", help="the deck file to try")
        parser.add_argument("--candidate", type=int, metavar="DECK_ID", help="a stored deck to try, in place of a file")
        arguments.add_owner(parser)
        parser.add_argument("--since", type=date.fromisoformat, metavar="DAY", help="default: the last 30 days")
        parser.add_argument("--until", type=date.fromisoformat, metavar="DAY", help="the last day that counts")
        parser.add_argument("--json", action="store_true")
        arguments.add_file_choices(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        result = replay(_trial(options), options["since"], options["until"])
        as_json = options["json"]
        self.stdout.write(json.dumps(ReplaySerializer(result).data, indent=2) if as_json else "\n".join(_lines(result)))


def _trial(options: dict[str, Any]) -> Trial:
    owner = arguments.read_owner(options)
    if bool(options["file"]) == bool(options["candidate"]):
        raise Refusal("Give either a deck file or --candidate DECK_ID.")
    if options["candidate"]:
        return trial_of_deck(owner, arguments.find(Deck, options["candidate"]))
    run = arguments.new_import(owner, Path(options["file"]).name, options)
    check_choices(run)
    with arguments.open_file(options["file"]) as file:
        return trial_of_import(run, read_file(run, file))


def _lines(result: Replay) -> Iterator[str]:
    yield f"{result.candidate}, on the calls of {result.since} to {result.until}{'' if result.totals else ': none'}."
    parts = {"In all": result.totals, "By tenant": result.by_tenant, "By destination": result.by_destination}
    for title, lines in parts.items():
        yield from [f"\n{title}"] if lines else []
        for line in lines[:LINES_PRINTED]:
            figures = line.figures
            moves = ", ".join(
                f"{what} {rate(getattr(figures, f'{what}_before'))} to {rate(getattr(figures, f'{what}_after'))}"
                for what in ("revenue", "cost", "margin")
            )
            unpriced = f"; {figures.unpriced_after:,} without a price" if figures.unpriced_after else ""
            yield f"  {line.name} ({line.currency}, {figures.calls:,} calls): {moves}{unpriced}"
