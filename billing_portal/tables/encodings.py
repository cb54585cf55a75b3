"""Finds a text file's encoding from its first bytes."""

import codecs
import re
from typing import NamedTuple

from billing_portal.errors import Refusal

_WINDOWS_FALLBACK = "billing_portal.windows-1252"
_CONTROL_BYTES = re.compile(rb"[\x01-\x08\x0e-\x19\x1c-\x1f]")


class Encoding(NamedTuple):
    label: str
    codec: str
    errors: str = "replace"


def _decode_as_windows(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


# Falling back byte by byte needs no first pass over the file, and reads one that two programs wrote to.
codecs.register_error(_WINDOWS_FALLBACK, _decode_as_windows)


def detect_encoding(name: str, start: bytes) -> Encoding:
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return Encoding("UTF-32", "utf-32")
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return Encoding("UTF-16", "utf-16")
    even_zeros, odd_zeros = start[0::2].count(0), start[1::2].count(0)
    if abs(odd_zeros - even_zeros) > len(start) / 4:
        return Encoding("UTF-16", "utf-16-le" if odd_zeros > even_zeros else "utf-16-be")
    control_bytes = len(_CONTROL_BYTES.findall(start))
    if start.startswith(b"%PDF") or control_bytes > 2 + len(start) / 50 or start.count(0) > len(start) * 0.9:
        raise Refusal(f"{name} is neither text nor a workbook. Save it as CSV or XLSX and try again.")
    try:
        codecs.getincrementaldecoder("utf-8")().decode(start)
    except UnicodeDecodeError:
        return Encoding("Windows-1252", "utf-8-sig", _WINDOWS_FALLBACK)
    return Encoding("UTF-8", "utf-8-sig", _WINDOWS_FALLBACK)
