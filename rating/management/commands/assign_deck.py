from argparse import ArgumentParser
from decimal import Decimal
from typing import Any

from django.core.management import BaseCommand

from billing_portal.errors import Refusal
from rating.decks.sharing import assign_deck
from rating.decks.stacks import stack_deck, stack_of, unstack_deck
from rating.management.arguments import amount, find
from rating.models import Deck
from tenants.models import Tenant


class Command(BaseCommand):
    help = "Chooses the shared decks that price what a tenant's own rates do not."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--tenant", type=int, required=True, metavar="ID")
        deck = parser.add_mutually_exclusive_group(required=True)
        deck.add_argument("--deck", type=int, metavar="ID", help="it replaces the tenant's deck, or its last one")
        deck.add_argument("--no-deck", action="store_true")
        deck.add_argument("--remove", type=int, metavar="ID", help="take this deck out of the tenant's stack")
        parser.add_argument("--markup-percent", type=amount)
        parser.add_argument("--position", type=int, metavar="N", help="stack --deck with the others; 1 is tried first")

    def handle(self, *args: Any, **options: Any) -> None:
        tenant, markup, position = find(Tenant, options["tenant"]), options["markup_percent"], options["position"]
        deck = None if options["deck"] is None else find(Deck, options["deck"])
        if position is not None:
            if deck is None:
                raise Refusal("--position places a deck. Name one with --deck.")
            stack_deck(tenant, deck, position, markup)
        elif options["remove"] is not None:
            unstack_deck(tenant, find(Deck, options["remove"]))
        else:
            assign_deck(tenant, deck, markup or Decimal(0))
        decks = ", then ".join(f"{used.deck} plus {used.markup_percent.normalize():f}%" for used in stack_of(tenant))
        self.stdout.write(f"{tenant} is on {decks}." if decks else f"{tenant} has no deck.")
