from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from rating.jurisdictions.flags import add_us_rules, read_us_rules
from rating.management.arguments import find, require_valid
from rating.models import Deck
from tenants.models import OPERATOR_SELLER_ID, Seller


class Command(BaseCommand):
    help = "Creates an empty shared sell deck, and prints its id."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name")
        parser.add_argument("--currency", type=str.upper, default="USD")
        parser.add_argument(
            "--seller", type=int, default=OPERATOR_SELLER_ID, metavar="ID", help="default: the operator"
        )
        add_us_rules(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        seller = find(Seller, options["seller"])
        deck = Deck(seller=seller, name=options["name"], currency=options["currency"], **read_us_rules(options))
        require_valid(deck)
        deck.save()
        self.stdout.write(str(deck.pk))
