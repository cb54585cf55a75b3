"""What the leak check can find, and what the operator is told of each."""

from typing import NamedTuple

from django.db.models import TextChoices

LONGEST_TALK_SECONDS = 4 * 3600


class LeakKind(TextChoices):
    SOLD_FOR_NOTHING = "sold_for_nothing", "Sold for nothing"
    BILLED_TWICE = "billed_twice", "Billed twice"
    LONG_CALL = "long_call", "Over 4 hours long"
    IMPOSSIBLE_LENGTH = "impossible_length", "Number of an impossible length"
    PRICED_DIFFERENTLY = "priced_differently", "Priced differently today"
    NEVER_CONNECTED = "never_connected", "Billed, but reached no carrier"
    BILLED_SHORT = "billed_short", "Transferred, and billed short"
    BILLED_NOWHERE = "billed_nowhere", "Given back, and now not billed at all"


class Wording(NamedTuple):
    cause: str
    repair: str
    reason: str  # offered as the one that the tenant sees beside the correction


WORDING: dict[str, Wording] = {
    LeakKind.SOLD_FOR_NOTHING: Wording(
        "Talk that left by a trunk, or cost you money, was free without a rate saying so.",
        "Price the calls again. Those that no rate matches need one first: a rate of 0 if they are meant to be free.",
        "The call was not charged",
    ),
    LeakKind.BILLED_TWICE: Wording(
        "Another billed call has the same number, start and length.",
        "Give back the price of each copy. Its record stays, so that its file cannot bill it again.",
        "The call was charged twice",
    ),
    LeakKind.LONG_CALL: Wording(
        "The switch may have missed the hang-up. The carrier's bill has the true length.",
        "Bill 4 hours, or the true talk time if you know it.",
        "The end of the call was not recorded",
    ),
    LeakKind.IMPOSSIBLE_LENGTH: Wording(
        "The country that was charged for has no numbers this long or short. A prefix may have passed for its code.",
        "Add any tech or outside-line prefix to the source, then price the calls again.",
        "The number was misread",
    ),
    LeakKind.PRICED_DIFFERENTLY: Wording(
        "Release 0.1.0 read the number or the direction in another way than this one does.",
        "Price the calls again. Those that no rate matches need one first.",
        "The number was misread",
    ),
    LeakKind.NEVER_CONNECTED: Wording(
        "Release 0.1.0 billed a message that the switch played, or talk with one of the tenant's own phones.",
        "Give back the price of each call.",
        "The call was not connected",
    ),
    LeakKind.BILLED_SHORT: Wording(
        "Release 0.1.0 billed only up to a transfer: a free row seems to go on with the call. The carrier's bill can "
        "confirm it.",
        "Bill each as one call, with the talk after the transfer.",
        "The call went on after a transfer",
    ),
    LeakKind.BILLED_NOWHERE: Wording(
        "This was given back as a copy of another call, whose import has since been undone.",
        "Bill it again, as it is now the only record of the call.",
        "The other charge for this call was taken back",
    ),
}
