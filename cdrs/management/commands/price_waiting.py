from argparse import ArgumentParser
from datetime import UTC, date, datetime, time
from typing import Any

from django.core.management.base import BaseCommand

from cdrs.intake.inbox.groups import groups_in
from cdrs.intake.inbox.retrying import retry
from cdrs.intake.inbox.selection import Selection
from cdrs.intake.lookups import tenant_named
from cdrs.repairs.first_pricing import price_missing_purchases


class Command(BaseCommand):
    help = "Bill whatever in the inbox can now be billed, and list what still waits."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--tenant", metavar="ID")
        parser.add_argument(
            "--buy-costs-since",
            type=date.fromisoformat,
            metavar="DAY",
            help="Also fill in missing buy costs and exchange rates, on every tenant's calls from this day.",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        selection = Selection(tenant_id=tenant_named(str(options["tenant"])).pk if options["tenant"] else None)
        self.stdout.write(f"Priced {retry(selection):,} calls.")
        if day := options["buy_costs_since"]:
            count = price_missing_purchases(datetime.combine(day, time(), UTC))
            self.stdout.write(f"Filled in the buy side of {count:,} calls.")
        for group in groups_in(selection):
            self.stdout.write(f"Still waiting, for {group.tenant or group.source}: {group.title}")
