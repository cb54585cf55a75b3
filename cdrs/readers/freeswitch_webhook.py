"""The body that mod_json_cdr or mod_xml_cdr posts, in any of their encodings. Content-Type is not to be trusted."""

import base64
import binascii
from urllib.parse import unquote_to_bytes

from cdrs.readers.freeswitch_json import record_to_row
from cdrs.readers.freeswitch_xml import xml_to_row
from cdrs.readers.json_records import parse_json
from cdrs.readers.layout import placed, refuse
from cdrs.readers.values import Unreadable
from cdrs.record import Row

MAX_BODY_BYTES = 2 * 1024 * 1024

_OPENINGS = (b"{", b"<")


def read_webhook(body: bytes) -> Row:
    """The call, a skipped b-leg, or a refusal that says why."""
    try:
        if len(body) > MAX_BODY_BYTES:
            raise Unreadable(f"The record is larger than {MAX_BODY_BYTES // 2**20} MB.")
        content, was_form_encoded = _unwrap(body)
        text = _as_text(content)
        row = xml_to_row(text) if text.startswith("<") else _json_to_row(text, was_form_encoded)
    except Unreadable as problem:
        return refuse(1, (), _as_text(body[:MAX_BODY_BYTES]), problem)
    return placed(row, 1, text)


def _unwrap(body: bytes) -> tuple[bytes, bool]:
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


def _as_text(content: bytes) -> str:
    return content.replace(b"\0", b"").decode("utf-8", "replace")


def _json_to_row(text: str, was_form_encoded: bool) -> Row:
    try:
        record = parse_json(text)
    except Unreadable as problem:
        if not was_form_encoded:
            raise
        # Mending the stray quotes would let a caller's name rewrite the record.
        raise Unreadable(f"{problem} In json_cdr.conf.xml, set encode to false, or encode-values to false.") from None
    return record_to_row(record)
