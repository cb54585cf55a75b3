"""A dated rise in a product's price: whom it touches, scheduling it, and withdrawing it.

It books nothing itself. Each item gets a change that waits for its day, so no account is locked here.
"""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from billing_portal.errors import Conflict, Refusal
from billing_portal.money import MINOR_UNIT_PLACES
from ledger.catalogue.rental_booking import schedule_of
from ledger.catalogue.rental_terms import LARGEST_AMOUNT, period_around
from ledger.models import ItemChange, PriceRise, PriceRiseNotice, Product, RecurringItem, Term
from ledger.models.products import MONTHS_IN_TERM
from ledger.months import DAY

FURTHEST_AHEAD = timedelta(days=731)
State = PriceRiseNotice.State


@dataclass(frozen=True)
class RaisedItem:
    item: RecurringItem
    starts_on: date
    quantity: int
    old_price: Decimal
    new_price: Decimal

    @property
    def more_a_term(self) -> Decimal:
        return self.quantity * (self.new_price - self.old_price)


@dataclass(frozen=True)
class RisePreview:
    rise: PriceRise
    touched: list[RaisedItem]
    own_prices_left: int

    @property
    def tenant_count(self) -> int:
        return len({each.item.tenant_id for each in self.touched})

    @property
    def more_a_month(self) -> Decimal:
        more = sum((each.more_a_term for each in self.touched), Decimal(0))
        return round(more / MONTHS_IN_TERM.get(self.rise.product.term, 1), 6)


def preview_price_rise(rise: PriceRise) -> RisePreview:
    """For one that is not saved. Nothing is stored."""
    product, today = rise.product, timezone.localdate()
    if (rise.amount is None) == (rise.percent is None) or not (rise.amount or rise.percent):
        raise Refusal("Give either an amount or a percentage, above 0.", field="amount")
    if not today <= rise.starts_on <= today + FURTHEST_AHEAD:
        raise Refusal(
            "Give a day from today up to two years ahead. To correct the past, change the item.", field="starts_on"
        )
    if coming := product.price_rises.coming().first():
        raise Conflict(f"{product} already rises on {coming.starts_on}. Withdraw that rise, or wait for it.")
    if product.price_rises.filter(is_in_force=True, starts_on=rise.starts_on).exists():
        raise Conflict(f"{product} has already risen on {rise.starts_on}. Choose a later day.", field="starts_on")
    rise.old_price, rise.new_price = product.unit_price, _raised(product.unit_price, 1, rise)
    items = product.items.filter(Q(ends_on=None) | Q(ends_on__gte=rise.starts_on)).select_related("tenant")
    found = [_raised_item(item, rise) for item in items.prefetch_related("changes").order_by("tenant__name", "pk")]
    reached = [each for each in found if each]
    touched = [each for each in reached if rise.includes_own_prices or not each.item.has_own_price]
    return RisePreview(rise, touched, len(reached) - len(touched))


@transaction.atomic
def schedule_price_rise(rise: PriceRise) -> RisePreview:
    rise.product = Product.objects.select_for_update(no_key=True).get(pk=rise.product_id)
    preview = preview_price_rise(rise)
    rise.save()
    ItemChange.objects.bulk_create(_change_for(each, rise) for each in preview.touched)
    if rise.notifies:
        tenant_ids = sorted({each.item.tenant_id for each in preview.touched})
        PriceRiseNotice.objects.bulk_create(PriceRiseNotice(rise=rise, tenant_id=pk) for pk in tenant_ids)
    start_due_rises()
    rise.refresh_from_db()
    return preview


@transaction.atomic
def withdraw_price_rise(rise: PriceRise) -> PriceRise:
    """Whoever was told of it is told that it is withdrawn."""
    Product.objects.select_for_update(no_key=True).get(pk=rise.product_id)
    rise.refresh_from_db()
    if rise.is_withdrawn:
        return rise
    if rise.is_in_force or any(rise.changes.select_for_update().values_list("is_booked", flat=True)):
        raise Refusal("This rise has begun, so it cannot be withdrawn. Change the price of each item instead.")
    rise.changes.all().delete()
    rise.notices.exclude(state=State.SENT).delete()
    told = list(rise.notices.values_list("tenant_id", flat=True))
    PriceRiseNotice.objects.bulk_create(PriceRiseNotice(rise=rise, tenant_id=pk, is_withdrawal=True) for pk in told)
    rise.is_withdrawn = True
    rise.save(update_fields=["is_withdrawn"])
    return rise


def start_due_rises() -> None:
    """Moves the list prices. Items follow by their own tenants' clocks."""
    due = PriceRise.objects.coming().filter(starts_on__lte=timezone.localdate(timezone=timezone.get_default_timezone()))
    for rise in due.order_by("product_id"):
        with transaction.atomic():
            product = Product.objects.select_for_update(no_key=True).get(pk=rise.product_id)
            if due.filter(pk=rise.pk).update(is_in_force=True):
                product.unit_price = rise.new_price
                product.save(update_fields=["unit_price"])


def follow_rises(item: RecurringItem) -> None:
    """After an item was sold or its price was changed: the rises that it has yet to meet start from that price."""
    rises = PriceRise.objects.filter(product_id=item.product_id or 0)
    waiting = item.changes.filter(rise__isnull=False, is_booked=False)
    ahead = list(rises.filter(Q(pk__in=rises.coming()) | Q(pk__in=waiting.values("rise_id"))).order_by("starts_on"))
    waiting.delete()
    for rise in ahead:
        is_spared = (item.has_own_price and not rise.includes_own_prices) or item.changes.filter(rise=rise).exists()
        if not is_spared and (touched := _raised_item(item, rise)):
            _change_for(touched, rise).save()
            if rise.notifies:
                PriceRiseNotice.objects.get_or_create(rise=rise, tenant_id=item.tenant_id, is_withdrawal=False)


def items_raised_by(rise: PriceRise, changes: list[ItemChange]) -> list[RaisedItem]:
    """What these changes of a scheduled rise do."""
    touched = []
    for change in changes:
        item = change.item
        others = [each for each in item.changes.all() if each.rise_id != rise.pk]
        quantity, old_price = schedule_of(item, others).agreed_on(change.starts_on)
        touched.append(RaisedItem(item, change.starts_on, quantity, old_price, change.unit_price or Decimal(0)))
    return touched


def _raised_item(item: RecurringItem, rise: PriceRise) -> RaisedItem | None:
    starts_on = max(rise.starts_on, item.starts_on)
    if item.term != Term.MONTH:
        # A quarter or a year that has begun, or is paid for, keeps its price.
        starts_on = max(starts_on, item.uncharged_from)
        period = period_around(starts_on, item.term, item.starts_on)
        starts_on = starts_on if period.first == starts_on else period.last + DAY
    if starts_on > (item.ends_on or date.max):
        return None
    quantity, price = schedule_of(item, list(item.changes.all())).agreed_on(starts_on)
    raised = _raised(price, quantity, rise)
    return RaisedItem(item, starts_on, quantity, price, raised) if raised != price else None


def _raised(price: Decimal, quantity: int, rise: PriceRise) -> Decimal:
    """A percentage is rounded half up to the currency's places, or to the old price's if it has more."""
    places = max(MINOR_UNIT_PLACES[rise.product.currency], len(f"{price.normalize():f}".partition(".")[2]))
    by_percent = (price * (rise.percent or 0) / 100).quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)
    raised = price + (rise.amount or by_percent)
    if raised * quantity >= LARGEST_AMOUNT:
        raise Refusal("This would make a price too large. Check the figure.", field="amount")
    return raised


def _change_for(touched: RaisedItem, rise: PriceRise) -> ItemChange:
    item = touched.item
    return ItemChange(
        tenant_id=item.tenant_id, item=item, starts_on=touched.starts_on, unit_price=touched.new_price, rise=rise
    )
