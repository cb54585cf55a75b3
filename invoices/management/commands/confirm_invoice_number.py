from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from invoices.documents.numbering import confirm_last_number, number_for, paused_sellers
from invoices.documents.periods import today
from invoices.management.arguments import add_seller, seller_with
from tenants.models import OPERATOR_SELLER_ID


class Command(BaseCommand):
    help = "After a restore, name the last invoice number that was sent, so that issuing can go on from there."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("number", help="as it was printed, or 0 if none was ever sent")
        add_seller(parser, "whose series it is (default: the operator's)")

    def handle(self, *, number: str, seller: int | None = None, **options: Any) -> None:
        numbering = confirm_last_number(number, seller_with(OPERATOR_SELLER_ID if seller is None else seller).pk)
        self.stdout.write(f"Issuing goes on with {number_for(numbering, numbering.next_serial, today())}.")
        for seller_id in paused_sellers():
            self.stdout.write(f"Still paused: {seller_with(seller_id)}. Confirm its number with --seller {seller_id}.")
