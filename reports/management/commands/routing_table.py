import json
from argparse import ArgumentParser
from collections.abc import Iterator
from typing import Any

from django.core.management import BaseCommand

from billing_portal.errors import Refusal
from billing_portal.money import MINOR_UNIT_PLACES
from billing_portal.tables.downloads import write_table
from billing_portal.ui.formats import minutes, money
from rating.management.arguments import find
from rating.models import Supplier
from reports.routing.api import RoutingTableSerializer
from reports.routing.listing import HEADER, TITLE, routing_rows
from reports.routing.table import USUAL_DAYS, RoutingTable, routing_table

LINES_PRINTED = 20


class Command(BaseCommand):
    help = "Prices recent calls with every supplier, and shows where each is cheapest and what moving would save."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--supplier", type=int, action="append", metavar="ID", help="repeat it (default all)")
        parser.add_argument("--days", type=int, default=USUAL_DAYS, help=f"of calls (default {USUAL_DAYS})")
        parser.add_argument("--currency", type=str.upper, help="the currency to compare in")
        parser.add_argument("--export", metavar="FILE", help="write the routing list, as CSV or XLSX")
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        if options["currency"] and options["currency"] not in MINOR_UNIT_PLACES:
            raise Refusal(f"{options['currency']!r} is not a currency code. Use three ISO letters, such as EUR.")
        suppliers = [find(Supplier, pk) for pk in options["supplier"] or ()]
        table = routing_table(suppliers, options["days"], options["currency"])
        if path := options["export"]:
            try:
                with open(path, "wb") as file:
                    file_format = "xlsx" if path.lower().endswith(".xlsx") else "csv"
                    write_table(file, HEADER, routing_rows(table), TITLE, file_format)
            except OSError as error:
                raise Refusal(f"{path} cannot be written: {error.strerror}. Check the path.") from error
        as_json = options["json"]
        self.stdout.write(
            json.dumps(RoutingTableSerializer(table).data, indent=2) if as_json else "\n".join(_lines(table))
        )


def _lines(table: RoutingTable) -> Iterator[str]:
    currency = table.carriers.currency
    for line in table.lines[:LINES_PRINTED]:
        if line.cheapest:
            traffic = f"{line.prefix} {line.destination}, {minutes(line.talk_seconds)} minutes"
            yield f"{traffic}: {line.cheapest.carrier.supplier} is cheapest, saving {money(line.saving, currency)}"
    yield from (f"Warning: {warning}" for warning in table.warnings)
    saving, cost = money(table.saving, currency), money(table.present_cost, currency)
    yield f"Moving would save {saving} of {cost} in {table.days} days."
