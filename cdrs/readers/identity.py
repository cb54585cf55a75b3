"""A call's `uuid`: the switch's own id for the leg, or one derived from the row."""

import re
import unicodedata
from collections.abc import Iterable
from hashlib import blake2b

from cdrs.readers.values import Unreadable

MAX_ID_LENGTH = 100
MAX_PREFIX_LENGTH = 64
_EMPTY_DIGEST = blake2b(digest_size=8)  # copying it is quicker than making another
_LOST_IN_RESAVING = b" \t\r\n\"'?"
_DERIVED = re.compile(r".*-[0-9a-f]{16}(-\d+)?")
_MOST_ROWS_REMEMBERED = 100


def switch_id(value: str, name: str) -> str:
    value = value.strip()
    if not value:
        raise Unreadable(f"The {name} is empty, so the call cannot be told from a repeat. Export it again with its id.")
    return value if len(value) <= MAX_ID_LENGTH else derived_id(value, [value])


def derived_id(prefix: str, cells: Iterable[str]) -> str:
    """`prefix` keeps ids searchable and near each other in the index; the digest of `cells` makes them unique.

    Spaces, quotes and letters outside ASCII are left out, because saving in another encoding changes them. Changing
    this function would bill every stored call again the next time that its file is imported.
    """
    content = "|".join(cells)
    if not content.isascii():
        content = unicodedata.normalize("NFKC", content)
    plain = content.encode("ascii", "ignore").translate(None, _LOST_IN_RESAVING).rstrip(b"|")
    digest = _EMPTY_DIGEST.copy()
    digest.update(plain)
    return f"{prefix[:MAX_PREFIX_LENGTH]}-{digest.hexdigest()}"


def is_derived(uuid: str) -> bool:
    return bool(_DERIVED.fullmatch(uuid))


def is_of_whole_row(uuid: str) -> bool:
    """A row that has no id of its own gets one that begins with its time."""
    return uuid[10:11] == "T" and is_derived(uuid)


class Twins:
    """Numbers the rows of one channel that differ only in cells that their id leaves out, so that each is a call.

    A number, unlike a digest of those cells, is the same in a file that lacks them or lists the rows the other way.
    A channel's rows are written together, so only the latest channel is remembered.
    """

    def __init__(self) -> None:
        self.channel = ""
        self.rows: list[tuple[str, list[str]]] = []

    def tell_apart(self, uuid: str, cells: list[str]) -> str:
        alike = [row for row_id, row in self.rows if row_id == uuid]
        if cells not in alike:
            alike.append(cells)
            self.rows = [*self.rows[-_MOST_ROWS_REMEMBERED:], (uuid, cells)]
        return f"{uuid}-{place + 1}" if (place := alike.index(cells)) else uuid
