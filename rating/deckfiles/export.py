"""Our own layout, which reads back to the same rows without a question."""

from datetime import UTC, datetime

from billing_portal.tables import Cell, normalise_header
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


def export_row(row: DeckRow, currency: str = "") -> list[Cell]:
    return [
        row.prefix,
        row.destination,
        row.cost_per_minute,
        row.first_increment,
        row.billing_increment,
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
    ]


def is_our_export(titles: list[str]) -> bool:
    return set(map(normalise_header, titles)) >= set(map(normalise_header, EXPORT_HEADER))


def _moment(moment: datetime | None) -> str:
    return moment.astimezone(UTC).isoformat() if moment else ""
