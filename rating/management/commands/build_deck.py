from argparse import ArgumentParser, BooleanOptionalAction
from typing import Any

from rating.builds.building import split_settings
from rating.builds.recipes import PICKS, read_markups
from rating.imports.reading import zone_of_dates
from rating.imports.running import new_build
from rating.management import arguments
from rating.management.reporting import ImportCommand
from rating.models import Deck, Supplier

_SETTINGS = (
    *("pick", "markup_percent", "markup_fixed", "places", "least_margin", "least_margin_percent", "auto_apply"),
    *("notice_days", "notice_zone", "notify"),
)


class Command(ImportCommand):
    help = (
        "Replaces a sell deck's rates, but for pinned ones, with suppliers' prices plus a markup, rounded up. "
        "The deck keeps the recipe: without --supplier, that is used, with whichever other flags are given."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--deck", type=int, required=True, metavar="ID")
        parser.add_argument("--supplier", type=int, action="append", metavar="ID", help="repeat it")
        parser.add_argument("--pick", choices=PICKS, help="default cheapest")
        parser.add_argument("--markup-percent", type=arguments.amount)
        parser.add_argument("--markup-fixed", type=arguments.amount, help="a minute")
        parser.add_argument(
            "--markup-for", action="append", metavar="WHERE=PERCENT", help="such as 447=30 or CU=50; repeat it"
        )
        parser.add_argument("--least-margin", type=arguments.amount, help="a minute")
        parser.add_argument("--least-margin-percent", type=arguments.amount, help="of the sell price")
        parser.add_argument("--places", type=int, help="round up to so many decimal places (default 4)")
        parser.add_argument(
            "--auto-apply",
            action=BooleanOptionalAction,
            help="when a buy price changes, apply the new build by itself if it has no warning",
        )
        arguments.add_timing(parser)
        parser.add_argument("--no-notify", dest="notify", action="store_false", help="stop the recipe's emails")
        parser.set_defaults(notice_days=None, notify=None)
        parser.add_argument("--later-dates", metavar="ANSWER", help="has no effect: a build follows its suppliers")
        super().add_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        deck = arguments.find(Deck, options["deck"])
        given = {name: options[name] for name in _SETTINGS if options[name] is not None}
        if options["supplier"]:
            given["suppliers"] = [arguments.find(Supplier, pk) for pk in options["supplier"]]
        if options["markup_for"]:
            given["markups"] = read_markups(options["markup_for"])
        arguments.check_notice_days(given.get("notice_days", 0))
        recipe, choices = split_settings(deck, given)
        starts = arguments.read_moment(options["effective_from"], zone_of_dates(deck, choices.get("notice_zone")))
        self.run_import(new_build(deck, recipe, effective_from=starts, **choices), None, options)
