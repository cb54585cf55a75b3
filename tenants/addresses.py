"""The addresses and networks that a key is limited to."""

from collections.abc import Iterable
from functools import lru_cache
from ipaddress import IPv4Network, IPv6Address, IPv6Network, ip_address, ip_interface, ip_network

from billing_portal.errors import Refusal
from billing_portal.languages import say, translatable

MOST_ADDRESSES = 100
LONGEST_ADDRESS = 50
_MAPPED_BITS = 96  # An IPv6 socket sees an IPv4 client as ::ffff:a.b.c.d.


def clean_addresses(texts: Iterable[str]) -> list[str]:
    """Each in its shortest spelling, and once."""
    networks = dict.fromkeys(_read(text.strip()) for text in texts)
    if len(networks) > MOST_ADDRESSES:
        raise Refusal(
            say("A key takes up to {count} addresses. Give their networks instead.", count=MOST_ADDRESSES),
            field="addresses",
        )
    return [str(network.network_address if network.num_addresses == 1 else network) for network in networks]


def is_among(address: str, allowed: Iterable[str]) -> bool:
    try:
        client = ip_address(address)
    except ValueError:
        return False
    if isinstance(client, IPv6Address) and client.ipv4_mapped:
        client = client.ipv4_mapped
    return any(client in _network(text) for text in allowed)


@lru_cache(maxsize=1000)
def _network(text: str) -> IPv4Network | IPv6Network:
    return ip_network(text)


def _read(text: str) -> IPv4Network | IPv6Network:
    try:
        given = None if "%" in text else ip_interface(text)
    except ValueError:
        given = None
    if given is None:
        message = translatable('"{text}" is no IP address. Write it like 203.0.113.7, 203.0.113.0/24 or 2001:db8::/48.')
        raise Refusal(say(message, text=text[:LONGEST_ADDRESS]), field="addresses")
    network = given.network
    if given.ip != network.network_address:
        message = translatable("Write {text} as {address} for that address, or {network} for its network.")
        raise Refusal(say(message, text=text, address=given.ip, network=network), field="addresses")
    if isinstance(given.ip, IPv6Address) and given.ip.ipv4_mapped:
        return IPv4Network((given.ip.ipv4_mapped, network.prefixlen - _MAPPED_BITS))
    return network
