from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from rating.management.arguments import require_valid
from rating.models import Deck


class Command(BaseCommand):
    help = "Creates an empty shared sell deck, and prints its id."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name")
        parser.add_argument("--currency", type=str.upper, default="USD")

    def handle(self, *args: Any, **options: Any) -> None:
        deck = Deck(name=options["name"], currency=options["currency"])
        require_valid(deck)
        deck.save()
        self.stdout.write(str(deck.pk))
