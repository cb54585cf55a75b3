"""The ways in which FreeSWITCH wraps a record that it posts, and saves to its error folder when the post fails."""

import base64
import binascii
from urllib.parse import unquote_to_bytes

from cdrs.readers.values import Unreadable

_OPENINGS = (b"{", b"<")


def unwrap(body: bytes) -> tuple[bytes, bool]:
    """The record, and whether it was URL-encoded."""
    content = body.removeprefix(b"\xef\xbb\xbf").strip().removeprefix(b"cdr=").lstrip()
    if content.startswith(_OPENINGS):
        return content, False
    # FreeSWITCH writes a space as %20 and may leave a plus as it is; other clients write a space as a plus.
    spaced = content if b"%20" in content or b"%2B" not in content.upper() else content.replace(b"+", b" ")
    if (decoded := unquote_to_bytes(spaced).lstrip()).startswith(_OPENINGS):
        return decoded, True
    try:
        decoded = base64.b64decode(unquote_to_bytes(content) + b"==").lstrip()
    except binascii.Error:
        decoded = b""
    if not decoded.startswith(_OPENINGS):
        raise Unreadable("The body is not a JSON or XML call record, whether plain, URL-encoded or in base64.")
    return decoded, False


def as_text(content: bytes) -> str:
    return content.replace(b"\0", b"").decode("utf-8", "replace")
