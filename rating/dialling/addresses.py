"""Finds the number in a SIP or tel address."""

import re
from urllib.parse import unquote

# An address that was cut short must not pass for a shorter number, so one in brackets has to show where its user ends.
_ADDRESS = re.compile(
    r"""(?:[^<>]*<(?=[^<>]*[@;>]))?\s*(?:sips?:|tel:)?
    (?P<user>[^<>@;:?]+)(?P<parameters>;[^<>@]*)?(?:@[^<>@]*)?>?(?:;.*)?""",
    re.IGNORECASE | re.VERBOSE,
)
_COUNTRY_CONTEXT = re.compile(r";phone-context=(\+\d{1,3})(?:;|$)", re.IGNORECASE)
_NATIONAL_NUMBER = re.compile(r"(?:\d[-.() ]*){7,}")


def unescaped(part: str) -> str:
    """`%00` stays as it is written, as PostgreSQL takes no NUL."""
    return unquote(part).replace("\0", "%00")


def user_of(address: str) -> str:
    """`sip:+442079460958@carrier.example;user=phone` gives `+442079460958`. What is no address stays as it is."""
    match = _ADDRESS.fullmatch(address.strip())
    if match is None:
        return address
    user = unescaped(match["user"])
    context = _COUNTRY_CONTEXT.search(unquote(match["parameters"] or ""))
    if context and _NATIONAL_NUMBER.fullmatch(user) and not user.startswith("00"):
        return context[1] + user
    return user
