"""The body that mod_json_cdr or mod_xml_cdr posts, in any of their encodings. Content-Type is not to be trusted."""

from cdrs.readers.encodings import as_text, unwrap
from cdrs.readers.freeswitch_json import record_to_row
from cdrs.readers.freeswitch_xml import xml_to_row
from cdrs.readers.json_records import parse_json
from cdrs.readers.layout import placed, refuse
from cdrs.readers.values import Unreadable
from cdrs.record import Row

MAX_BODY_BYTES = 2 * 1024 * 1024


def read_webhook(body: bytes) -> Row:
    """The call, a skipped b-leg, or a refusal that says why."""
    try:
        if len(body) > MAX_BODY_BYTES:
            raise Unreadable(f"The record is larger than {MAX_BODY_BYTES // 2**20} MB.")
        content, was_form_encoded = unwrap(body)
        text = as_text(content)
        row = xml_to_row(text) if text.startswith("<") else _json_to_row(text, was_form_encoded)
    except Unreadable as problem:
        return refuse(1, (), as_text(body[:MAX_BODY_BYTES]), problem)
    return placed(row, 1, text)


def _json_to_row(text: str, was_form_encoded: bool) -> Row:
    try:
        record = parse_json(text)
    except Unreadable as problem:
        if not was_form_encoded:
            raise
        # Mending the stray quotes would let a caller's name rewrite the record.
        raise Unreadable(f"{problem} In json_cdr.conf.xml, set encode to false, or encode-values to false.") from None
    return record_to_row(record)
