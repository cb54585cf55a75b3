from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand

from tenants.management.passwords import add_password_option, choose_password
from tenants.people import create_admin


class Command(BaseCommand):
    help = "Creates an operator admin."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email")
        add_password_option(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        password, told = choose_password(options["password_stdin"])
        self.stdout.write(f"Sign in as {create_admin(options['email'], password)} with {told}")
