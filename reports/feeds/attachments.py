"""The sender of an email, and the files in it that may be decks. Anyone can have written it."""

import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from email.errors import MessageError
from email.header import decode_header, make_header
from email.message import Message
from email.parser import BytesFeedParser, BytesHeaderParser
from email.policy import Compat32
from email.utils import getaddresses
from io import BytesIO
from itertools import count, islice
from typing import Any, NamedTuple

from billing_portal.errors import Refusal
from billing_portal.tables.limits import MEGABYTE, Limits
from billing_portal.tables.packing import ZIP_MAGIC, packed_files, refusing_damage

MAX_PARTS = 100
MAX_LINES = 1_200_000
MAX_DECKS = 10
ZIP_LIMITS = Limits(unpacked_bytes=200 * MEGABYTE)

_LONGEST_HEADER = 2000
_HEADERS_BYTES = 256 * 1024
_EXTENSIONS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".zip", ".gz")
_TYPES = {
    "text/csv": ".csv",
    "text/tab-separated-values": ".tsv",
    "application/vnd.ms-excel": ".xls",
    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": ".xlsx",
    "application/vnd.oasis.opendocument.spreadsheet": ".ods",
    "application/zip": ".zip",
}


class Attachment(NamedTuple):
    name: str
    content: bytes


class Heading(NamedTuple):
    sender: str  # empty unless it names exactly one
    subject: str
    identity: str  # the same in every copy of the message


class _ShortHeaders(Compat32):
    """A header costs the square of its length to parse. Many are in raw UTF-8 or Latin-1."""

    def header_source_parse(self, sourcelines: list[str]) -> tuple[str, str]:
        name, value = super().header_source_parse(sourcelines)
        raw = re.sub(r"\r?\n", "", value[:_LONGEST_HEADER]).encode("ascii", "surrogateescape")
        try:
            return name, raw.decode()
        except UnicodeDecodeError:
            return name, raw.decode("latin-1")


def heading_of(raw: bytes) -> Heading:
    message = BytesHeaderParser(policy=_ShortHeaders()).parsebytes(raw[:_HEADERS_BYTES])
    addresses = []
    with suppress(RecursionError):  # comments within comments
        addresses = [address for _, address in getaddresses(message.get_all("From", [])[:2]) if "@" in address]
    sender = addresses[0].lower() if len(addresses) == 1 and addresses[0].isprintable() else ""
    identity = "|".join(message.get(name, "") for name in ("Message-ID", "Date", "Subject"))
    return Heading(sender[-254:], _readable(message.get("Subject", "")) or "(no subject)", identity)


def is_listed(sender: str, senders: list[str]) -> bool:
    return not {sender, "@" + sender.rpartition("@")[2]}.isdisjoint(each.lower() for each in senders)


def decks_in(raw: bytes) -> list[Attachment]:
    """Also those of a forwarded message. Letters, logos and PDFs are passed over."""
    decks = list(islice((deck for each in _attachments(_parsed(raw)) for deck in _unpacked(each)), MAX_DECKS + 1))
    if len(decks) > MAX_DECKS:
        raise Refusal(f"It has more than {MAX_DECKS} tables, which is the limit. Import them by hand.")
    if not decks:
        raise Refusal("It has no CSV file, workbook or zip of one attached.")
    return decks


def _parsed(raw: bytes) -> Message:
    parts = count()

    def new_part(**options: Any) -> Message:
        # This bounds their depth too.
        if next(parts) > MAX_PARTS:
            raise Refusal(f"It has more than {MAX_PARTS} parts, which is the limit. Import its deck by hand.")
        return Message(**options)

    if max(raw.count(b"\n"), raw.count(b"\r")) > MAX_LINES:
        raise Refusal(f"It has more than {MAX_LINES:,} lines, which is the limit. Import its deck by hand.")
    parser = BytesFeedParser(new_part, policy=_ShortHeaders())
    try:
        for start in range(0, len(raw), MEGABYTE):
            parser.feed(raw[start : start + MEGABYTE])
        return parser.close()
    except (ValueError, TypeError, LookupError):
        raise Refusal("It is damaged. Ask for it to be sent again.") from None


def _attachments(message: Message) -> Iterator[Attachment]:
    for part in message.walk():
        if part.is_multipart():
            continue
        name = ""
        with suppress(ValueError, TypeError, LookupError):
            name = re.split(r"[/\\]", _readable(part.get_filename("")))[-1]
        if not name.lower().endswith(_EXTENSIONS):
            if not (extension := _TYPES.get(part.get_content_type())):
                continue
            name = (name or "rates") + extension
        if isinstance(content := part.get_payload(decode=True), bytes) and content:
            yield Attachment(name[-255:], content)


def _unpacked(attachment: Attachment) -> Iterator[Attachment]:
    """A zip often holds a notice beside its decks. One that cannot be opened is left to its import to explain."""
    name, content = attachment
    if not content.startswith(ZIP_MAGIC):
        yield attachment
        return
    try:
        with refusing_damage(name), zipfile.ZipFile(BytesIO(content)) as archive:
            members = packed_files(archive, name, len(content), ZIP_LIMITS)
            tables = [each for each in members or () if each.filename.lower().endswith(_EXTENSIONS)]
            if members is None or len(members) == len(tables) == 1:
                found = [attachment]
            else:
                found = [Attachment(_name_in_zip(each), archive.read(each)) for each in tables[: MAX_DECKS + 1]]
    except Refusal:
        found = [attachment]
    yield from found


def _name_in_zip(member: zipfile.ZipInfo) -> str:
    return _readable(member.filename.rpartition("/")[2])


def _readable(text: str) -> str:
    if "=?" in text:
        with suppress(MessageError, ValueError, LookupError):
            text = str(make_header(decode_header(text)))
    return "".join(filter(str.isprintable, text)).strip()[-255:]
