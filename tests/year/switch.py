"""A shared Asterisk: the calls that its carrier sees, and the rows of Master.csv that it writes for them."""

import csv
import io
from datetime import timedelta
from itertools import count
from zoneinfo import ZoneInfo

from tests.year.model.provider import Call

ZONE = "Europe/London"
DESTINATIONS = ("441134960", "442079460", "447700900", "447700900", "33199001", "4930231250", "12025550")
SCENARIOS = ("plain",) * 5 + ("unanswered", "internal", "inbound", "forward", "local_forward", "transfer", "transfer")
CALLER = "01632960001"
RINGING = timedelta(seconds=4)


class Switch:
    def __init__(self, dice):
        self.dice, self.serials = dice, count(1)

    def play(self, customer, own_number, answered_at):
        """One scenario, as its calls and its rows."""
        scenario, seconds = (
            self.dice.choice(SCENARIOS),
            self.dice.choice((2, 60, 61, *self.dice.sample(range(3, 900), 7))),
        )
        number = f"{self.dice.choice(DESTINATIONS)}{self.dice.randrange(100, 200)}"
        dialled = f"0{number[2:]}" if number.startswith("44") else f"00{number}"
        did, out_line = f"0{own_number[2:]}", f"SIP/carrier/{dialled},30"
        phone, other_phone, trunk, incoming = map(self._channel, ("SIP/201", "SIP/203", "SIP/carrier", "SIP/carrier"))
        outbound = Call(customer, number, answered_at, seconds)
        inbound = Call(customer, own_number, answered_at, seconds, is_inbound=True)

        def row(*cells, at=answered_at, talk=seconds, ringing=RINGING):
            times = [at - ringing, at if talk else None, at + timedelta(seconds=talk)]
            written = [each.astimezone(ZoneInfo(ZONE)).strftime("%F %T") if each else "" for each in times]
            source, destination, context, channel, other_channel, line = cells
            return [
                *(customer, source, destination, context, f'"" <{source}>', channel, other_channel, "Dial", line),
                *(*written, talk + ringing.seconds, talk, "ANSWERED" if talk else "NO ANSWER", "DOCUMENTATION"),
                *(f"{int(times[0].timestamp())}.{next(self.serials)}", ""),
            ]

        dial_out = ("201", dialled, "from-internal", phone, trunk, out_line)
        if scenario == "unanswered":
            return [], [row(*dial_out, talk=0)]
        if scenario == "internal":
            internal = Call(customer, "203", answered_at, seconds, is_internal=True)
            return [internal], [row("201", "203", "from-internal", phone, other_phone, "SIP/203,20")]
        if scenario == "inbound":
            return [inbound], [row(CALLER, did, "from-trunk", incoming, phone, "SIP/201,20")]
        if scenario == "forward":
            return [inbound, outbound], [row(CALLER, did, "from-trunk", incoming, trunk, out_line)]
        if scenario == "local_forward":
            local = self._channel(f"Local/{dialled}@from-internal")
            return [outbound, inbound], [
                row(CALLER, dialled, "from-internal", f"{local};2", trunk, out_line),
                row(CALLER, did, "from-trunk", incoming, f"{local};1", f"Local/{dialled}@from-internal/n,30"),
            ]
        if scenario == "transfer" and seconds > 2:
            before = self.dice.randrange(1, seconds)
            rest = {"at": answered_at + timedelta(seconds=before), "talk": seconds - before, "ringing": timedelta(0)}
            return [outbound], [
                row(*dial_out, talk=before),
                row(dialled, "203", "from-internal", trunk, other_phone, "SIP/203,20", **rest),
            ]
        return [outbound], [row(*dial_out)]

    def _channel(self, peer):
        return f"{peer}-{next(self.serials):08x}"


def continues_call(row):
    return not row[1].startswith(("201", CALLER)) or row[6].endswith(";1")


def master_csv(rows):
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n").writerows(rows)
    return text.getvalue()
