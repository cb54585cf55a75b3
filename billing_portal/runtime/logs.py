"""Log lines as JSON or as text, with keys and passwords removed from whatever wrote them."""

import json
import logging
import re
from datetime import UTC, datetime
from functools import lru_cache

from billing_portal.database.outages import StorageUnavailable, is_outage

HIDDEN = "[hidden]"
SECRET_NAME = r"(?:key|token|passw(?:or)?d\d?|secret|signature|sessionid)"
SECRETS = (
    # name=value, name='value' and "name": "value", as in query strings, job arguments and JSON.
    re.compile(rf"""({SECRET_NAME}(?:=|["']: ?))(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[^\s&;]+)""", re.IGNORECASE),
    re.compile(r"\b((?:Bearer|Basic) )[\w.~+/=-]{8,}"),
    re.compile(r"(://[^\s/:@]*:)[^\s/]+(?=@)"),
)
# Each of those needs one of these, and most lines have none.
_SIGN_OF_SECRET = re.compile(r"""[="'@]|Bearer |Basic """)
_encode = json.JSONEncoder(default=str, check_circular=False).encode


def without_secrets(text: str) -> str:
    if not _SIGN_OF_SECRET.search(text):
        return text
    for pattern in SECRETS:
        text = pattern.sub(rf"\1{HIDDEN}", text)
    return text


class TextFormatter(logging.Formatter):
    def __init__(self) -> None:
        super().__init__("%(asctime)s %(levelname)s %(message)s", "%H:%M:%S")

    def format(self, record: logging.LogRecord) -> str:
        return without_secrets(super().format(record))


class JsonFormatter(logging.Formatter):
    """One object a line. A caller adds to it with `extra={"fields": {...}}`."""

    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": record.getMessage(),
            **getattr(record, "fields", {}),
        }
        if record.exc_info:
            entry["exception"] = self.formatException(record.exc_info)
        if _has_secret_name(tuple(entry)) or _SIGN_OF_SECRET.search(" ".join(map(str, entry.values()))):
            entry = {name: _cleaned(name, value) for name, value in entry.items()}
        return _encode(entry)


@lru_cache(maxsize=256)
def _has_secret_name(names: tuple[str, ...]) -> bool:
    return any(map(is_secret_name, names))


@lru_cache(maxsize=256)
def is_secret_name(name: str) -> bool:
    return bool(re.search(rf"{SECRET_NAME}$", name, re.IGNORECASE))


def _cleaned(name: str, value: object) -> object:
    if is_secret_name(name):
        return HIDDEN
    return value if value is None or isinstance(value, int | float) else without_secrets(str(value))


class ShortenOutages(logging.Filter):
    """While the database is away every request fails alike, and a traceback for each would bury the cause."""

    def filter(self, record: logging.LogRecord) -> bool:
        error = record.exc_info[1] if record.exc_info else None
        if is_outage(error):
            record.msg = "%s" if isinstance(error, StorageUnavailable) else "The database cannot be reached: %s"
            record.args = (str(error).partition("\n")[0],)
            record.exc_info = record.exc_text = None
        return True
