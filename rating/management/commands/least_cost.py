import json
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand
from django.utils import timezone

from rating.api.suppliers import OfferSerializer
from rating.management import arguments
from rating.suppliers import least_cost
from tenants.models import Tenant


class Command(BaseCommand):
    help = "Lists the suppliers that would carry a call to a number, cheapest first."

    def add_arguments(self, parser: ArgumentParser) -> None:
        arguments.add_call(parser)
        parser.add_argument("--tenant", type=int, metavar="ID", help="whose way of dialling and currency to use")
        parser.add_argument("--currency", type=str.upper, help="the currency to compare in")

    def handle(self, *args: Any, **options: Any) -> None:
        tenant = arguments.find(Tenant, options["tenant"]) if options["tenant"] else None
        call = arguments.read_call(options, tenant.zone if tenant else timezone.get_default_timezone())
        offers = OfferSerializer(least_cost(**call, tenant=tenant, currency=options["currency"]), many=True).data
        text = "\n".join(map(_line, offers)) or "No supplier has a rate for this number."
        self.stdout.write(json.dumps(offers, indent=2) if options["json"] else text)


def _line(offer: dict[str, Any]) -> str:
    line = "{supplier}: {cost} {currency}, by {prefix} {destination} at {cost_per_minute} a ".format(**offer)
    line += "call" if offer["per_call"] else "minute"
    line += f", {offer['jurisdiction']}" if offer["jurisdiction"] else ""
    return line + ("" if offer["comparable_cost"] else " (no exchange rate to compare)")
