"""Plays calls and writes the rows that Asterisk would, with the truth that the carrier would see.

Times have fractions, which Asterisk cuts off each time and each length separately.
"""

import csv
import io
from dataclasses import dataclass, field
from datetime import UTC, datetime
from decimal import Decimal
from itertools import pairwise

from cdrs.models import Cdr
from tests.cdrs.readers.call_files import master_csv

NOON = 1721044800  # 2024-07-15 12:00:00 UTC
DID, CALLER, MOBILE, OTHER_MOBILE = "08081570100", "01632960200", "07700900301", "07700900302"
TRUNK = "carrier"


@dataclass
class Channel:
    name: str
    uniqueid: str
    caller: str


@dataclass
class Pbx:
    technology: str = "SIP"
    now: float = NOON
    rows: list = field(default_factory=list)
    truth: list = field(default_factory=list)  # direction, international number, whole seconds
    serial: int = 0
    last_end: float = NOON

    def channel(self, peer, caller=None, at=None):
        self.serial += 1
        made = int(self.now if at is None else at)
        return Channel(f"{self.technology}/{peer}-{self.serial:08x}", f"{made}.{self.serial}", caller or peer)

    def local_pair(self, number, caller):
        halves = [self.channel("", caller) for _ in "12"]
        for mark, half in enumerate(halves, 1):
            half.name = f"Local/{number}@from-internal-{self.serial:08x};{mark}"
        return halves

    def out(self, number, trunk=TRUNK):
        return f"PJSIP/{number}@{trunk}" if self.technology == "PJSIP" else f"SIP/{trunk}/{number}"

    def phone(self, extension):
        return f"{self.technology}/{extension}"

    def row(self, channel, to, dst, data, start, answer, end, context="from-internal", app="Dial", outcome=None):
        times = [
            moment and f"{datetime.fromtimestamp(int(moment), UTC):%Y-%m-%d %H:%M:%S}"
            for moment in (start, answer, end)
        ]
        self.last_end = max(self.last_end, end)
        self.rows.append([
            "", channel.caller, dst, context, f'"" <{channel.caller}>', channel.name, to.name if to else "",
            app, data and f"{data},30", times[0], times[1] or "", times[2],
            int(end - start), int(end - answer) if answer else 0,
            outcome or ("ANSWERED" if answer else "NO ANSWER"), "DOCUMENTATION", channel.uniqueid, "",
        ])  # fmt: skip

    def carried(self, direction, number, answer, end):
        self.truth.append((direction, f"44{number[1:]}", int(end - answer)))

    def times(self, *stretches):
        moments = [self.now]
        for stretch in stretches:
            moments.append(moments[-1] + stretch)
        return moments

    def plain(self, ring=3, talk=40, *_):
        start, answer, end = self.times(ring, talk)
        self.row(self.channel("201"), self.channel(TRUNK), MOBILE, self.out(MOBILE), start, answer, end)
        self.carried("outbound", MOBILE, answer, end)

    def inbound(self, ring=3, talk=40, *_):
        start, answer, end = self.times(ring, talk)
        caller = self.channel(TRUNK, CALLER)
        self.row(caller, self.channel("202"), DID, self.phone("202"), start, answer, end, "from-trunk")
        self.carried("inbound", DID, answer, end)

    def internal(self, ring=3, talk=40, *_):
        self.row(self.channel("201"), self.channel("202"), "202", self.phone("202"), *self.times(ring, talk))

    def local(self, ring=3, talk=40, *_):
        start, answer, end = self.times(ring, talk)
        phone, (one, two) = self.channel("201"), self.local_pair(MOBILE, "201")
        self.row(two, self.channel(TRUNK), MOBILE, self.out(MOBILE), start, answer, end)
        self.row(phone, one, MOBILE, f"Local/{MOBILE}@from-internal/n", start, answer, end)
        self.carried("outbound", MOBILE, answer, end)

    def local_stepping_out(self, ring=3, talk=40, *_):
        start, answer, swap, end = self.times(ring, 0.02, talk)
        phone, (one, two), trunk = self.channel("201"), self.local_pair(MOBILE, "201"), self.channel(TRUNK, MOBILE)
        self.row(two, trunk, MOBILE, self.out(MOBILE), start, answer, swap)
        self.row(phone, one, MOBILE, f"Local/{MOBILE}@from-internal", start, answer, swap)
        self.row(phone, trunk, MOBILE, f"Local/{MOBILE}@from-internal", swap, swap, end)
        self.row(trunk, one, "", "", swap, swap, swap, "from-trunk", "AppDial")
        self.carried("outbound", MOBILE, answer, end)

    def forward(self, ring=3, talk=40, *_):
        start, answer, end = self.times(ring, talk)
        caller = self.channel(TRUNK, CALLER)
        self.row(caller, self.channel(TRUNK), DID, self.out(MOBILE), start, answer, end, "from-trunk")
        self.carried("inbound", DID, answer, end)
        self.carried("outbound", MOBILE, answer, end)

    def forward_by_local(self, ring=3, talk=40, *_):
        start, answer, end = self.times(ring, talk)
        caller, (one, two) = self.channel(TRUNK, CALLER), self.local_pair(MOBILE, CALLER)
        self.row(two, self.channel(TRUNK), MOBILE, self.out(MOBILE), start, answer, end)
        self.row(caller, one, DID, f"Local/{MOBILE}@from-internal/n", start, answer, end, "from-trunk")
        self.carried("inbound", DID, answer, end)
        self.carried("outbound", MOBILE, answer, end)

    def ring_group(self, ring=3, talk=40, choice=2):
        """A phone and two mobiles ring, and `choice` picks the one that answers."""
        start, answer, end = self.times(ring, talk)
        caller, winner = self.channel(TRUNK, CALLER), int(choice) % 3
        data = "&".join((self.phone("202"), self.out(MOBILE), self.out(OTHER_MOBILE)))
        for place, peer in enumerate(("202", TRUNK, TRUNK)):
            times = (answer, end) if place == winner else (None, answer)
            self.row(caller, self.channel(peer), DID, data, start, *times, "from-trunk")
        self.carried("inbound", DID, answer, end)
        if winner:
            self.carried("outbound", (MOBILE, OTHER_MOBILE)[winner - 1], answer, end)

    def failover(self, ring=3, talk=40, *_):
        start, refused, answer, end = self.times(0.3, ring, talk)
        phone = self.channel("201")
        self.row(
            phone, self.channel("cheap"), MOBILE, self.out(MOBILE, "cheap"), start, None, refused, outcome="FAILED"
        )
        self.row(phone, self.channel(TRUNK), MOBILE, self.out(MOBILE), refused, answer, end)
        self.carried("outbound", MOBILE, answer, end)

    def refused(self, ring=3, talk=40, *_):
        start, refused, end = self.times(0.3, talk)
        phone = self.channel("201")
        self.row(phone, self.channel(TRUNK), MOBILE, self.out(MOBILE), start, None, refused, outcome="FAILED")
        self.row(phone, None, MOBILE, "", refused, refused, end, app="Hangup")

    def transferred(self, ring=3, talk=40, more=30):
        """201 calls out and hands the callee to 203."""
        start, answer, transfer, end = self.times(ring, talk, more)
        trunk = self.channel(TRUNK, MOBILE)
        self.row(self.channel("201"), trunk, MOBILE, self.out(MOBILE), start, answer, transfer)
        self.row(trunk, self.channel("203"), "203", self.phone("203"), transfer, transfer, end)
        self.carried("outbound", MOBILE, answer, end)

    def passed_around(self, ring=3, talk=40, more=30):
        """The callee is handed on four times, once to a phone that only rings."""
        start, answer, *handovers = self.times(ring, talk, more, ring, more, talk)
        trunk = self.channel(TRUNK, MOBILE)
        self.row(self.channel("201"), trunk, MOBILE, self.out(MOBILE), start, answer, handovers[0])
        for place, (since, until) in enumerate(pairwise(handovers)):
            desk = str(202 + place)
            outcome = "NO ANSWER" if place == 1 else None
            self.row(trunk, self.channel(desk), desk, self.phone(desk), since, since, until, outcome=outcome)
        self.carried("outbound", MOBILE, answer, handovers[-1])

    def consulted(self, ring=3, talk=40, more=30):
        """202 takes a call, rings a mobile, and joins the two."""
        start, answer, consults, picked_up, joined, end = self.times(ring, talk, ring, more, talk)
        caller, desk, mobile = self.channel(TRUNK, CALLER), self.channel("202"), self.channel(TRUNK, MOBILE, consults)
        self.row(self.channel("202", at=consults), mobile, MOBILE, self.out(MOBILE), consults, picked_up, joined)
        self.row(caller, desk, DID, self.phone("202"), start, answer, joined, "from-trunk")
        self.row(caller, mobile, DID, self.phone("202"), joined, joined, end, "from-trunk")
        self.carried("inbound", DID, answer, end)
        self.carried("outbound", MOBILE, picked_up, end)

    def parked(self, ring=3, talk=40, more=30):
        """201 parks the callee, and 203 fetches the call."""
        start, answer, parks, fetches, end = self.times(ring, talk, ring, more)
        trunk = self.channel(TRUNK, MOBILE)
        self.row(self.channel("201"), trunk, MOBILE, self.out(MOBILE), start, answer, parks)
        self.row(trunk, None, "700", "", parks, parks, fetches, app="Park")
        self.row(self.channel("203", at=fetches), trunk, "701", "", fetches, fetches, end, app="ParkedCall")
        self.carried("outbound", MOBILE, answer, end)

    def conference(self, ring=3, talk=40, more=30):
        """203 joins 201's call, so two rows show its last part."""
        start, answer, joins, end = self.times(ring, talk, more)
        trunk = self.channel(TRUNK, MOBILE)
        self.row(self.channel("201"), trunk, MOBILE, self.out(MOBILE), start, answer, end)
        self.row(self.channel("203", at=joins), trunk, "*8", "", joins, joins, end, app="BridgeAdd")
        self.carried("outbound", MOBILE, answer, end)


SCENARIOS = (
    *("plain", "inbound", "internal", "local", "local_stepping_out", "forward", "forward_by_local", "ring_group"),
    *("failover", "refused", "transferred", "passed_around", "consulted", "conference"),
)


def played(scenario, *lengths, **settings):
    pbx = Pbx(**settings)
    getattr(pbx, scenario)(*lengths)
    return pbx


def cdr_table(*rows, **more):
    """As the `cdr` table is exported, with no answer or end time. `more` are further columns, alike in every row."""
    text = io.StringIO()
    header = "calldate clid src dst dcontext channel dstchannel lastapp lastdata duration billsec disposition uniqueid"
    cells = ([row[9], row[4], *row[1:4], *row[5:9], *row[12:15], row[16], *more.values()] for row in rows)
    csv.writer(text, lineterminator="\n").writerows([[*header.split(), *more], *cells])
    return text.getvalue()


WRITERS = {"Master.csv": master_csv, "cdr table": cdr_table}


def charged():
    """Each standing call that costs something, as in `Pbx.truth`."""
    return sorted(Cdr.objects.filter(cost__gt=Decimal(0)).values_list("direction", "number", "bill_seconds"))


def books():
    columns = ("uuid", "leg_of", "tenant_id", "direction", "number", "started_at", "duration_seconds", "cost", "trunk")
    return list(Cdr.objects.order_by("uuid").values_list(*columns))
