"""Runs a check of a supplier's bill, and keeps what it finds."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from decimal import Decimal
from itertools import islice
from typing import IO, Any
from zoneinfo import ZoneInfo

from django.conf import settings
from django.db import transaction

from billing_portal.money import amount_text
from cdrs.intake.files.mappings import CAN_BE_ASKED, open_call_file
from reports.models import Difference, Reconciliation
from reports.reconciliation.comparison import compare, read_bill
from reports.reconciliation.currency import settle_currency
from reports.reconciliation.verdicts import DISPUTED, Finding, Verdict

REFUSED_ROWS_KEPT = 200


@dataclass
class _Total:
    calls: int = 0
    charged: Decimal = Decimal(0)
    at_stake: Decimal = Decimal(0)
    unpriced: int = 0  # calls whose stake, or whose agreed price, is not known

    def as_json(self) -> dict[str, Any]:
        return vars(self) | {"charged": amount_text(self.charged), "at_stake": amount_text(self.at_stake)}


def reading_options(check: Reconciliation) -> dict[str, str]:
    # A wrong zone only shifts their clock, which the comparison finds, so there is no need to ask for it.
    return {"default_timezone": settings.TIME_ZONE, **check.options}


def check_bill(check: Reconciliation, file: IO[bytes], *, can_be_asked: bool = False) -> None:
    """Saves `check` with its report and differences, in place of any from an earlier try."""
    with open_call_file(file, reading_options(check) | {CAN_BE_ASKED: can_be_asked}, name=check.name) as calls:
        bill = read_bill(calls.rows)
    warnings = list(calls.warnings)
    if any(leg.cost is not None for leg in bill.legs):
        can_compare_prices, notes = settle_currency(check, file, calls.columns or "")
        warnings += notes
        for leg in () if can_compare_prices else bill.legs:
            leg.cost = None
    zone = calls.timezone or "UTC"
    comparison = compare(bill, check.supplier, ZoneInfo(zone), check.options.get("country", ""))
    totals = {verdict: _Total() for verdict in Verdict}
    with transaction.atomic():
        check.save()
        check.differences.all().delete()
        differences = _differences(check, comparison.findings, totals)
        while batch := list(islice(differences, 2000)):
            Difference.objects.bulk_create(batch)
        check.status, check.asked = Reconciliation.Status.DONE, None
        check.report = {
            "currency": check.supplier.deck.currency,
            "from": comparison.starts_at.isoformat(),
            "to": comparison.ends_at.isoformat(),
            "timezone": zone,
            "offset_seconds": comparison.clock.offset_seconds,
            "timed_from_dialling": comparison.clock.from_dialling,
            "has_prices": any(leg.cost is not None for leg in bill.legs),
            "charged": amount_text(sum((total.charged for total in totals.values()), Decimal(0))),
            "disputed": amount_text(sum((totals[verdict].at_stake for verdict in DISPUTED), Decimal(0))),
            "verdicts": {verdict.value: total.as_json() for verdict, total in totals.items()},
            "uncharged_rows": bill.uncharged,
            "refused_rows": len(bill.refused),
            "refused": [{"line": row.line, "reason": row.reason} for row in bill.refused[:REFUSED_ROWS_KEPT]],
            "warnings": warnings,
            "columns": calls.columns,
            "fingerprint": calls.fingerprint,
        }
        check.save()


def _differences(
    check: Reconciliation, findings: Iterable[Finding], totals: dict[Verdict, _Total]
) -> Iterator[Difference]:
    for verdict, theirs, ours, charged, agreed, at_stake in findings:
        total = totals[verdict]
        total.calls += 1
        total.charged += charged or 0
        total.at_stake += at_stake or 0
        total.unpriced += at_stake is None or agreed is None
        if verdict is not Verdict.AGREES and (shown := theirs or ours):
            yield Difference(
                reconciliation=check,
                verdict=verdict,
                their_line=theirs.reference if theirs else None,
                call_id=ours.reference if ours else None,
                started_at=datetime.fromtimestamp(shown.start, UTC),
                caller_number=shown.caller,
                destination_number=shown.number,
                their_seconds=theirs.seconds if theirs else None,
                our_seconds=ours.seconds if ours else None,
                charged=charged,
                agreed=agreed,
                at_stake=at_stake,
            )
