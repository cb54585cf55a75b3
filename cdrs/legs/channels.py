"""What a row says of its two channels and of what it dialled, in Asterisk's terms. Other readers use them too."""

import re
from functools import lru_cache
from hashlib import blake2b
from typing import NamedTuple

from cdrs.record import MAX_TEXT_LENGTH
from rating.dialling.numbers import SHORT_NUMBER_DIGITS, is_number, without_punctuation

LOCAL = "local"
FREESWITCH, CUCM = "freeswitch", "cucm"
SEPARATOR = "\t"

_DIALLING_APPS = ("dial", "retrydial", "page")
# Asterisk keeps this many characters of an application's arguments.
_LONGEST_DATA = 79
# Every country has this many digits after its code or trunk prefix, or the whole number is compared.
_TELLING_DIGITS = 8
_URI = re.compile(r"sips?:([^@;]*)", re.IGNORECASE)


class Channels(NamedTuple):
    """Readers join these with SEPARATOR, in this order, as `CallRecord.channels`."""

    channel: str
    to_channel: str
    app: str
    data: str
    seconds_up: str = ""  # of an unanswered row: the time for which the switch itself had answered
    did: str = ""  # the outside number of `channel`, where the row's destination may be another
    extension: str = ""
    direction: str = ""  # of `channel`, where the switch says
    seconds_before: str = ""  # of the talk time, those before `to_channel` answered

    @classmethod
    def unpack(cls, packed: str) -> "Channels":
        return cls(*(cell.strip() for cell in (packed + SEPARATOR * 3).split(SEPARATOR)[: len(cls._fields)]))

    def packed(self) -> str:
        return SEPARATOR.join(cell.replace(SEPARATOR, " ") for cell in self).rstrip(SEPARATOR)


class Line(NamedTuple):
    """A channel's name without its serial number."""

    technology: str  # in lower case
    peer: str

    @property
    def is_local(self) -> bool:
        return self.technology == LOCAL

    @property
    def is_asterisks(self) -> bool:
        return self.technology not in (FREESWITCH, CUCM)

    @property
    def is_a_number(self) -> bool:
        """A call from a host that the switch does not know may have its caller's number in place of a peer."""
        return is_number(self.peer)

    @property
    def looks_like_an_extension(self) -> bool:
        return is_extension_number(self.peer)


class Target(NamedTuple):
    """One of the places that a Dial rang."""

    technology: str
    peer: str  # in lower case
    number: str | None  # None where it rang the peer itself, and empty where the row cuts the number off


def channel_named(technology: str, peer: str | None, leg_id: str) -> str:
    """For a switch that gives each leg an id, and no name like Asterisk's."""
    return f"{technology}/{peer or ''}-{blake2b(leg_id.encode(errors='replace'), digest_size=4).hexdigest()}"


def line_of(channel: str) -> Line:
    return _line(channel.rpartition("-")[0] or channel)


@lru_cache(maxsize=4096)
def _line(name: str) -> Line:
    technology, _, peer = name.partition("/")
    # A Local channel leads to `extension@context`. An ISDN channel has a number after its span.
    return Line(technology.lower(), peer.partition("@" if technology.lower() == LOCAL else "/")[0])


@lru_cache(maxsize=4096)
def peer_of(name: str) -> str | None:
    """`PJSIP/carrier-a` names the peer `carrier-a`. A Local channel leads back into the dialplan, not to a peer."""
    technology, _, peer = name.strip().partition("/")
    return None if technology == "Local" else peer.strip()[:MAX_TEXT_LENGTH] or None


def other_half(channel: str) -> str | None:
    """A Local channel is a pair: what dials `;1` comes out of `;2`. Before version 1.6 the mark was a comma."""
    if channel.startswith("Local/") and channel[-2:] in (";1", ";2", ",1", ",2"):
        return channel[:-1] + ("1" if channel[-1] == "2" else "2")
    return None


def targets_of(channels: Channels) -> list[Target]:
    if channels.app.lower() not in _DIALLING_APPS:
        return []
    dialled, *options = re.split(r"[,|]", channels.data, maxsplit=1)
    targets = [_target(text.strip()) for text in dialled.split("&") if "/" in text]
    if targets and not options and len(dialled) >= _LONGEST_DATA and not dialled.endswith("&"):
        targets[-1] = targets[-1]._replace(number="" if targets[-1].number is not None else None)
    return targets


def _target(text: str) -> Target:
    """`SIP/trunk/number`, `PJSIP/number@trunk`, `PJSIP/trunk/sip:number@host`, `DAHDI/g0/number` or `SIP/phone`."""
    technology, first, *rest = text.split("/")
    user, _, host = first.rpartition("@")
    if technology.lower() == LOCAL:
        return Target(LOCAL, (user or host).lower(), None)
    peer, number = host.lower(), rest[0] if rest else user
    if uri := _URI.match(number):
        # A phone's own contact address may be all digits.
        number = "" if is_extension_number(peer) else uri[1]
    elif rest == [""] and technology == FREESWITCH:
        return Target(technology, peer, "")
    number = number.partition("@")[0].partition(";")[0].lstrip("w")
    is_dialled = number.lower() != peer and is_number(without_punctuation(number).replace("#", "").replace("*", ""))
    return Target(technology.lower(), peer, number if is_dialled else None)


def is_extension_number(text: str) -> bool:
    return len(text) <= SHORT_NUMBER_DIGITS and text.isdigit()


def is_full_number(text: str) -> bool:
    return len(_digits(text)) > SHORT_NUMBER_DIGITS


def is_same_number(one: str, other: str) -> bool:
    """Whatever prefix the dialplan took off or put on."""
    one, other = _digits(one), _digits(other)
    shared = min(len(one), len(other), _TELLING_DIGITS)
    return one[-shared:] == other[-shared:] if shared > SHORT_NUMBER_DIGITS else bool(one) and one == other


def _digits(text: str) -> str:
    return text if text.isdigit() else "".join(filter(str.isdigit, text.partition("@")[0].partition(";")[0]))
