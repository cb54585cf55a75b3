"""The decks, recurring items and open invoices of an account import.

Each takes a lock that others wait for, so the import only notes it, and adds it afterwards in a transaction of its own.
"""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from django.db import transaction

from billing_portal.errors import Refusal
from cdrs.hooks import INVOICING, OpenInvoice
from cdrs.models import AccountAddition
from ledger.catalogue.recurring import add_recurring_item
from ledger.models import Product
from rating.decks.sharing import assign_deck
from rating.models import Deck
from tenants.models import Tenant
from tenants.models.audit import current_actor, in_the_name_of

What = AccountAddition.What


def note(tenant: Tenant, what: What, line: int, **values: Any) -> None:
    AccountAddition.objects.create(tenant=tenant, what=what, line=line, values=values, created_by=current_actor.get())


def add(tenant: Tenant, what: str, values: dict[str, Any]) -> None:
    """The values may have been through JSON."""
    if what == What.DECK:
        if not tenant.deck_stack.exists():
            assign_deck(tenant, Deck.objects.get(pk=values["deck_id"]), Decimal(values["markup_percent"]))
    elif what == What.ITEM:
        add_recurring_item(
            tenant,
            product=Product.objects.get(pk=values["product_id"]) if values["product_id"] else None,
            unit_price=None if values["unit_price"] is None else Decimal(values["unit_price"]),
            starts_on=_day(values["starts_on"]),
            setup_fee=Decimal(0),
            **{name: values[name] for name in ("description", "quantity", "timing", "minimum_term_months")},
        )
    else:
        issued_on, due_on = _day(values["issued_on"]), _day(values["due_on"])
        INVOICING.get().bring_over(tenant, OpenInvoice(values["number"], issued_on, due_on, Decimal(values["unpaid"])))


def make_noted_additions() -> Iterator[tuple[int, str]]:
    """Gives the line of each that an edit made meanwhile has overtaken, and why. Safe to run in several processes."""
    for pk in list(AccountAddition.objects.order_by("pk").values_list("pk", flat=True)):
        problem = None
        with transaction.atomic():
            if not (addition := AccountAddition.objects.select_for_update().filter(pk=pk).first()):
                continue
            try:
                with in_the_name_of(addition.created_by), transaction.atomic():
                    add(addition.tenant, addition.what, addition.values)
            except Refusal as refusal:
                problem = refusal.message
            except (Deck.DoesNotExist, Product.DoesNotExist):
                problem = "What it names has been deleted."
            addition.delete()
        if problem:
            yield addition.line, f"The {addition.what} of {addition.tenant} was not added. {problem}"


def _day(value: date | str) -> date:
    return date.fromisoformat(str(value))
