from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand

from tenants.management.passwords import add_password_option, choose_password
from tenants.sign_in.passwords import restore_access


class Command(BaseCommand):
    help = "Lets a locked-out user back in: sets a new password, reactivates the user and lifts any sign-in wait."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email")
        parser.add_argument("--two-factor", action="store_true", help="also remove the second factor")
        add_password_option(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        password, told = choose_password(options["password_stdin"])
        user = restore_access(options["email"], password, keep_two_factor=not options["two_factor"])
        self.stdout.write(f"Sign in as {user} with {told}")
