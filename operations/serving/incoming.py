"""Gathers one request as its bytes arrive, so that no thread ever waits for a client to send.

This only finds where a request ends. gunicorn's parser then reads it, and refuses what is malformed.
"""

import re
import time
from contextlib import suppress
from io import BytesIO
from tempfile import SpooledTemporaryFile
from typing import IO

from django.conf import settings

from billing_portal.runtime.handler import LARGEST_CHUNKED_BYTES
from billing_portal.runtime.lanes import UPLOADS, Lane, lane_of

LARGEST_HEAD_BYTES = 64 * 1024
IN_MEMORY_BYTES = 64 * 1024
# A request has this long, and a second more for each SLOWEST_BYTES_A_SECOND that it sends.
READING_SECONDS = 10
SLOWEST_BYTES_A_SECOND = 16 * 1024

_FRAMING = re.compile(rb"\r\n(content-length|transfer-encoding|expect):[ \t]*([^\r]*)")
_CHUNK_SIZE = re.compile(rb"([0-9a-fA-F]{1,32})[ \t]*(?:;.*)?")
_LONGEST_CHUNK_LINE = 4096


class Incoming:
    def __init__(self) -> None:
        self.lane: Lane | None = None  # known once the head has come
        self.head = b""
        self.is_ready = False  # whole or, as an upload or a malformed request is, as whole as we gather it
        self.is_last = False  # what follows it on the connection cannot be trusted to start a request
        self.expects_continue = False  # until it has been told to
        self.surplus = b""
        self.received = 0
        self.seconds_waited = 0.0  # by the thread that reads an upload
        self._began = time.monotonic()
        self.body: IO[bytes] = BytesIO()
        self._remaining = 0
        self._chunk_line: bytes | None = None  # None for a body of a stated length
        self._in_trailer = False

    @property
    def seconds_allowed(self) -> float:
        return READING_SECONDS + self.received / SLOWEST_BYTES_A_SECOND

    @property
    def deadline(self) -> float:
        return self._began + self.seconds_allowed

    def take_head(self, data: bytes) -> None:
        """Once `lane` is set, `surplus` has what came after the head, for `take_body`."""
        if not self.received:
            self._began = time.monotonic()
        self.received += len(data)
        head, blank_line, rest = (self.head + data).lstrip(b"\r\n").partition(b"\r\n\r\n")
        self.head = head + blank_line
        if not blank_line and len(head) <= LARGEST_HEAD_BYTES and b"\n\n" not in head:
            return
        method, _, after = head[:300].partition(b" ")
        self.lane, self.surplus = lane_of(method, after.partition(b" ")[0]), rest
        found = _FRAMING.findall(head.lower())
        headers = dict(found)
        length = headers.get(b"content-length", b"0").strip()
        self.expects_continue = b"expect" in headers and head.partition(b"\r\n")[0].endswith(b"HTTP/1.1")
        if not blank_line or len(headers) < len(found) or not length.isdigit() or len(length) > 19:
            self._cut_short()
        elif b"transfer-encoding" in headers:
            self._chunk_line, self.is_last = b"", True
            self.is_ready = b"chunked" not in headers[b"transfer-encoding"]
        elif int(length) > settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
            # Only its view can tell whether this sender may send so much, so it is read as it is used.
            self.lane = UPLOADS
            self._cut_short()
        else:
            self._remaining = int(length)
        if self._chunk_line is not None or self._remaining > IN_MEMORY_BYTES:
            self.body = SpooledTemporaryFile(IN_MEMORY_BYTES)  # noqa: SIM115

    def take_body(self, data: bytes) -> None:
        self.received += len(data)
        data, self.surplus = self.surplus + data, b""
        if self.is_ready:
            self.body.write(data)
        elif self._chunk_line is not None:
            self.body.write(data)
            self._follow_chunks(data)
        else:
            self.body.write(data[: self._remaining])
            self.surplus = data[self._remaining :]
            self._remaining -= len(data) - len(self.surplus)
            self.is_ready = not self._remaining
        if self.is_ready:
            self.body.seek(0)

    def read(self, size: int) -> bytes:
        """The request's bytes again, from its start."""
        head, self.head = self.head, b""
        return head or self.body.read(size)

    def close(self) -> None:
        with suppress(OSError):  # On a full disk, closing tries the failed write again.
            self.body.close()

    def _follow_chunks(self, data: bytes) -> None:
        position = 0
        while position < len(data) and not self.is_ready:
            if self._remaining:
                skipped = min(self._remaining, len(data) - position)
                position, self._remaining = position + skipped, self._remaining - skipped
                continue
            end = data.find(b"\n", position)
            line = (self._chunk_line or b"") + data[position : end if end >= 0 else None]
            self._chunk_line, position = (line, len(data)) if end < 0 else (b"", end + 1)
            if len(line) > _LONGEST_CHUNK_LINE:
                self._cut_short()
            elif end >= 0:
                self._follow_line(line.rstrip(b"\r"))
        # Twice the limit leaves room for the chunks' own lines, so that the handler can name the limit.
        if self.received > 2 * LARGEST_CHUNKED_BYTES:
            self._cut_short()

    def _follow_line(self, line: bytes) -> None:
        if self._in_trailer:
            self.is_ready = not line
        elif size := _CHUNK_SIZE.fullmatch(line):
            self._in_trailer = not int(size[1], 16)
            self._remaining = 0 if self._in_trailer else int(size[1], 16) + len(b"\r\n")
        else:
            self._cut_short()

    def _cut_short(self) -> None:
        self.is_ready = self.is_last = True
