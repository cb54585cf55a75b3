"""A week's itemised bill from the main carrier, two hours off our clock and wrong in a few places."""

from datetime import datetime, timedelta
from io import BytesIO
from random import Random

from cdrs.models import Cdr
from rating.demo.prices import MAIN_TRUNK
from rating.models import Supplier
from reports.models import Reconciliation
from reports.reconciliation.checking import check_bill

_THEIR_CLOCK = timedelta(hours=2)


def check_a_bill(since: datetime) -> None:
    supplier, chance = Supplier.objects.get(trunks__contains=[MAIN_TRUNK]), Random(0)
    week = (since - _THEIR_CLOCK, since + timedelta(days=7) - _THEIR_CLOCK)
    lines = ["Call time,Calling number,Called number,Duration,Price"]
    for call in Cdr.objects.filter(supplier=supplier, started_at__range=week, buy_cost__gt=0).order_by("started_at"):
        # How many times the length, the price and the row itself the bill shows.
        length, price, copies = chance.choices(
            [(1, 1, 1), (2, 2, 1), (1, 3, 1), (1, 1, 2), (1, 1, 0)], [150, 2, 3, 1, 1]
        )[0]
        started = f"{call.started_at + _THEIR_CLOCK:%Y-%m-%d %H:%M:%S}"
        figures = f"{call.duration_seconds * length},{call.buy_cost * price:.4f}"
        lines += [f"{started},{call.caller_number},{call.destination_number},{figures}"] * copies
    options = {"columns": "proposed", "timezone": "UTC"}
    check = Reconciliation(supplier=supplier, name=f"meridian-{since:%Y-%m-%d}.csv", options=options)
    check_bill(check, BytesIO("\n".join(lines).encode() + b"\n"))
