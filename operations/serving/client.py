"""One client's connection, as gunicorn's parser and response see it: a socket that seldom makes its thread wait."""

import json
import select
import socket
import time
from contextlib import suppress
from http import HTTPStatus
from tempfile import SpooledTemporaryFile
from typing import IO, Any

from django.core.exceptions import BadRequest

from billing_portal.runtime.lanes import UPLOADS, turn
from operations.serving.incoming import IN_MEMORY_BYTES, Incoming

STALLED_SECONDS = 30
# Past this, the thread waits for its client. Only downloads are so large, and they have stepped aside.
LARGEST_BACKLOG_BYTES = 32 * 2**20
PIECE_BYTES = 64 * 1024
# An upload that has kept its thread waiting for so long steps aside.
SLOW_UPLOAD_SECONDS = 1
CONTINUE = b"HTTP/1.1 100 Continue\r\n\r\n"


class Client:
    def __init__(self, sock: socket.socket, address: Any) -> None:
        sock.setblocking(False)
        self.sock, self.address = sock, address
        self.request = Incoming()
        self.deadline = self.request.deadline
        self.keeps_open = False
        self.is_upload_cut_short = False
        self._backlog: IO[bytes] | None = None
        self._written = self._sent = 0

    @property
    def has_backlog(self) -> bool:
        return self._backlog is not None

    def is_gone(self) -> bool:
        try:
            return not self.sock.recv(1, socket.MSG_PEEK)
        except BlockingIOError:
            return False
        except OSError:
            return True

    def recv(self, size: int) -> bytes:
        request = self.request
        if (data := request.read(size)) or request.lane is not UPLOADS:
            return data
        with suppress(OSError):
            self._wait_for_upload()
            data = self.sock.recv(size)
        if not data:
            # Given an end of file, a view would take part of an upload for the whole.
            self.is_upload_cut_short = True
            raise BadRequest("The upload stopped before its end.")
        request.received += len(data)
        return data

    def _wait_for_upload(self) -> None:
        """Only waiting for the client counts against it, and not its time in the queue, nor the view's own work."""
        request, began = self.request, time.monotonic()
        patience = min(STALLED_SECONDS, request.seconds_allowed - request.seconds_waited)
        try:
            self._wait_for(select.POLLIN, min(patience, SLOW_UPLOAD_SECONDS - request.seconds_waited))
        except TimeoutError:
            turn.step_aside()
            self._wait_for(select.POLLIN, began + patience - time.monotonic())
        finally:
            request.seconds_waited += time.monotonic() - began

    def sendall(self, data: bytes) -> None:
        """What the client does not take at once is kept, for `flush`."""
        if self._backlog is None:
            with suppress(BlockingIOError):
                data = data[self.sock.send(data) :]
            if not data:
                return
            self._backlog, self._written, self._sent = SpooledTemporaryFile(IN_MEMORY_BYTES), 0, 0  # noqa: SIM115
        self._backlog.seek(self._written)
        self._written += self._backlog.write(data)
        self.flush()
        # Emptied wholly, or the file would grow by the whole download.
        is_full = self._written > LARGEST_BACKLOG_BYTES
        while is_full and self.has_backlog:
            self._wait_for(select.POLLOUT, STALLED_SECONDS)
            self.flush()

    def send(self, data: bytes) -> None:
        """gunicorn sends its 100 Continue by this, not knowing whether the loop has done so."""
        if data != CONTINUE or self.request.expects_continue:
            self.sendall(data)

    def refuse(self, status: HTTPStatus, message: str) -> None:
        body = json.dumps({"message": message})
        headers = (
            f"Content-Type: application/json\r\nContent-Length: {len(body)}\r\nRetry-After: 2\r\nConnection: close"
        )
        with suppress(OSError):
            self.sock.send(f"HTTP/1.1 {status.value} {status.phrase}\r\n{headers}\r\n\r\n{body}".encode())

    def flush(self) -> None:
        with suppress(BlockingIOError):
            while self._backlog:
                self._backlog.seek(self._sent)
                self._sent += self.sock.send(self._backlog.read(PIECE_BYTES))
                if self._sent == self._written:
                    self._drop_backlog()

    def gettimeout(self) -> float:
        """gunicorn asks, before it writes an error."""
        return 0.0

    def close(self) -> None:
        self._drop_backlog()
        self.request.close()
        self.sock.close()

    def _drop_backlog(self) -> None:
        if self._backlog:
            with suppress(OSError):  # On a full disk, closing tries the failed write again.
                self._backlog.close()
        self._backlog = None

    def _wait_for(self, event: int, seconds: float) -> None:
        poll = select.poll()
        poll.register(self.sock, event)
        if seconds <= 0 or not poll.poll(seconds * 1000):
            raise TimeoutError("The client is too slow.")
