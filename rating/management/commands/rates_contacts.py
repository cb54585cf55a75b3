from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from rating.decks.contacts import set_rates_contacts
from rating.imports.notices import addresses_of
from rating.management.arguments import find
from tenants.models import Tenant


class Command(BaseCommand):
    help = "Shows or sets who gets a tenant's rate notices."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--tenant", type=int, required=True, metavar="ID")
        change = parser.add_mutually_exclusive_group()
        change.add_argument("--email", action="append", help="replaces the contacts; repeat it")
        change.add_argument("--none", action="store_true", help="use the tenant's billing address")

    def handle(self, *args: Any, **options: Any) -> None:
        tenant = find(Tenant, options["tenant"])
        if options["email"] or options["none"]:
            set_rates_contacts(tenant, options["email"] or ())
        self.stdout.write(f"Rate notices for {tenant} go to {', '.join(addresses_of(tenant)) or 'nobody'}.")
