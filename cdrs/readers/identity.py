"""A call's `uuid`: the switch's own id for the leg, or one derived from the row."""

import unicodedata
from collections.abc import Iterable
from hashlib import blake2b

from cdrs.readers.values import Unreadable

MAX_ID_LENGTH = 100
_MAX_PREFIX_LENGTH = 64
_EMPTY_DIGEST = blake2b(digest_size=8)  # copying it is quicker than making another
_LOST_IN_RESAVING = b" \t\r\n\"'?"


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
    return f"{prefix[:_MAX_PREFIX_LENGTH]}-{digest.hexdigest()}"
