"""Values in the form of PostgreSQL's binary COPY: a length, then the bytes.

psycopg writes this form too, but only for whole rows as it sends them. These let most of a row be made beforehand.
"""

from collections.abc import Callable
from datetime import datetime
from decimal import Decimal
from functools import partial
from struct import Struct
from typing import Any

from psycopg import adapters
from psycopg.pq import Format

NULL = b"\xff\xff\xff\xff"
HEADER = b"PGCOPY\n\xff\r\n\x00" + bytes(8)
TRAILER = b"\xff\xff"

_PLACES = 8
_UNITS = Decimal(10**_PLACES)
_NEGATIVE = 0x4000

_length = Struct("!i").pack
_int4 = Struct("!ii").pack
_int8 = Struct("!iq").pack
# The count of digits, the weight of the first, the sign and the scale; then the digits, in base 10,000.
_small_numeric = Struct("!i7H").pack
_numeric = Struct("!i10H").pack
_EIGHT_BYTES = _length(8)
_instant_dumper = adapters.get_dumper_by_oid(adapters.types["timestamptz"].oid, Format.BINARY)
instant: Callable[[datetime], Any] = _instant_dumper(datetime).dump


def row_starter(columns: int) -> Callable[[int], bytes]:
    """Makes the start of a row that has this many columns, up to the end of the first, which is a bigint."""
    return partial(Struct("!hiq").pack, columns, 8)


def boolean(value: bool) -> bytes:
    return _length(1) + bytes([value])


def int4(value: int | None) -> bytes:
    return NULL if value is None else _int4(4, value)


def int8(value: int | None) -> bytes:
    return NULL if value is None else _int8(8, value)


def text(value: str | None) -> bytes:
    if value is None:
        return NULL
    encoded = value.encode()
    return _length(len(encoded)) + encoded


def jsonb(document: str | None) -> bytes:
    if document is None:
        return NULL
    encoded = document.encode()
    return _length(len(encoded) + 1) + b"\x01" + encoded


def timestamptz(value: datetime | None) -> bytes:
    return NULL if value is None else _EIGHT_BYTES + instant(value)


def numeric(value: Decimal | None) -> bytes:
    """For up to 16 digits before the point and 8 after it."""
    if value is None:
        return NULL
    units = int(value * _UNITS)
    if 0 <= units < 10**12:
        return _small_numeric(14, 3, 0, 0, _PLACES, units // 10**8, units // 10_000 % 10_000, units % 10_000)
    sign, units = (_NEGATIVE, -units) if units < 0 else (0, units)
    whole, part = divmod(units, 10**8)
    return _numeric(
        20, 6, 3, sign, _PLACES,
        whole // 10**12, whole // 10**8 % 10_000, whole // 10_000 % 10_000, whole % 10_000,
        part // 10_000, part % 10_000,
    )  # fmt: skip
