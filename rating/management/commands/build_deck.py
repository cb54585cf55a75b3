from argparse import ArgumentParser
from decimal import Decimal
from typing import Any

from rating.building import PICKS, Recipe, build_file
from rating.imports import postponing
from rating.management import arguments
from rating.management.reporting import ImportCommand
from rating.models import Deck, Supplier


class Command(ImportCommand):
    help = "Replaces a sell deck's rates with suppliers' prices plus a markup, rounded up."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--deck", type=int, required=True, metavar="ID")
        parser.add_argument("--supplier", type=int, action="append", required=True, metavar="ID", help="repeat it")
        parser.add_argument("--pick", choices=PICKS, default="cheapest")
        parser.add_argument("--markup-percent", type=arguments.amount, default=Decimal(0))
        parser.add_argument("--markup-fixed", type=arguments.amount, default=Decimal(0), help="a minute")
        parser.add_argument("--places", type=int, default=4, help="round up to so many decimal places")
        arguments.add_timing(parser)
        parser.add_argument("--later-dates", metavar="ANSWER", help=postponing.HELP)
        super().add_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        deck = arguments.find(Deck, options["deck"])
        suppliers = [arguments.find(Supplier, pk) for pk in options["supplier"]]
        recipe = Recipe(suppliers, *(options[name] for name in ("pick", "markup_percent", "markup_fixed", "places")))
        file = build_file(deck, recipe)
        run = arguments.new_import(deck, file.name or "", options | {"mode": "replace", "forget_answers": True})
        self.run_import(run, file, options)
