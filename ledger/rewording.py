"""Entries and lines are stored in English. This gives their words in the language being spoken.

What has facts is worded anew from them. The few sentences that are stored without any are recognised by their
pattern. Whatever is left was written by a person, and stays as it is.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import datetime
from functools import cache, partial

from billing_portal.languages import ENGLISH, say, speaking, spoken, style, translatable
from billing_portal.ui.formats import day, long_day, month
from ledger.models import CostType, Kind
from ledger.wording import Facts, LineKind, describe, plan_text

STORED_SENTENCES = (
    translatable("Your account is closed."),
    translatable("Its last day of service was {day}."),
    translatable("Tax is charged on top-ups, and not again here."),
    translatable("Exempt from tax."),
    translatable("Reverse charge: the customer accounts for the tax."),
    translatable("Another {amount} of this top-up went to earlier invoices, and bears no tax here."),
    translatable("Left to pay on invoice {name} of {day}"),
    translatable("Monthly credit"),
    translatable("Included in the plan"),
    translatable("Balance brought over"),
    translatable("Written off"),
    translatable("Credit notes"),
    translatable("Payments, less tax"),
    translatable("Usage and charges"),
    translatable("Closing balance"),
    translatable("Top-up by bank transfer"),
    translatable("Top-up, Stripe {number}"),
    translatable("Late fee for {number}"),
    translatable("Tax of {number}"),
    translatable("Unpaid on {name}"),
    translatable("Given back on {number}"),
    translatable("Credited by {number}"),
    translatable("Given back before, on call {number}"),
    translatable("Reversal of payment {name}"),
    translatable("The part of {number} that Paddle's credit covered"),
    translatable("{name} was cancelled"),
    translatable("{name} was released before its month from {long_day}"),
    translatable("For late usage in {month}"),
    translatable("Carried over from {month}"),
    translatable("Less carried over from {month}"),
    translatable("Unused in {month}"),
)
# These begin with a word that is a label elsewhere.
_COMPOSED = (
    translatable("Invoice {number}"),
    translatable("Credit note {number}"),
    translatable("Tax receipt {number}"),
    translatable("Statement {number}"),
    translatable("Number {number}"),
    translatable("Number renewal {number}"),
    translatable("{number} for {name} (#{id})"),
    translatable("Number {number} for {name} (#{id})"),
    translatable("Number renewal {number} for {name} (#{id})"),
)
_LABELS = frozenset((*Kind.labels, *CostType.labels))
_PLAN_USES = ("", "unused", "fair use for", "unused fair use for")
_LONGEST_SENTENCE = 300


def _parsed(pattern: str, write: Callable[[datetime], str]) -> Callable[[str], str]:
    return lambda text: write(datetime.strptime(f"{text}Z", f"{pattern}%z"))


_VALUES: dict[str, tuple[str, Callable[[str], str]]] = {
    "day": (r"\d{1,2} [A-Z][a-z]{2} \d{4}", _parsed("%d %b %Y", lambda at: day(at.date()))),
    "long_day": (r"\d{1,2} [A-Z][a-z]+ \d{4}", _parsed("%d %B %Y", long_day)),
    "month": (r"[A-Z][a-z]+ \d{4}", _parsed("%B %Y", month)),
    "amount": (r"[-\d,.]+ [A-Z]{3}", lambda text: style().number(text)),
    "number": (r"(?=\S*\d)[^\s,:]+", str),
    "id": (r"\d+", str),
    "name": (r"[^:]+", str),
}


def reworded(text: str, facts: Facts | None = None, currency: str = "") -> str:
    if not text or spoken() == ENGLISH:
        return text
    for wording in _wordings(facts or {}, currency):
        with speaking(ENGLISH):
            is_ours = wording() == text
        if is_ours:
            return wording()
    label, _, rest = text.partition(": ")
    if rest and label in _LABELS:
        return say("{name}: {text}", name=say(label), text=reworded(rest, facts, currency))
    if sentence := _recognised(text):
        return sentence
    if rest and (sentence := _recognised(label)):
        return say("{name}: {text}", name=sentence, text=rest)
    return "".join(_recognised(part) or part for part in re.split(r"((?<=\.) |, (?=[^a-z]))", text))


def _wordings(facts: Facts, currency: str) -> Iterator[Callable[[], str]]:
    """The ways in which an entry with these facts may have been described."""
    if facts.get("line") == LineKind.SEVERAL:
        yield from _wordings(facts["parts"][0], currency)
    elif "plan_kind" in facts:
        # A line's quantity is that of all its entries, of which each named its own.
        seats = (facts["quantity"] // entries for entries in range(1, 51) if facts["quantity"] % entries == 0)
        yield from (partial(plan_text, {**facts, "quantity": each}, use) for each in seats for use in _PLAN_USES)
    elif facts.get("line") in list(LineKind):
        yield partial(describe, facts, currency)


def _recognised(text: str) -> str | None:
    if text in _LABELS:
        return say(text)
    if len(text) > _LONGEST_SENTENCE:
        return None
    # Someone's own words may look like a day and be none.
    with suppress(ValueError):
        if re.fullmatch(_VALUES["day"][0], text):
            return _VALUES["day"][1](text)
        for sentence, pattern in _patterns():
            if found := pattern.fullmatch(text):
                return say(sentence, **{name: _VALUES[name][1](value) for name, value in found.groupdict().items()})
    return None


@cache
def _patterns() -> list[tuple[str, re.Pattern[str]]]:
    def pattern(sentence: str) -> str:
        return re.sub(r"\\\{(\w+)\\\}", lambda name: f"(?P<{name[1]}>{_VALUES[name[1]][0]})", re.escape(sentence))

    return [(sentence, re.compile(pattern(sentence))) for sentence in (*STORED_SENTENCES, *_COMPOSED)]
