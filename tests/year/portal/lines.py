"""A document's lines as the API gives them, added up under the model's headings."""

import re
from collections import defaultdict
from datetime import date
from fractions import Fraction

from tests.year.model.lines import MARKED_WHEN_LATE, Heading, Sum

WAYS = {"call_pstn_outgoing": "outgoing", "call_pstn_incoming": "incoming", "call_extension": "internal"}


def by_heading(lines):
    sums = defaultdict(Sum)
    for line in lines:
        usage = (line["quantity"] or 0, line["seconds"] or 0) if line["section"] in ("calls", "usage") else ()
        sums[Heading(line["section"], _name(line), _month(line))].add(Fraction(line["amount"]), *usage)
    return dict(sums)


def _name(line):
    facts = line["facts"]
    if facts["line"] == "call":
        destination = re.sub(r" \(#\d+\)$", "", facts.get("destination", ""))
        return f"{WAYS[facts['cost_type']]} {destination}"
    return "" if line["section"] in ("usage", "adjustments", "top_up") else facts.get("name", "").partition(" for ")[0]


def _month(line):
    if line["section"] in MARKED_WHEN_LATE and line["earlier_month"]:
        return date.fromisoformat(f"{line['earlier_month']}-01")
    return date.fromisoformat(line["facts"]["month"]) if "month" in line["facts"] else None
