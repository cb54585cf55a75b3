"""Giving and ending a tenant's discounts and its minimum spend."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import TypeVar

from django.db.models import F, Q

from billing_portal.errors import Conflict, Refusal
from ledger.catalogue.discounts.settling import reopen, settling
from ledger.catalogue.products import require_offered_to
from ledger.catalogue.recurring import check_days
from ledger.models import AppliesTo, Discount, MinimumSpend, Product
from ledger.months import DAY
from ledger.wording import figure
from tenants.models import Tenant

MOST_TIERS = 20
MOST_DISCOUNTS_AT_ONCE = 20

Agreed = TypeVar("Agreed", Discount, MinimumSpend)


def add_discount(
    tenant: Tenant,
    *,
    description: str,
    starts_on: date,
    ends_on: date | None = None,
    percent: Decimal | None = None,
    amount: Decimal | None = None,
    tiers: Sequence[Mapping[str, Decimal]] = (),
    applies_to: str = AppliesTo.EVERYTHING,
    product: Product | None = None,
) -> Discount:
    """Months that are over get it at once, and the others when they are billed."""
    check_days(starts_on, ends_on)
    if [percent is not None, amount is not None, bool(tiers)].count(True) != 1 or not (percent or amount or tiers):
        raise Refusal("Give one of a percentage, an amount a month or volume tiers, above 0.", field="percent")
    if tiers and (product or applies_to not in (AppliesTo.EVERYTHING, AppliesTo.CALLS)):
        raise Refusal("Volume tiers apply to calls. Choose calls, or give a percentage.", field="applies_to")
    if product:
        require_offered_to(tenant, product)
        if applies_to in (AppliesTo.CALLS, AppliesTo.USAGE):
            raise Refusal("A product has no calls or usage. Leave out the product, or this.", field="applies_to")
    discount = Discount(
        tenant=tenant,
        description=description,
        starts_on=starts_on,
        ends_on=ends_on,
        percent=percent,
        amount=amount,
        tiers=_checked_tiers(tiers),
        applies_to=AppliesTo.CALLS if tiers else applies_to,
        product=product,
        product_name=product.name if product else "",
    )
    with settling([tenant]):
        others = tenant.discounts.filter(_overlaps(discount))
        if others.filter(description=description).exists():
            raise Conflict(
                f"{tenant.name} has a discount of this name on those days. End it, or choose another name.",
                field="description",
            )
        if others.count() >= MOST_DISCOUNTS_AT_ONCE:
            raise Refusal(f"A tenant has at most {MOST_DISCOUNTS_AT_ONCE} discounts at a time. End one first.")
        discount.save()
        reopen(tenant, starts_on)
    return discount


def add_minimum_spend(
    tenant: Tenant,
    *,
    amount: Decimal,
    starts_on: date,
    ends_on: date | None = None,
    applies_to: str = AppliesTo.EVERYTHING,
) -> MinimumSpend:
    check_days(starts_on, ends_on)
    tenant.require_staying()
    if amount <= 0:
        raise Refusal("Give an amount above 0.", field="amount")
    minimum = MinimumSpend(tenant=tenant, amount=amount, starts_on=starts_on, ends_on=ends_on, applies_to=applies_to)
    with settling([tenant]):
        if tenant.minimum_spends.filter(_overlaps(minimum)).exists():
            raise Conflict(f"{tenant.name} has a minimum spend on those days. End that first.", field="starts_on")
        minimum.save()
        reopen(tenant, starts_on)
    return minimum


def end_agreement(agreement: Agreed, ends_on: date) -> Agreed:
    """What was booked for later days is undone. A day before its first cancels it."""
    with settling([agreement.tenant]):
        agreement.refresh_from_db()
        if ends_on > min(agreement.last_day, date(2100, 12, 31)):
            last = agreement.ends_on or "31 December 2100 at the latest"
            raise Refusal(f"This ends on {last}. To go on after that, add a new one.", field="ends_on")
        cut_short(agreement, ends_on)
    return agreement


def cancel_agreement(agreement: Agreed) -> Agreed:
    return end_agreement(agreement, agreement.starts_on - DAY)


def cut_short(agreement: Discount | MinimumSpend, ends_on: date) -> None:
    """Call it inside `settling`."""
    agreement.ends_on = max(ends_on, agreement.starts_on - DAY)
    agreement.save(update_fields=["ends_on"])
    reopen(agreement.tenant, agreement.ends_on)


def _overlaps(agreement: Discount | MinimumSpend) -> Q:
    has_days_left = Q(ends_on=None) | Q(ends_on__gte=agreement.starts_on) & Q(ends_on__gte=F("starts_on"))
    return has_days_left & Q(starts_on__lte=agreement.last_day)


def _checked_tiers(tiers: Sequence[Mapping[str, Decimal]]) -> list[dict[str, str]]:
    steps = sorted((tier["from_amount"], tier["percent"]) for tier in tiers)
    if len(steps) > MOST_TIERS:
        raise Refusal(f"A discount has at most {MOST_TIERS} tiers. Leave some out.", field="tiers")
    if len(dict(steps)) < len(steps):
        raise Refusal("Two tiers start at the same amount. Keep one.", field="tiers")
    if not all(start >= 0 and 0 <= percent <= 100 for start, percent in steps):
        raise Refusal("A tier starts at 0 or more, and gives from 0 to 100 percent. Correct it.", field="tiers")
    return [{"from_amount": figure(start), "percent": figure(percent)} for start, percent in steps]
