from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandParser

from cdrs.models import Cdr
from operations.retention.blanking import blank_personal_data, cutoff_for
from operations.retention.calls import calls_to_blank


class Command(BaseCommand):
    help = "Blank the numbers, names and addresses in old calls, for good. Prices, entries and invoices stay."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--older-than",
            type=int,
            metavar="DAYS",
            default=settings.BLANK_CALLS_AFTER_DAYS,
            help="The default is BILLING_BLANK_CALLS_AFTER_DAYS.",
        )
        parser.add_argument(
            "--with-unrated", action="store_true", help="Also calls that wait for a price. They can never get one."
        )
        parser.add_argument("--dry-run", action="store_true", help="Count the calls, and change nothing.")

    def handle(self, *args: Any, older_than: int, with_unrated: bool, dry_run: bool, **options: Any) -> None:
        before = cutoff_for(older_than)
        self.stdout.write(f"Calls that started before {before:%Y-%m-%d %H:%M} UTC")
        if dry_run:
            self.stdout.write(f"Would blank calls: {calls_to_blank(before, with_unrated=with_unrated).count():,}")
        else:
            for name, count in blank_personal_data(before, with_unrated=with_unrated).items():
                self.stdout.write(f"Blanked {name}: {count:,}")
        if not with_unrated and (waiting := Cdr.objects.awaiting_price().filter(started_at__lt=before).count()):
            self.stdout.write(f"Left, as they wait for a price: {waiting:,}. Price them, or add --with-unrated.")
