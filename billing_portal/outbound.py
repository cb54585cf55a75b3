"""Connections to addresses that users name. Only an operator admin's may lead into our own network.

A name is looked up once, and the connection goes to the very address that was checked. So a name that answers
differently the second time gains nothing.
"""

import socket
import time
from concurrent.futures import ThreadPoolExecutor
from ipaddress import IPv6Address, ip_address, ip_network

_GLOBAL_UNICAST = ip_network("2000::/3")
_TRANSLATED_IPV4 = ip_network("64:ff9b::/96")
# Some versions of Python call these global.
_PROTOCOL_BLOCKS = (ip_network("192.0.0.0/24"), ip_network("2001::/23"), ip_network("2002::/16"))


class NotPublic(OSError):
    """It does not say which address the name has, as that would map our network for whoever asks."""

    def __init__(self, host: str) -> None:
        super().__init__(f"{host} is not a public address. Give one that can be reached from the internet.")


def is_public(address: str) -> bool:
    ip = ip_address(address)
    if isinstance(ip, IPv6Address):
        if ip.ipv4_mapped or ip in _TRANSLATED_IPV4:
            return is_public(socket.inet_ntoa(ip.packed[-4:]))
        if ip not in _GLOBAL_UNICAST:
            return False
    return ip.is_global and not ip.is_multicast and not any(ip in block for block in _PROTOCOL_BLOCKS)


def is_plainly_private(host: str) -> bool:
    """For a form, which looks nothing up: what could never pass when we connect."""
    try:
        return not is_public(host)
    except ValueError:
        return host.lower().rstrip(".").rpartition(".")[2] == "localhost"


def addresses_of(host: str, port: int, *, public_only: bool) -> list[str]:
    """For a library that opens its own socket, such as libpq with `hostaddr`. Never hand it the name alone."""
    try:
        addresses = _look_up(host, port)
    except (socket.gaierror, UnicodeError) as error:
        raise OSError(f"The name {host} was not found. Check its spelling.") from error
    if public_only and not all(map(is_public, addresses)):
        raise NotPublic(host)
    return addresses


def connect(host: str, port: int, *, public_only: bool, timeout: float) -> socket.socket:
    """Tries each of the host's addresses, all within `timeout` seconds. The socket keeps that timeout."""
    deadline = time.monotonic() + timeout
    # A look-up has no timeout of its own, and whoever names the host may also run its name server.
    looking_up = ThreadPoolExecutor(1, "look-up")
    found = looking_up.submit(addresses_of, host, port, public_only=public_only)
    looking_up.shutdown(wait=False)
    addresses = found.result(timeout)
    failure: OSError = TimeoutError("timed out")
    for tried, address in enumerate(addresses):
        if (share := (deadline - time.monotonic()) / (len(addresses) - tried)) <= 0:
            break
        try:
            connection = socket.create_connection((address, port), share)
        except OSError as error:
            failure = error
        else:
            connection.settimeout(timeout)
            return connection
    raise failure


def _look_up(host: str, port: int) -> list[str]:
    return list(dict.fromkeys(str(found[4][0]) for found in socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)))
