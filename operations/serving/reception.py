"""A web process's one loop. It does all the waiting for clients, and gives the lanes' threads only whole requests.

Only live processes accept connections. A request for the other kind of process is handed over with its socket.
"""

import logging
import selectors
import socket
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from http import HTTPStatus
from typing import NamedTuple

from billing_portal.runtime.lanes import LANES
from operations.serving.client import CONTINUE, PIECE_BYTES, STALLED_SECONDS, Client
from operations.serving.incoming import LARGEST_HEAD_BYTES, READING_SECONDS, Incoming
from operations.serving.threads import LaneThreads

logger = logging.getLogger(__name__)

IDLE_SECONDS = 15
LINGER_SECONDS = 2
# A switch opens its few connections at once and keeps them. Without a pause, one process would often get them all.
_ACCEPT_PAUSE_SECONDS = 0.001
_FEW_CLIENTS = 16
LARGEST_HANDOVER_BYTES = LARGEST_HEAD_BYTES + 2 * PIECE_BYTES
_TOO_SLOW = f"The request took over {READING_SECONDS} seconds to arrive. Send it again."
_TOO_BUSY = "The server is too busy just now. Send the same request again in a moment."


class Handover(NamedTuple):
    """The two ends of the channel between the kinds of process. Every process of a kind shares its end."""

    live: socket.socket
    office: socket.socket

    @classmethod
    def open(cls) -> "Handover":
        ends = socket.socketpair(socket.AF_UNIX, socket.SOCK_DGRAM)
        for end in ends:
            end.setblocking(False)
            end.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 16 * LARGEST_HANDOVER_BYTES)
            end.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 16 * LARGEST_HANDOVER_BYTES)
        return cls(*ends)


class Reception:
    def __init__(
        self,
        listener: socket.socket | None,
        channel: socket.socket,
        answer: Callable[[Client], bool],
        *,
        most_clients: int,
    ) -> None:
        """With a listener this is a live process. `answer` runs a request, and says if its connection may stay."""
        self._listener, self._channel, self._answer, self._most_clients = listener, channel, answer, most_clients
        self._is_live = listener is not None
        self._lanes = {lane: LaneThreads(lane) for lane in LANES if lane.is_live == self._is_live}
        self._selector = selectors.DefaultSelector()
        self._watched: dict[Client, None] = {}  # oldest first
        self._running = 0
        # Running requests whose sockets are still in the selector. Most are answered before their client sends again.
        self._unheard: set[Client] = set()
        self._answered: deque[Client] = deque()
        self._to_hand_over: deque[Client] = deque()
        self._next_sweep = 0.0
        self._is_closing = False
        self._accepts_from: float | None = 0.0 if listener else None  # None while it is listening, or never will
        self._bell, self._bell_push = socket.socketpair()
        self._bell_push.setblocking(False)
        self._selector.register(self._bell, selectors.EVENT_READ, partial(self._bell.recv, PIECE_BYTES))
        self._selector.register(channel, selectors.EVENT_READ, self._take_over)
        if listener:
            listener.setblocking(False)

    @property
    def has_work(self) -> bool:
        waiting = any(client.has_backlog or client.request.head for client in self._watched)
        return bool(self._running or self._to_hand_over or waiting)

    def stop_accepting(self) -> None:
        self._is_closing = True
        if self._listener and self._accepts_from is None:
            self._selector.unregister(self._listener)
        self._accepts_from = None

    def attend(self, seconds: float) -> None:
        """Deals with whatever happens within this time."""
        if self._listener and self._accepts_from is not None and time.monotonic() >= self._accepts_from:
            self._selector.register(self._listener, selectors.EVENT_READ, partial(self._accept, self._listener))
            self._accepts_from = None
        is_waiting = self._to_hand_over or self._accepts_from is not None
        events = self._selector.select(_ACCEPT_PAUSE_SECONDS if is_waiting else seconds)
        self._take_back_answered()
        for key, _ in events:
            # An earlier event of this round may have closed it.
            if self._selector.get_map().get(key.fd) is key:
                key.data()
        self._take_back_answered()
        self._hand_over()
        if (now := time.monotonic()) >= self._next_sweep:
            self._next_sweep = now + 0.5
            for client in [client for client in self._watched if client.deadline < now]:
                self._give_up_on(client)

    def _accept(self, listener: socket.socket) -> None:
        with suppress(OSError):  # another process was quicker, or the client has gone
            sock, address = listener.accept()
            sock.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self._admit(Client(sock, address), b"")
            if len(self._watched) <= _FEW_CLIENTS:
                self._selector.unregister(listener)
                self._accepts_from = time.monotonic() + _ACCEPT_PAUSE_SECONDS

    def _take_over(self) -> None:
        with suppress(OSError):
            data, descriptors, _, _ = socket.recv_fds(self._channel, LARGEST_HANDOVER_BYTES, 1)
            for descriptor in descriptors:
                client = Client(socket.socket(fileno=descriptor), ("", 0))
                with suppress(OSError):
                    client.address = client.sock.getpeername()
                self._admit(client, data)

    def _admit(self, client: Client, data: bytes) -> None:
        # Slow and idle clients must not be able to fill the room, so the one that has waited longest leaves.
        if len(self._watched) + self._running >= self._most_clients:
            if not self._watched:
                self._refuse(client, HTTPStatus.SERVICE_UNAVAILABLE, _TOO_BUSY)
                return
            self._close(next(iter(self._watched)))
        self._watch(client, selectors.EVENT_READ, self._read)
        if data:
            self._attend_to(client, partial(self._gather, data=data))

    def _read(self, client: Client) -> None:
        if client in self._unheard:
            self._unwatch(client)  # What has come must wait for the answer.
        elif data := client.sock.recv(PIECE_BYTES):
            self._gather(client, data)
        else:
            self._close(client)

    def _gather(self, client: Client, data: bytes) -> None:
        request = client.request
        if request.lane is None:
            request.take_head(data)
            data = b""
        client.deadline = request.deadline
        if request.lane is None:
            return
        if request.lane.is_live != self._is_live:
            self._unwatch(client)
            self._to_hand_over.append(client)
            return
        try:
            request.take_body(data)
        except OSError as error:
            logger.error("A request could not be kept: %s", error)
            self._refuse(client, HTTPStatus.SERVICE_UNAVAILABLE, _TOO_BUSY)
            return
        if request.is_ready:
            del self._watched[client]
            self._unheard.add(client)
            self._running += 1
            self._lanes[request.lane].run(partial(self._run, client))
        elif request.expects_continue:
            request.expects_continue = False
            with suppress(OSError):
                client.sock.send(CONTINUE)

    def _hand_over(self) -> None:
        while self._to_hand_over:
            client = self._to_hand_over[0]
            try:
                socket.send_fds(self._channel, [client.request.head + client.request.surplus], [client.sock.fileno()])
            except OSError:
                if time.monotonic() < client.deadline and len(self._to_hand_over) < self._most_clients // 4:
                    return
                self._refuse(client, HTTPStatus.SERVICE_UNAVAILABLE, _TOO_BUSY)
            else:
                client.close()
            self._to_hand_over.popleft()

    def _run(self, client: Client) -> None:
        """This alone runs in a lane's thread."""
        client.keeps_open = False
        try:
            client.keeps_open = self._answer(client)
        except Exception:
            logger.exception("A request could not be answered")
        needs_nothing = client.keeps_open and not (client.has_backlog or client.request.surplus)
        self._answered.append(client)
        # Otherwise its next request wakes the loop.
        if not (needs_nothing and client in self._unheard):
            with suppress(BlockingIOError):
                self._bell_push.send(b".")

    def _take_back_answered(self) -> None:
        while self._answered:
            self._running -= 1
            self._attend_to(self._answered.popleft(), self._finish)

    def _finish(self, client: Client) -> None:
        if client.has_backlog:
            client.deadline = time.monotonic() + STALLED_SECONDS
            self._watch(client, selectors.EVENT_WRITE, self._write)
            return
        surplus = client.request.surplus
        client.request.close()
        client.request = Incoming()
        if not client.keeps_open or self._is_closing:
            self._linger(client)
            return
        client.deadline = time.monotonic() + IDLE_SECONDS
        if client in self._unheard:
            self._unheard.remove(client)
            self._watched[client] = None
        else:
            self._watch(client, selectors.EVENT_READ, self._read)
        if surplus:
            self._gather(client, surplus)

    def _write(self, client: Client) -> None:
        client.flush()
        self._finish(client)

    def _linger(self, client: Client) -> None:
        """Closing with unread bytes would reset the connection, and the client might lose its answer."""
        client.request.head = b""
        client.deadline = time.monotonic() + LINGER_SECONDS
        self._watch(client, selectors.EVENT_READ, self._discard)
        with suppress(OSError):
            client.sock.shutdown(socket.SHUT_WR)

    def _discard(self, client: Client) -> None:
        if not client.sock.recv(PIECE_BYTES):
            self._close(client)

    def _give_up_on(self, client: Client) -> None:
        if client.request.head and not client.has_backlog:
            self._refuse(client, HTTPStatus.REQUEST_TIMEOUT, _TOO_SLOW)
        else:
            self._close(client)

    def _refuse(self, client: Client, status: HTTPStatus, message: str) -> None:
        client.refuse(status, message)
        self._linger(client)

    def _watch(self, client: Client, event: int, attend: Callable[[Client], None]) -> None:
        self._unwatch(client)
        self._watched[client] = None
        self._selector.register(client.sock, event, partial(self._attend_to, client, attend))

    def _attend_to(self, client: Client, attend: Callable[[Client], None]) -> None:
        try:
            attend(client)
        except BlockingIOError:
            pass
        except OSError:
            self._close(client)
        except Exception:
            # One client's trouble must not end the process, with every other request in it.
            logger.exception("A connection could not be served")
            self._close(client)

    def _unwatch(self, client: Client) -> None:
        if client in self._watched or client in self._unheard:
            self._watched.pop(client, None)
            self._unheard.discard(client)
            self._selector.unregister(client.sock)

    def _close(self, client: Client) -> None:
        self._unwatch(client)
        client.close()
