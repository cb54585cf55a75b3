"""One client's connection, as gunicorn's parser and response see it: a socket that seldom makes its thread wait."""

import select
import socket
import time
from contextlib import suppress
from tempfile import SpooledTemporaryFile
from typing import IO, Any

from billing_portal.operations.lanes import UPLOADS
from console.serving.incoming import IN_MEMORY_BYTES, Incoming

STALLED_SECONDS = 30
# Past this, the thread waits for its client. Only downloads are so large, and they have stepped aside.
LARGEST_BACKLOG_BYTES = 32 * 2**20
PIECE_BYTES = 64 * 1024


class Client:
    def __init__(self, sock: socket.socket, address: Any) -> None:
        sock.setblocking(False)
        self.sock, self.address = sock, address
        self.request = Incoming()
        self.deadline = self.request.deadline
        self.keeps_open = False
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
        self._wait_for(select.POLLIN, min(STALLED_SECONDS, request.deadline - time.monotonic()))
        data = self.sock.recv(size)
        request.received += len(data)
        return data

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

    send = sendall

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
            self._backlog.close()
        self._backlog = None

    def _wait_for(self, event: int, seconds: float) -> None:
        poll = select.poll()
        poll.register(self.sock, event)
        if seconds <= 0 or not poll.poll(seconds * 1000):
            raise TimeoutError("The client is too slow.")
