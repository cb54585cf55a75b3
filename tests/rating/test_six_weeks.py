"""Six weeks of two carriers' amendments, against a pin and a block, checked by arithmetic done apart from the code."""

import random
import re
from datetime import UTC, datetime, timedelta
from decimal import Decimal

from rating.builds.rebuilding import waiting_builds
from rating.editing.versions import change_price
from rating.imports.uploads import apply_import, start_import
from rating.suppliers import create_supplier
from tests.rating.prices import add, deck_file, load, price
from tests.rating.routine import DATED, build, buy_call

NAMES = {"33": "France", "336": "France Mobile", "44": "UK", "4490": "UK Premium", "49": "Germany", "53": "Cuba"}
CALLED = ("331", "336", "442", "49", "53")
FEE, PINNED_PRICE = Decimal("0.02"), Decimal("0.13")
_LOSS = re.compile(r"(\d+) \([\d.]+ against [\d.]+(?: for a call of [\d,]+ s)?(?: from (.+?))?(?: until (.+?))?\)")


class Carrier:
    """Keeps its own account of what it has announced."""

    def __init__(self, name, first_price, now):
        self.trunk, self.supplier = name, create_supplier(name, trunks=[name])
        self.prices = {prefix: {now: first_price} for prefix in ("33", "44", "49", "53")}
        rows = (f"{prefix},{NAMES[prefix]},{first_price},{FEE}" for prefix in self.prices)
        load(self.supplier.deck, *rows, header="Prefix,Destination,Rate,Connect Fee")

    def amend(self, changes):
        for prefix, (starts, amount) in changes.items():
            self.prices.setdefault(prefix, {})[starts] = amount
        rows = (f"{prefix},{NAMES[prefix]},{amount},{at:%Y-%m-%d}" for prefix, (at, amount) in changes.items())
        assert apply_import(start_import(self.supplier.deck, deck_file(*rows, header=DATED))).state == "applied"

    def rate(self, number, at):
        """The price per minute and the fee. The amendments have no fee column, so a new prefix has none."""
        begun = [prefix for prefix, dated in self.prices.items() if number.startswith(prefix) and min(dated) <= at]
        prefix = max(begun, key=len)
        return self.prices[prefix][max(day for day in self.prices[prefix] if day <= at)], FEE * (len(prefix) == 2)


def warned_stretches(run, now):
    def day(text, otherwise):
        return datetime.strptime(text, "%d %b %Y").replace(tzinfo=UTC) if text else otherwise

    losses = (loss for warning in run.report["warnings"] for loss in _LOSS.findall(warning))
    return [(prefix, day(starts, now), day(ends, now + timedelta(days=999))) for prefix, starts, ends in losses]


def test_no_call_sells_below_cost_without_a_warning_beforehand(tenant, retail, clock):
    dice, midnight = random.Random(1), clock.at.replace(hour=0)
    carriers = [Carrier("north", Decimal("0.10"), midnight), Carrier("south", Decimal("0.11"), midnight)]
    build(retail, *(carrier.supplier for carrier in carriers), auto_apply=True, notice_days=7)
    change_price(retail.rates.get(prefix="49"), cost_per_minute=PINNED_PRICE)
    add(retail, "449", "0", status="blocked")
    warned, lost = [], set()
    for day in range(42):
        week, weekday = divmod(day, 7)
        today = midnight + timedelta(days=day)
        for carrier in carriers[weekday : weekday + 1]:
            changes = {
                prefix: (today + timedelta(days=dice.choice([1, 3, 5])), Decimal(dice.randint(8, 14)) / 100)
                for prefix in dice.sample(["33", "336", "44"], 2)
            }
            # Both raise Cuba at short notice, and later Germany above its pin. A premium range opens in between.
            planned = {0: ("53", 9, "0.12"), 1: ("53", 4, "0.60"), 2: ("4490", 1, "0.09"), 3: ("49", 9, "0.20")}
            if week in planned:
                prefix, notice, amount = planned[week]
                changes[prefix] = today + timedelta(days=notice), Decimal(amount)
            carrier.amend(changes)
            for run in waiting_builds():
                assert run.report["warnings"]
                warned += warned_stretches(run, clock.at)
                assert apply_import(run).state == "applied"
        clock.move(hours=2)
        assert (price(tenant, "4490"), price(tenant, "49")) == ("blocked", "0.16")  # the pin keeps the built fee
        for number in CALLED:
            carrier = min(carriers, key=lambda each: each.rate(number, clock.at))
            (per_minute, fee), minutes = carrier.rate(number, clock.at), dice.randint(1, 9)
            call = buy_call(tenant, number, carrier.trunk, minutes * 60)
            assert call.buy_cost == fee + minutes * per_minute
            if call.cost < call.buy_cost:
                lost.add(number)
                assert any(number.startswith(p) and starts <= clock.at < ends for p, starts, ends in warned), number
        clock.move(hours=22)
    assert lost >= {"49", "53"}
    assert retail.rate_imports.filter(is_automatic=True, actor="the deck's recipe", state="applied").exists()
    clock.move(days=14)
    for number in ("331", "336", "442", "53"):
        per_minute, fee = min(carrier.rate(number, clock.at) for carrier in carriers)
        assert Decimal(price(tenant, number)) == (per_minute + fee) * Decimal("1.5")
