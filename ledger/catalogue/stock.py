"""Loading ranges of numbers into the stock, and letting a released number rest."""

from collections.abc import Sequence
from datetime import timedelta
from decimal import Decimal
from typing import NamedTuple

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from billing_portal.errors import Conflict, Refusal
from billing_portal.ui.formats import day
from ledger.catalogue.number_reading import read_number
from ledger.models import NumberAssignment, StockedNumber, StockState
from ledger.models.stock import USUAL_REST_DAYS
from rating.models import Supplier
from tenants.models import AuditEntry

MOST_IN_A_RANGE = 10_000


class Loaded(NamedTuple):
    added: int
    changed: int
    unchanged: int
    doubts: Sequence[str]


def numbers_from(first: str, last: str = "") -> list[str]:
    """Both are included, and written with their country code."""
    low, high = _digits(first, "first"), _digits(last or first, "last")
    if len(low) != len(high) or high < low:
        raise Refusal("Give a last number that is as long as the first, and not below it.", field="last")
    if (count := int(high) - int(low) + 1) > MOST_IN_A_RANGE:
        raise Refusal(f"These are {count:,} numbers. Give at most {MOST_IN_A_RANGE:,} at a time.", field="last")
    return [str(number) for number in range(int(low), int(high) + 1)]


@transaction.atomic
def load_range(
    first: str,
    last: str = "",
    *,
    supplier: Supplier | None = None,
    monthly_cost: Decimal = Decimal(0),
    currency: str = "",
    rest_days: int = USUAL_REST_DAYS,
) -> Loaded:
    """Numbers that are in stock already take these terms. Without a currency, the cost is in the supplier's."""
    numbers, currency = numbers_from(first, last), currency or (supplier.deck.currency if supplier else "")
    if monthly_cost and not currency:
        raise Refusal("Give the currency of the cost, or a supplier to take it from.", field="currency")
    terms = {"supplier": supplier, "monthly_cost": monthly_cost, "currency": currency, "rest_days": rest_days}
    stored = StockedNumber.objects.filter(number__in=numbers)
    known = set(stored.values_list("number", flat=True))
    changed = stored.exclude(**terms).update(**terms)
    if new := [StockedNumber(number=number, **terms) for number in numbers if number not in known]:
        StockedNumber.objects.bulk_create(new, batch_size=2000, ignore_conflicts=True)
        said = {"first": numbers[0], "last": numbers[-1], "added": len(new), "supplier": supplier and supplier.name}
        AuditEntry.record("loaded a range from", stored.get(number=numbers[0]), after=terms | said)
    return Loaded(len(new), changed, len(known) - changed, read_number(first, None).doubts)


@transaction.atomic
def remove_range(first: str, last: str = "") -> int:
    """For numbers that went back to the supplier, or were ported away. Their assignments stay on record."""
    stored = StockedNumber.objects.filter(number__in=numbers_from(first, last))
    if used := stored.in_state(StockState.ASSIGNED).order_by("number").first():
        raise Conflict(f"{used} is assigned to {used.holder_name}. Release it first, or leave it out.", field="first")
    if not (count := stored.delete()[0]):
        raise Refusal("None of these numbers is in stock. Check the range.", field="first")
    return count


def end_rest(stocked: StockedNumber) -> None:
    if StockedNumber.objects.in_state(StockState.RESTING).filter(pk=stocked.pk).exists():
        StockedNumber.objects.filter(pk=stocked.pk).update(rest_ended_at=timezone.now())


def refuse_while_resting(new: NumberAssignment) -> None:
    """A new customer would get the old one's calls. Whoever had the number last may have it back."""
    if new.wholesale and not new.wholesale.is_for_one_customer:
        return  # It never came back to the stock: a reseller kept it.
    if not (stocked := StockedNumber.objects.filter(number=new.number).first()):
        return
    earlier = NumberAssignment.objects.filter(number=new.number, ends_at__lte=new.starts_at)
    last = earlier.exclude(ends_at=F("starts_at")).order_by("-ends_at", "-pk").first()
    if not (last and last.ends_at) or last.tenant_id == new.tenant_id:
        return
    until = last.ends_at + timedelta(days=stocked.rest_days)
    if new.starts_at < until and not (stocked.rest_ended_at and stocked.rest_ended_at >= last.ends_at):
        raise Conflict(
            f"{new} was released, and rests until {day(until)}. Choose another, or end its rest in the stock.",
            field="number",
        )


def _digits(number: str, field: str) -> str:
    try:
        return read_number(number, None).digits
    except Refusal as refusal:
        raise Refusal(refusal.message, field=field) from None
