"""A figure's change against the period before."""

from dataclasses import dataclass
from decimal import Decimal

from billing_portal.languages import say
from billing_portal.ui.formats import percent, thousands


@dataclass(frozen=True)
class Change:
    text: str
    tone: str


def change_between(
    now: Decimal | int | None, before: Decimal | int | None, *, better: str = "up", in_points: bool = False
) -> Change | None:
    """None when there is nothing to compare with. A figure that is itself a percentage changes `in_points`."""
    if now is None or before is None or not (before or in_points):
        return None
    difference = abs(Decimal(now) - before) * (1 if in_points else Decimal(100) / abs(Decimal(before)))
    if difference < Decimal("0.05"):
        return Change(say("No change"), "")
    size = say("{points} pts", points=thousands(difference, 1)) if in_points else percent(difference)
    arrow, direction = ("↑", "up") if now > before else ("↓", "down")
    tone = "" if not better else "good" if direction == better else "bad"
    return Change(f"{arrow} {size}", tone)
