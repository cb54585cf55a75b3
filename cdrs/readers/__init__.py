"""Reads call files and webhook bodies of every format that we know. Nothing here needs Django."""

from cdrs.readers.call_file import CallFile, open_calls
from cdrs.readers.export import EXPORT_HEADER, export_row
from cdrs.readers.formats import FORMAT_CHOICES, READERS
from cdrs.readers.freeswitch_webhook import MAX_BODY_BYTES, read_webhook
from cdrs.readers.mapping import FIELDS, NeedsMapping, mapping_text
from cdrs.readers.options import ReadOptions

__all__ = [
    "EXPORT_HEADER",
    "FIELDS",
    "FORMAT_CHOICES",
    "MAX_BODY_BYTES",
    "READERS",
    "CallFile",
    "NeedsMapping",
    "ReadOptions",
    "export_row",
    "mapping_text",
    "open_calls",
    "read_webhook",
]
