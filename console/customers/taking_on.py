"""Taking on a customer in one step: all of it is stored, or none."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from django.db import transaction
from django.utils import timezone

from billing_portal.errors import Refusal
from invoices.documents.billing_details import billing_warnings, change_billing_details
from invoices.documents.drafting import draft_invoices
from invoices.documents.periods import Period
from invoices.documents.presentation import present
from invoices.models import BillingRun, Invoice, TaxTreatment
from ledger.catalogue.assignments import assign_number
from ledger.catalogue.forecast import book_as_if_over
from ledger.catalogue.number_reading import read_number
from ledger.catalogue.plans import subscribe
from ledger.catalogue.recurring import add_recurring_item
from ledger.models import Entry, Plan
from ledger.months import add_months, start_of_day
from rating.decks.sharing import assign_deck
from rating.models import Deck
from tenants import people
from tenants.changing import change_tenant, new_tenant
from tenants.models import Role, Seller, Tenant, User

MOST_PRODUCTS = 20
MOST_NUMBERS = 50
TAX_TREATMENTS = [each for each in TaxTreatment.choices if each[0] != TaxTreatment.OWN_RATES]


@dataclass(frozen=True)
class Order:
    """What the customer is to have, in values that have been validated one by one."""

    seller: Seller
    tenant: Mapping[str, Any]  # as `change_tenant` takes them
    billing: Mapping[str, Any] = field(default_factory=dict)  # of its `BillingProfile`
    starts_on: date | None = None  # else today
    deck: Deck | None = None
    markup_percent: Decimal = Decimal(0)
    plan: Plan | None = None
    seats: int | None = None
    products: Sequence[Mapping[str, Any]] = ()  # as `add_recurring_item` takes them
    numbers: Sequence[str] = ()
    user: Mapping[str, Any] | None = None  # email, and perhaps name and role
    is_by_reseller: bool = False  # who can give out only the numbers that it has


class FirstInvoice(NamedTuple):
    """As it will be without any calls. The draft itself is not stored."""

    draft: Invoice
    document: dict[str, Any]


class TakenOn(NamedTuple):
    tenant: Tenant
    first_invoice: FirstInvoice | None
    user: User | None
    password_link: str
    warnings: list[str]


@transaction.atomic
def take_on(order: Order, *, dry_run: bool = False) -> TakenOn:
    """A dry run does the same and takes it back, so that what is shown beforehand is what happens."""
    tenant = change_tenant(new_tenant(order.seller), order.tenant)
    today = timezone.localdate(timezone=tenant.zone)
    starts_on = order.starts_on or today
    if not add_months(today, -12) <= starts_on <= add_months(today, 12):
        raise Refusal("This is over a year away. Check the year.", field="starts_on")
    if order.billing:
        change_billing_details(tenant, order.billing)
    if order.deck:
        with _about("deck"):
            assign_deck(tenant, order.deck, order.markup_percent)
    if order.plan:
        with _about("plan"):
            subscribe(tenant, order.plan, starts_on=starts_on, seats=order.seats)
    with _about("products"):
        for wanted in order.products:
            add_recurring_item(tenant, starts_on=starts_on, **wanted)
    user, link = _invite(tenant, order.user) if order.user else (None, "")
    # Last, as a reseller's account is locked from here on.
    with _about("numbers"):
        # From now rather than from midnight, since its last tenant may have had it this morning.
        starts_at = None if starts_on == today else start_of_day(starts_on, tenant.zone)
        for number in order.numbers:
            assign_number(tenant, number, starts_at=starts_at, from_stock_only=order.is_by_reseller)
    taken_on = TakenOn(tenant, _first_invoice(tenant, today, starts_on), user, link, list(_warnings(tenant, order)))
    transaction.set_rollback(dry_run)
    return taken_on


@contextmanager
def _about(part: str) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        refusal.field = "seats" if refusal.field == "seats" else part
        raise


def _invite(tenant: Tenant, person: Mapping[str, Any]) -> tuple[User, str]:
    if User.objects.filter(email=person["email"].strip().lower()).exists():
        raise Refusal("A user has this address already. Give another, or leave it out.", field="user_email")
    user = User(tenant=tenant, **{"role": Role.TENANT_ADMIN, **person})
    return user, people.invite(user)


@transaction.atomic
def _first_invoice(tenant: Tenant, today: date, starts_on: date) -> FirstInvoice | None:
    """Rentals that are billed ahead are on the invoice of the month before the start."""
    this_month, first_month, found = today.replace(day=1), starts_on.replace(day=1), None
    for month in sorted({max(this_month, add_months(first_month, -1)), max(this_month, first_month)}):
        period = Period.month(month)
        book_as_if_over(tenant, month)
        days: dict[str, Any] = {"first_day": period.first_day, "last_day": period.last_day}
        run = BillingRun.objects.get_or_create(seller_id=tenant.seller_id, **days)[0]
        if drafts := draft_invoices(run, [tenant.pk]):
            found = FirstInvoice(drafts[0], present(drafts[0]))
            break
    transaction.set_rollback(True)
    return found


def _warnings(tenant: Tenant, order: Order) -> Iterator[str]:
    for number in order.numbers:
        yield from read_number(number, tenant.country).doubts
    if Entry.objects.awaiting_list_price().filter(tenant=tenant).exists():
        yield f"Numbers have no price in {tenant.currency}, so the invoice lacks them. Set one in the service prices."
    if not order.deck:
        yield "It has no deck, so its calls cannot be priced until it gets one or has rates of its own."
    yield from billing_warnings(tenant)
    if not (tenant.email or order.billing.get("recipients")):
        yield "It has no email address, so its invoices cannot be sent."
