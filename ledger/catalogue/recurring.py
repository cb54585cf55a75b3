"""Adding, changing and ending a tenant's recurring items."""

from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import Exists, F, OuterRef, Q
from django.utils import timezone

from billing_portal.errors import Conflict, Refusal
from billing_portal.money import to_micros
from ledger.accounts import locked_account
from ledger.catalogue.ahead import is_billed_ahead
from ledger.catalogue.price_rises import follow_rises
from ledger.catalogue.products import require_offered_to
from ledger.catalogue.rental_booking import ItemBooks, schedule_of
from ledger.catalogue.rental_terms import LARGEST_AMOUNT, Rental
from ledger.models import Account, ItemChange, Product, RecurringItem, Term
from ledger.models.products import SalesTerms
from ledger.months import DAY
from ledger.posting.booking import digest_of
from tenants.models import Tenant

YEARS_AWAY_AT_MOST = 10
MOST_CHANGES = 1000
UNFINISHED = Q(ends_on=None) | Q(uncharged_from__lte=F("ends_on"))


def add_recurring_item(
    tenant: Tenant,
    *,
    description: str = "",
    unit_price: Decimal | None = None,
    starts_on: date,
    quantity: int = 1,
    ends_on: date | None = None,
    timing: str = RecurringItem.Timing.ADVANCE,
    idempotency_key: str | None = None,
    product: Product | None = None,
    setup_fee: Decimal | None = None,
    minimum_term_months: int | None = None,
) -> RecurringItem:
    """What is not given comes from the product. A repeat with the same key gives the first item again."""
    check_days(starts_on, ends_on)
    asked = [description, quantity, None if unit_price is None else to_micros(unit_price), starts_on, ends_on, timing]
    further = [product and product.pk, None if setup_fee is None else to_micros(setup_fee), minimum_term_months]
    digest = digest_of(*asked, *(further if further != [None] * len(further) else ()))
    with locked_account(tenant.pk) as account:
        if idempotency_key and (earlier := tenant.recurring_items.filter(idempotency_key=idempotency_key).first()):
            if earlier.request_digest != digest:
                raise Conflict(
                    f"This idempotency key was already used for another item ({earlier.pk}). Send a new key.",
                    field="idempotency_key",
                )
            return earlier
        tenant.require_staying()
        own = {"unit_price": unit_price, "setup_fee": setup_fee, "minimum_term_months": minimum_term_months}
        terms = _terms_of(tenant, product, description, own)
        item = RecurringItem(
            tenant=tenant, quantity=quantity, starts_on=starts_on, ends_on=ends_on, timing=timing, **terms
        )
        item.uncharged_from, item.is_setup_due = starts_on, bool(item.setup_fee)
        item.idempotency_key, item.request_digest = idempotency_key, digest
        if item.term == Term.ONCE:
            item.ends_on, item.timing, item.minimum_term_months = starts_on, RecurringItem.Timing.ADVANCE, 0
        _check_new(item)
        item.save()
        if product:
            follow_rises(item)
        charge_recurring_items(account)
        item.refresh_from_db()
    return item


def change_recurring_item(
    item: RecurringItem, *, starts_on: date, quantity: int | None = None, unit_price: Decimal | None = None
) -> RecurringItem:
    """From that day, until a later change of the same figure. Asking for what holds on that day anyway does nothing."""
    if quantity is None and unit_price is None:
        raise Refusal("Give a new quantity, a new price or both.", field="quantity")
    if quantity is not None and quantity < 1:
        raise Refusal("Give a quantity of at least 1. For none, end the item.", field="quantity")
    check_days(starts_on, None)
    with locked_account(item.tenant_id) as account:
        item.refresh_from_db()
        if not item.starts_on <= starts_on <= (item.ends_on or date.max):
            until = f" to {item.ends_on}" if item.ends_on else ""
            raise Refusal(f"This item runs from {item.starts_on}{until}. Give one of its days.", field="starts_on")
        changes = list(item.changes.all())
        if len(changes) >= MOST_CHANGES:
            raise Refusal(f"An item takes at most {MOST_CHANGES:,} changes. End it, and add a new one.")
        before = schedule_of(item, changes).agreed_on(starts_on)
        after = Rental(quantity or before.quantity, before.unit_price if unit_price is None else unit_price)
        if after != before:
            most = max([after.quantity, *(each.quantity or 0 for each in changes)])
            _check_amount(most, max([after.unit_price, *(each.unit_price or Decimal(0) for each in changes)]))
            # A figure that is sent back as it stands must not hold out against an earlier change that comes later.
            changed = {name: new for name, new, old in zip(Rental._fields, after, before, strict=True) if new != old}
            item.changes.create(tenant_id=item.tenant_id, starts_on=starts_on, **changed)
            if "unit_price" in changed and item.product:
                item.has_own_price = after.unit_price != item.product.unit_price
                item.save(update_fields=["has_own_price"])
                follow_rises(item)
            charge_recurring_items(account)
        item.refresh_from_db()
    return item


def end_recurring_item(item: RecurringItem, ends_on: date, waives_leaving_charge: bool = False) -> RecurringItem:
    """Days after `ends_on` that were already charged are refunded, and an end within the minimum term is charged."""
    with locked_account(item.tenant_id) as account:
        item.refresh_from_db()
        _check_last_day(item.starts_on, ends_on)
        if item.ends_on and ends_on > item.ends_on:
            raise Refusal(f"This item ends on {item.ends_on}. To go on after that, add a new one.", field="ends_on")
        end_locked_item(account, item, ends_on, waives_leaving_charge)
        charge_recurring_items(account)
        item.refresh_from_db()
    return item


def end_locked_item(account: Account, item: RecurringItem, ends_on: date, waives_leaving_charge: bool) -> None:
    """A day before its first cancels it."""
    if max(ends_on, item.starts_on - DAY) != item.ends_on:
        books = ItemBooks(account, item)
        books.end(ends_on)
        if not waives_leaving_charge:
            books.charge_for_leaving()


def charge_recurring_items(account: Account) -> None:
    has_change_waiting = Exists(ItemChange.objects.filter(item=OuterRef("pk"), is_booked=False))
    items = RecurringItem.objects.filter(UNFINISHED | Q(has_change_waiting), tenant_id=account.tenant_id)
    if found := list(items.select_related("tenant").prefetch_related("changes").order_by("pk")):
        is_ahead = is_billed_ahead(account)
        for item in found:
            ItemBooks(account, item, is_ahead).catch_up()


def check_days(starts_on: date, ends_on: date | None) -> None:
    if abs(starts_on.year - timezone.now().year) > YEARS_AWAY_AT_MOST:
        raise Refusal(f"This is over {YEARS_AWAY_AT_MOST} years away. Check the year.", field="starts_on")
    _check_last_day(starts_on, ends_on)


def _terms_of(tenant: Tenant, product: Product | None, description: str, own: dict[str, Any]) -> dict[str, Any]:
    terms: dict[str, Any] = {}
    if product:
        # Locked, so that a price rise either finds this item or is found by it.
        product = Product.objects.select_for_update(no_key=True).get(pk=product.pk)
        require_offered_to(tenant, product)
        if not product.is_on_sale:
            raise Refusal(f"{product} is off sale. Choose another, or put it on sale again.", field="product_id")
        terms = {field.name: getattr(product, field.name) for field in SalesTerms._meta.fields}
        terms |= {"product": product, "description": product.name, "unit_price": product.unit_price}
        terms["has_own_price"] = own["unit_price"] not in (None, product.unit_price)
    terms |= {name: value for name, value in {**own, "description": description or None}.items() if value is not None}
    for name in ("description", "unit_price"):
        if name not in terms:
            raise Refusal("Give this, or a product to take it from.", field=name)
    return terms


def _check_new(item: RecurringItem) -> None:
    _check_amount(item.quantity, max(item.unit_price, item.setup_fee))
    if item.ends_on and item.minimum_term_ends_on and item.ends_on < item.minimum_term_ends_on:
        raise Refusal(
            f"Its minimum term runs to {item.minimum_term_ends_on}. End it later, or shorten the term.", field="ends_on"
        )


def _check_amount(quantity: int, unit_price: Decimal) -> None:
    if quantity * unit_price >= LARGEST_AMOUNT:
        raise Refusal("The monthly amount is too large. Check the quantity and the price.", field="unit_price")


def _check_last_day(starts_on: date, ends_on: date | None) -> None:
    if ends_on and not starts_on <= ends_on <= date(2100, 12, 31):
        raise Refusal(f"Give a last day between {starts_on} and the year 2100.", field="ends_on")
