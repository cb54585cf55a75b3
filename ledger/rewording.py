"""Entries and lines are stored in English. This gives their words in the language being spoken.

What has facts is worded anew from them. The few sentences that are stored without any are recognised by their
pattern. Whatever is left was written by a person, and stays as it is.
"""

import re
from collections.abc import Callable, Iterator
from functools import partial

from billing_portal.languages import ENGLISH, say, speaking, spoken, translatable
from billing_portal.languages.stored import recognised
from ledger.models import CostType, Kind
from ledger.wording import Facts, LineKind, describe, plan_text

STORED_SENTENCES = (
    translatable("Your account is closed."),
    translatable("Its last day of service was {day}."),
    translatable("Tax is charged on top-ups, and not again here."),
    translatable("Exempt from tax."),
    translatable("Reverse charge: the customer accounts for the tax."),
    translatable("Outside the scope of the seller's tax."),
    translatable("Another {amount} of this top-up went to earlier invoices, and bears no tax here."),
    translatable("Left to pay on invoice {name} of {day}"),
    translatable("Part of {number}"),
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
    translatable("{number} for {name} (#{number2})"),
    translatable("Number {number} for {name} (#{number2})"),
    translatable("Number renewal {number} for {name} (#{number2})"),
)
_SENTENCES = (*STORED_SENTENCES, *_COMPOSED, "{day}")
_LABELS = frozenset((*Kind.labels, *CostType.labels))
_PLAN_USES = ("", "unused", "fair use for", "unused fair use for")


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
    return "".join(_recognised(part) or part for part in re.split(r"((?<=\.) |, )", text))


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
    return say(text) if text in _LABELS else recognised(text, _SENTENCES)
