"""FreeSWITCH's mod_xml_cdr."""

import re
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from cdrs.readers.encodings import as_text, unwrap
from cdrs.readers.freeswitch_json import record_to_row
from cdrs.readers.layout import CutOff, placed, refuse
from cdrs.readers.parts import Part
from cdrs.readers.reading import Reading
from cdrs.readers.values import Unreadable
from cdrs.record import Row

_LEVELS_READ = 5
_RECORD_START = re.compile(r"<cdr[\s>]")
# "<?xml" or "<cdr", URL-encoded or in base64.
_ENCODED_START = re.compile(r"\s*(cdr=)?(%3[Cc](%3[Ff]|\?)xml|%3[Cc]cdr|PD94bWwg|PGNkc[ij])")
_NEXT_BASE64_RECORD = re.compile(r"(?<==)(?=PD94bWwg)")
_RECORD_END = re.compile(r"</cdr>|(?=<cdr[\s>])")
# FreeSWITCH makes an element of every variable, and a SIP header such as `X-Id[1]` gives no valid name.
_BADLY_NAMED_ELEMENT = re.compile(r"<(\d[^\s<>/]{0,200}+|[\w.-]{1,200}+[^\w\s<>/.-][^\s<>/]{0,200}+)>[^<]*+</\1>")
_FORBIDDEN_CHARACTERS = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
# A caller's name that is not UTF-8 comes out as references to characters that do not exist.
_CHARACTER_REFERENCE = re.compile(r"&#x([0-9A-Fa-f]{1,8});")


def is_freeswitch_xml(part: Part) -> bool:
    is_plain = part.opening.lstrip().startswith("<") and bool(_RECORD_START.search(part.opening))
    return is_plain or bool(_ENCODED_START.match(part.opening))


def read_freeswitch_xml(part: Part, reading: Reading) -> Iterator[Row]:
    """A file holds one record, or several that were joined or wrapped in a list."""
    if _ENCODED_START.match(part.opening):
        return _read_encoded(part)
    return _read_records(part.whole_text(), part.first_line)


def _read_encoded(part: Part) -> Iterator[Row]:
    """The error folder holds each record as it would have been posted: on one line, URL-encoded or in base64."""
    for number, line in enumerate(part.lines(), part.first_line):
        for encoded in filter(str.strip, _NEXT_BASE64_RECORD.split(line)):
            try:
                text = as_text(unwrap(encoded.encode(errors="replace"))[0])
            except Unreadable as problem:
                yield refuse(number, (), encoded, problem)
                continue
            for row in _read_records(text, number):
                row.line = number
                yield row


def _read_records(text: str, first_line: int) -> Iterator[Row]:
    number, counted_to, position = first_line, 0, 0
    while found := _RECORD_START.search(text, position):
        # A record that lacks its end stops where the next begins.
        end = _RECORD_END.search(text, found.end())
        position = end.end() if end else len(text)
        number += text.count("\n", counted_to, found.start())
        counted_to = found.start()
        record = text[found.start() : position]
        try:
            yield placed(xml_to_row(record), number, record)
        except Unreadable as problem:
            yield refuse(number, (), record, problem if end else CutOff())
    if not position:
        yield refuse(number, (), text, Unreadable("This is not a FreeSWITCH call record: it has no <cdr> element."))


def xml_to_row(text: str) -> Row:
    text = _CHARACTER_REFERENCE.sub(_if_allowed, _FORBIDDEN_CHARACTERS.sub("", text))
    try:
        root = fromstring(_BADLY_NAMED_ELEMENT.sub("", text), forbid_dtd=True)
    except DefusedXmlException:
        raise Unreadable("The XML declares a document type or entities, which call records never do.") from None
    except (ParseError, ValueError) as error:
        raise Unreadable(f"The XML is not valid: {error}.") from None
    record = _as_json(root, _LEVELS_READ)
    return record_to_row(record if isinstance(record, dict) else {})


def _if_allowed(reference: re.Match[str]) -> str:
    code = int(reference[1], 16)
    return reference[0] if 0x20 <= code < 0xD800 or 0xE000 <= code < 0xFFFE or 0x10000 <= code <= 0x10FFFF else ""


def _as_json(element: Element, levels: int) -> Any:
    if not len(element) or not levels:
        return (element.text or "").strip()
    children: dict[str, list[Any]] = {}
    for child in element:
        children.setdefault(child.tag, []).append(_as_json(child, levels - 1))
    return {tag: found if tag == "callflow" else found[0] for tag, found in children.items()}
