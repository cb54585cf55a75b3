"""The `billing-portal` command."""

import os
import sys

from django.core.management import execute_from_command_line

from billing_portal.errors import Refusal


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "billing_portal.settings")
    try:
        execute_from_command_line(sys.argv)
    except Refusal as refusal:
        sys.exit(refusal.message)
