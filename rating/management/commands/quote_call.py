import json
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from billing_portal.errors import Refusal
from billing_portal.money import amount_text
from rating.api.quotes import quote_data
from rating.engine import Rating, UnratedReason, quote
from rating.management import arguments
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
        rating = quote(tenant, **call, direction=options["direction"], source=options["source"])
        if rating.refusal:
            raise Refusal(UnratedReason(rating.refusal).label)
        data = quote_data(rating, tenant, sees_markup=True)
        text = f"{data['cost']} {data['currency']}: {_why(rating)}"
        self.stdout.write(json.dumps(data, indent=2) if options["json"] else text)


def _why(rating: Rating) -> str:
    if (terms := rating.terms) is None:
        return "free"
    tariff = terms.tariff
    price = f"{amount_text(tariff.cost_per_minute)} a minute"
    if tariff.per_call:
        price = f"{amount_text(tariff.first_cost_per_minute)} a call"
    notes = [
        terms.jurisdiction,
        "by the LRN" if terms.by_lrn else None,
        f"at least {amount_text(tariff.minimum_charge)}" if tariff.minimum_charge else None,
        None if tariff.maximum_charge is None else f"at most {amount_text(tariff.maximum_charge)}",
        f"free up to {tariff.grace_seconds} s" if tariff.grace_seconds else None,
    ]
    noted = ", ".join(filter(None, notes))
    return f"{rating.bill_seconds} s by {terms.prefix} {terms.destination} at {price}" + (
        f" ({noted})" if noted else ""
    )
