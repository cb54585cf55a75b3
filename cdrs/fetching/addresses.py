"""A `fetch_url` in its parts. No message here repeats the text, which may hold a password."""

import re
from dataclasses import dataclass
from urllib.parse import parse_qsl, unquote

from billing_portal.errors import Refusal

# A password is often pasted with its @, / or # as they are, so it runs to the last @.
_CREDENTIALS = re.compile(r"(?P<before>[^:/]*://(?!/)[^:]*):(?P<password>.*)(?P<after>@[^@]*)", re.DOTALL)
_URL = re.compile(
    r"(?P<scheme>[A-Za-z][A-Za-z0-9+]*)://(?:(?P<user>[^/:]*)@)?(?P<host>[\w.-]*|\[[0-9A-Fa-f:.]+\])"
    r"(?::(?P<port>[0-9]{1,5}))?(?P<path>/[^?]*)?(?:\?(?P<query>.*))?"
)


@dataclass(frozen=True)
class Address:
    scheme: str  # in lower case
    user: str
    host: str  # empty for a local folder
    port: int | None
    path: str  # with its first slash, or empty
    options: dict[str, str]

    @property
    def account(self) -> tuple[str, str, str, int | None]:
        """What a stored password was given for."""
        return self.scheme, self.user, self.host, self.port


def split_password(url: str) -> tuple[str, str]:
    """The address without its password, and the password."""
    match = _CREDENTIALS.fullmatch(url.strip())
    return (match["before"] + match["after"], unquote(match["password"])) if match else (url.strip(), "")


def parse_address(url: str) -> Address:
    match = _URL.fullmatch(split_password(url)[0])
    if not match or not unquote(match[0]).isprintable() or not 0 < int(match["port"] or 1) < 65536:
        raise Refusal("Write the address like mysql://user:password@host:3306/database.", field="fetch_url")
    return Address(
        scheme=match["scheme"].lower(),
        user=unquote(match["user"] or ""),
        host=match["host"].strip("[]").lower(),
        port=int(match["port"]) if match["port"] else None,
        path=unquote(match["path"] or ""),
        options=dict(parse_qsl(match["query"] or "", keep_blank_values=True)),
    )
