"""A rate's conditions and terms in a few words, for previews, notices and reports."""

from billing_portal.languages import say, style
from billing_portal.money import amount_text
from rating.deckfiles import DeckRow
from rating.deckfiles.answers import listed
from rating.decks.rows import first_price
from rating.scopes import INBOUND


def conditions_of(row: DeckRow) -> str:
    parts = [
        say("inbound") if row.direction == INBOUND else "",
        say("short code") if row.is_short_code else "",
        say("from callers {prefixes}", prefixes=listed(row.origin_prefixes)) if row.origin_prefixes else "",
        row.time_band,
    ]
    return ", ".join(filter(None, parts))


def other_terms_of(row: DeckRow) -> str:
    amounts = {
        say("first increment at"): None if first_price(row) == row.cost_per_minute else row.first_cost_per_minute,
        say("intrastate"): row.intrastate_cost_per_minute,
        say("indeterminate"): row.indeterminate_cost_per_minute,
        say("at least"): row.minimum_charge,
        say("at most"): row.maximum_charge,
    }
    parts = [f"{name} {style().number(amount_text(amount))}" for name, amount in amounts.items() if amount is not None]
    return ", ".join([*parts, say("free up to {seconds} s", seconds=row.grace_seconds)] if row.grace_seconds else parts)


def increments_of(row: DeckRow) -> str:
    return "per call" if row.per_call else f"{row.first_increment or row.billing_increment}/{row.billing_increment}"
