"""Our own layout, which reads back to the same rows without a question."""

from collections.abc import Sequence
from datetime import UTC, datetime

from billing_portal.tables import Cell, normalise_header
from rating.deckfiles.further_terms import GRACE, INDETERMINATE, INTRASTATE, MAXIMUM, MINIMUM
from rating.deckfiles.results import ACTIVE, BLOCKED, DELETED, INACTIVE, DeckRow

EXPORT_HEADER = (
    "Prefix",
    "Destination",
    "Cost per minute",
    "First increment",
    "Billing increment",
    "First cost per minute",
    "Connect fee",
    "Currency",
    "Status",
    "Effective from",
    "Effective to",
    "Origin prefixes",
    "Time band",
    "Direction",
    "Short code",
)
# These follow only in a file where some row has one.
FURTHER_COLUMNS = {
    MINIMUM: "Minimum charge",
    MAXIMUM: "Maximum charge",
    GRACE: "Grace seconds",
    INTRASTATE: "Intrastate cost per minute",
    INDETERMINATE: "Indeterminate cost per minute",
}


def further_terms_of(rows: Sequence[DeckRow]) -> list[str]:
    usual = DeckRow._field_defaults
    return [term for term in FURTHER_COLUMNS if any(getattr(row, term) != usual[term] for row in rows)]


def export_row(row: DeckRow, currency: str = "", further_terms: Sequence[str] = ()) -> list[Cell]:
    return [
        row.prefix,
        row.destination,
        row.cost_per_minute,
        60 if row.per_call else row.first_increment,
        0 if row.per_call else row.billing_increment,
        row.first_cost_per_minute,
        row.connect_fee,
        currency,
        row.status.lower() if row.status.lower() in (ACTIVE, BLOCKED, DELETED) else INACTIVE,
        _moment(row.effective_from),
        _moment(row.effective_to),
        "; ".join(row.origin_prefixes),
        row.time_band,
        row.direction,
        "yes" if row.is_short_code else "no",
        *(getattr(row, term) for term in further_terms),
    ]


def is_our_export(titles: list[str]) -> bool:
    return set(map(normalise_header, titles)) >= set(map(normalise_header, EXPORT_HEADER))


def _moment(moment: datetime | None) -> str:
    return moment.astimezone(UTC).isoformat() if moment else ""
