"""Reads environment variables. A value that cannot be used is refused by name, never replaced by the default."""

import json
import os
from typing import Any
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo

from billing_portal.errors import Refusal

YES = ("1", "true", "yes", "on")
NO = ("0", "false", "no", "off")


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def words(name: str, default: str = "") -> list[str]:
    return text(name, default).replace(",", " ").split()


def choice(name: str, default: str, choices: tuple[str, ...]) -> str:
    value = text(name, default).lower()
    if value not in choices:
        raise Refusal(f"{name} is {value!r}. Set it to one of: {', '.join(choices)}.")
    return value


def flag(name: str) -> bool:
    return choice(name, "no", YES + NO) in YES


def whole_number(name: str, default: int, *, at_least: int = 1, at_most: int = 2**31 - 1) -> int:
    value = text(name, str(default))
    # Compared as a float, since `int` raises an error on thousands of digits.
    if not value.isdecimal() or not at_least <= float(value) <= at_most:
        raise Refusal(f"{name} is {value!r}. Set it to a whole number from {at_least} to {at_most}, such as {default}.")
    return int(value)


def time_zone(name: str, default: str) -> str:
    value = text(name, default)
    try:
        ZoneInfo(value)
    except (KeyError, ValueError, OSError):
        raise Refusal(f"{name} is {value!r}, which is not a time zone. Write it like Europe/London.") from None
    return value


def web_address(name: str, default: str) -> str:
    value = text(name, default).rstrip("/")
    try:
        parts = urlsplit(value)
        is_bare = bool(parts.hostname) and parts.port != 0 and not (parts.path or parts.query or parts.fragment)
    except ValueError:
        is_bare = False
    if not (is_bare and value.startswith(("http://", "https://"))):
        raise Refusal(f"{name} is {value!r}. Write it like https://billing.example.com, with no path.")
    return value


def json_object(name: str) -> dict[str, Any]:
    try:
        value = json.loads(text(name, "{}"))
    except ValueError:
        value = None
    if not isinstance(value, dict):
        raise Refusal(f'{name} is not a JSON object. Write it like {{"name": "value"}}.')
    return value


def is_loopback(url: str) -> bool:
    return urlsplit(url).hostname in ("127.0.0.1", "::1", "localhost")


def loopback_address(name: str) -> str:
    """Empty if it is not set."""
    if text(name) and not is_loopback(value := web_address(name, "")):
        raise Refusal(f"{name} is {value!r}, which is not on this computer. Write it like http://127.0.0.1:8100.")
    return text(name).rstrip("/")
