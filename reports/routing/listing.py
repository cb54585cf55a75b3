"""The routing list: every prefix of every supplier, with the carriers to try in order."""

from collections.abc import Iterator

from django.http import FileResponse
from django.utils import timezone

from billing_portal.tables import Cell
from billing_portal.tables.downloads import attachment, table_file
from rating.deckfiles import DeckRow
from rating.decks.wording import increments_of
from reports.routing.carriers import Carrier
from reports.routing.table import Line, RoutingTable

TITLE = "Routing list"
HEADER = (
    *("Prefix", "Destination", "Priority", "Supplier", "Trunk", "Price per minute", "Connect fee", "Increments"),
    *("Currency", "Ranked by", "Calls"),
)


def routing_rows(table: RoutingTable) -> Iterator[list[Cell]]:
    lines = {line.prefix: line for line in table.lines}
    for prefix, destination in sorted(table.carriers.destinations.items()):
        line = lines.get(prefix)
        routes = _in_order(prefix, table.carriers.compared, line)
        basis, calls = "our calls" if line and line.ranked else "a typical call", line.calls if line else 0
        if not routes:  # Left out, its calls would take the route of a shorter prefix.
            yield [prefix, destination, None, "", "", None, None, "", "", "blocked by all", calls]
        for priority, (carrier, row) in enumerate(routes, start=1):
            supplier = carrier.supplier
            trunk = next(iter((*supplier.trunks, *supplier.addresses)), "")
            terms: list[Cell] = [row.cost_per_minute.normalize(), row.connect_fee.normalize(), increments_of(row)]
            yield [prefix, destination, priority, supplier.name, trunk, *terms, supplier.currency, basis, calls]


def download(table: RoutingTable, file_format: str) -> FileResponse:
    file = table_file(HEADER, routing_rows(table), TITLE, file_format)
    return attachment(file, f"routing-list-{timezone.localdate()}", file_format)


def _in_order(prefix: str, carriers: list[Carrier], line: Line | None) -> list[tuple[Carrier, DeckRow]]:
    places = {offer.carrier: place for place, offer in enumerate(line.ranked if line else ())}
    routes = [(carrier, row) for carrier in carriers if (row := carrier.rate_for(prefix))]
    return sorted(routes, key=lambda route: (places.get(route[0], len(places)), route[0].typical_cost(route[1])))
