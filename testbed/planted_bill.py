"""Our calls and a supplier's bill for them, with known differences planted in it. Prices are in ten-thousandths."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from random import Random

from cdrs.record import CallRecord

TRUNK = "carrier"
PRICE_A_MINUTE = "0.006"  # a ten-thousandth a second
OFFSET_SECONDS = 7200
HEADER = "Call time,Calling number,Called number,Duration,Price\n"

_FIRST_CALL = datetime(2026, 3, 2, 1, tzinfo=UTC)


@dataclass
class PlantedBill:
    ours: list[CallRecord] = field(default_factory=list)
    lines: list[str] = field(default_factory=lambda: [HEADER])
    calls: Counter[str] = field(default_factory=Counter)
    at_stake: Counter[str] = field(default_factory=Counter)


def plant(count: int, day: int = 0) -> PlantedBill:
    """About one call in ten is a redial, and one in twenty is wrong on the bill."""
    chance, bill = Random(count), PlantedBill()
    for index, (number, start) in enumerate(_dialled(count, day, chance)):
        seconds = chance.randint(1, 600)
        verdict = ("longer", "above_rate", "twice", "only_theirs", "only_ours", "agrees")[min(5, chance.randrange(100))]
        if verdict != "only_theirs":
            call = CallRecord(f"{day}-{index}", "201", f"+44{number}", start, seconds, "ANSWERED", trunk=TRUNK)
            bill.ours.append(call)
        extra = chance.randint(10, 90)
        their_seconds = seconds + extra * (verdict == "longer")
        price = their_seconds + extra * (verdict == "above_rate")
        their_start = start + timedelta(seconds=OFFSET_SECONDS + chance.randint(-2, 2))
        line = f"{their_start:%Y-%m-%d %H:%M:%S},01134960100,0{number},{their_seconds},0.{price:04}\n"
        bill.lines += [line] * {"twice": 2, "only_ours": 0}.get(verdict, 1)
        bill.calls[verdict] += 1
        bill.calls["agrees"] += verdict == "twice"
        bill.at_stake[verdict] += {"agrees": 0, "longer": extra, "above_rate": extra}.get(verdict, seconds)
    return bill


def _dialled(count: int, day: int, chance: Random) -> Iterator[tuple[int, datetime]]:
    number, start = 0, _FIRST_CALL
    for index in range(count):
        if index and chance.random() < 0.1:
            start += timedelta(seconds=chance.randint(8, 40))
        else:
            number = 7_000_000_000 + index * 7919 % 1_000_000_000
            start = _FIRST_CALL + timedelta(days=day, seconds=chance.randrange(20 * 86_400))
        yield number, start
