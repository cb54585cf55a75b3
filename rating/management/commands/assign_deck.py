from argparse import ArgumentParser
from decimal import Decimal
from typing import Any

from django.core.management import BaseCommand

from rating.management.arguments import amount, find
from rating.models import Deck
from rating.sharing import assign_deck
from tenants.models import Tenant


class Command(BaseCommand):
    help = "Chooses the shared deck that prices what a tenant's own rates do not."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--tenant", type=int, required=True, metavar="ID")
        deck = parser.add_mutually_exclusive_group(required=True)
        deck.add_argument("--deck", type=int, metavar="ID")
        deck.add_argument("--no-deck", action="store_true")
        parser.add_argument("--markup-percent", type=amount, default=Decimal(0))

    def handle(self, *args: Any, **options: Any) -> None:
        tenant = find(Tenant, options["tenant"])
        deck = None if options["no_deck"] else find(Deck, options["deck"])
        assign_deck(tenant, deck, options["markup_percent"])
        self.stdout.write(
            f"{tenant} is on {deck} plus {options['markup_percent']}%." if deck else f"{tenant} has no deck."
        )
