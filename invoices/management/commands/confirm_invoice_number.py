from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from invoices.documents.numbering import confirm_last_number, number_for
from invoices.documents.periods import today


class Command(BaseCommand):
    help = "After a restore, name the last invoice number that was sent, so that issuing can go on from there."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("number", help="as it was printed, or 0 if none was ever sent")

    def handle(self, *, number: str, **options: Any) -> None:
        numbering = confirm_last_number(number)
        self.stdout.write(f"Issuing goes on with {number_for(numbering, numbering.next_serial, today())}.")
