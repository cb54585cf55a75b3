"""How a command is given a password. Never as an argument, which other users of the machine can read."""

import secrets
import sys
from argparse import ArgumentParser

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError

from billing_portal.errors import Refusal


def add_password_option(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--password-stdin", action="store_true", help="read the password from standard input, instead of making one"
    )


def choose_password(from_stdin: bool) -> tuple[str, str]:
    """The password, and the words that tell the operator of it."""
    if not from_stdin:
        password = secrets.token_urlsafe(12)
        return password, f"the password {password}"
    password = sys.stdin.readline().rstrip("\r\n")
    try:
        validate_password(password)
    except ValidationError as error:
        raise Refusal(" ".join(error.messages)) from error
    return password, "the password that you gave"
