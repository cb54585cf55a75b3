import json
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from billing_portal.errors import Refusal
from rating.api.quotes import quote_data
from rating.engine import UnratedReason, quote
from rating.management import arguments
from rating.switch_rules import as_dialled_on
from tenants.models import Tenant


class Command(BaseCommand):
    help = "Says what a call costs a tenant, today or on another date. Nothing is stored."

    def add_arguments(self, parser: ArgumentParser) -> None:
        arguments.add_call(parser)
        parser.add_argument("--tenant", type=int, required=True, metavar="ID")
        parser.add_argument("--direction", choices=["outbound", "inbound"], default="outbound")
        parser.add_argument("--source", default="", metavar="NAME", help="read the number as this switch writes it")

    def handle(self, *args: Any, **options: Any) -> None:
        tenant = arguments.find(Tenant, options["tenant"])
        call = arguments.read_call(options, tenant.zone)
        call["number"] = as_dialled_on(options["source"], tenant, call["number"], options["direction"])
        rating = quote(tenant, **call, direction=options["direction"])
        if rating.refusal:
            raise Refusal(UnratedReason(rating.refusal).label)
        data = quote_data(rating, tenant, sees_markup=True)
        why = "{bill_seconds} s by {prefix} {destination} at {cost_per_minute} a minute" if rating.terms else "free"
        text = ("{cost} {currency}: " + why).format(**data)
        self.stdout.write(json.dumps(data, indent=2) if options["json"] else text)
