from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand
from django.db import transaction

from rating.jurisdictions.flags import add_us_rules, read_us_rules
from rating.management.arguments import require_valid
from rating.models import Deck, Supplier
from rating.suppliers import create_supplier


class Command(BaseCommand):
    help = "Creates a supplier with an empty buy deck, and prints its id."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name")
        parser.add_argument("--currency", type=str.upper, default="USD")
        parser.add_argument("--trunk", dest="trunks", action="append", default=[], help="repeat it for several")
        parser.add_argument("--address", dest="addresses", action="append", default=[], help="repeat it for several")
        add_us_rules(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        fields = {name: options[name] for name in ("name", "trunks", "addresses")}
        deck = Deck(name=options["name"], kind=Deck.Kind.BUY, currency=options["currency"], **read_us_rules(options))
        require_valid(deck)
        require_valid(Supplier(**fields), "deck")
        with transaction.atomic():
            deck.save()
            supplier = create_supplier(deck=deck, **fields)
        self.stdout.write(str(supplier.pk))
