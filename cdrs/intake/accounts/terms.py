"""What the rows of an account import say about one tenant's billing details, deck, items and open invoices."""

from collections import Counter
from decimal import Decimal
from typing import Any, TypeVar

from django.db.models import Model, QuerySet
from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.money import amount_text
from billing_portal.tables import normalise_header, shown
from billing_portal.ui.formats import money
from cdrs.hooks import INVOICING, OpenInvoice
from cdrs.intake.accounts import additions
from cdrs.intake.accounts.additions import What
from cdrs.intake.accounts.changes import charges_of, opening_balance_of, rehearsal
from cdrs.intake.accounts.files import AccountRow
from cdrs.intake.accounts.reports import AccountsReport, TenantSummary
from ledger.models import Product, RecurringItem, Term
from rating.models import Deck
from tenants.models import Tenant

Named = TypeVar("Named", bound=Model)

_TIMINGS = {normalise_header(text): value for value, label in RecurringItem.Timing.choices for text in (value, label)}
_LONGEST_DESCRIPTION = 255


def named(rows: "QuerySet[Named]", name: str, noun: str) -> Named:
    found = list(rows.filter(name__iexact=name)[:2])
    if len(found) > 1:
        raise Refusal(f"Several {noun}s are named {shown(name)}. Rename one of them.")
    if not found:
        raise Refusal(f"There is no {noun} {shown(name)}. Create it first, or correct the name.")
    return found[0]


class MovingTenant:
    """One tenant, over all of its rows."""

    def __init__(self, tenant: Tenant, report: AccountsReport, *, is_new: bool) -> None:
        self.tenant, self.report, self.is_new = tenant, report, is_new
        self.summary = TenantSummary(tenant.name, tenant.currency, is_new)
        self._deck: tuple[int, Decimal] | None = None
        self._item_lines: dict[tuple[Any, ...], int] = {}
        self._items_named: Counter[str] = Counter()

    def keep(self, row: AccountRow, what: str) -> None:
        reason = f"{self.tenant} keeps the {what} that it has, which differs from this row's."
        self.report.kept.append({"line": row.line, "reason": reason})

    def take_billing_details(self, row: AccountRow) -> None:
        given = {
            "legal_name": row["legal_name"],
            **row.address_parts,
            "tax_id": row["tax_id"],
            "payment_days": row.payment_days,
            "reference": row["buyer_reference"],
            "recipients": row.listed("recipients") or None,
            **{name: row[name] for name in ("language", "electronic_address", "invoice_format")},
        }
        details = {name: value for name, value in given.items() if value not in ("", None)}
        treatment, rates = row["tax_treatment"], row.listed("tax_rates")
        if details or treatment or rates:
            filled, kept = INVOICING.get().fill_in_details(self.tenant, details, treatment, rates, self.is_new)
            self.summary.details += filled
            for name in kept:
                self.keep(row, name)

    def take_deck(self, row: AccountRow) -> None:
        markup = row.markup
        if not row["deck"]:
            if markup:
                raise Refusal("A markup is on a deck. Name that in a column named deck.")
            return
        deck = named(Deck.objects.filter(seller=self.tenant.seller_id, kind=Deck.Kind.SELL), row["deck"], "sell deck")
        used = [self._deck] if self._deck else list(self.tenant.deck_stack.values_list("deck_id", "markup_percent"))
        if not used:
            self._add(What.DECK, row, deck_id=deck.pk, markup_percent=markup)
            self._deck = (deck.pk, markup)
            self.summary.details.append(f"Deck {deck.name}, markup {amount_text(markup, 0)}%")
        elif (deck.pk, markup) not in used:
            self.keep(row, "deck and markup")

    def take_item(self, row: AccountRow) -> None:
        if not (row["item"] or row["product"]):
            if row["item_price"]:
                raise Refusal("item_price is the price of an item. Name that in the column item or product.")
            return
        values = self._item_of(row)
        name, alike = values["description"], tuple(values.values())
        if line := self._item_lines.get(alike):
            raise Refusal(f"Line {line} has the same item, {shown(name)}. Give it once, with its whole item_quantity.")
        # Matched by name alone, and ended ones count: what was changed here since must not come back with the file.
        had = list(self.tenant.recurring_items.filter(description=name).order_by("pk"))[self._items_named[name] :]
        if not had:
            self._add(What.ITEM, row, **values)
            self.summary.items += 1
        elif had[0].quantity != values["quantity"] or values["unit_price"] not in (None, had[0].unit_price):
            self.keep(row, f"item {shown(name)}")
        self._item_lines[alike] = row.line
        self._items_named[name] += 1

    def take_invoice(self, row: AccountRow, invoice: OpenInvoice) -> None:
        """After all rows' opening balances."""
        tenant, invoicing = self.tenant, INVOICING.get()
        if not invoicing.is_new(tenant, invoice):
            return
        if (balance := opening_balance_of(tenant)) is not None:
            unpaid = invoicing.unpaid_when_brought_over(tenant) + self.summary.unpaid + invoice.unpaid
            if unpaid > -balance:
                raise Refusal(
                    f"{tenant} has {money(unpaid, tenant.currency)} in open invoices, but its whole opening balance is "
                    f"{money(balance, tenant.currency)}, where a debt is below zero. Correct one, or give no balance."
                )
        additions.note(tenant, What.INVOICE, row.line, **invoice._asdict())
        self.summary.invoices += 1
        self.summary.unpaid += invoice.unpaid
        self.report.invoices_overdue += invoice.due_on < timezone.localdate()

    def _item_of(self, row: AccountRow) -> dict[str, Any]:
        products = Product.objects.filter(seller=self.tenant.seller_id)
        product = named(products, row["product"], "product") if row["product"] else None
        price, starts_on = row.amount("item_price"), row.day("item_from")
        if product and product.term == Term.ONCE:
            raise Refusal(f"{product.name} is sold once, and does not recur. Leave it out.")
        if product and product.term != Term.MONTH and not starts_on:
            raise Refusal(f"{product.name} is paid by the {product.term}. Give its next renewal in item_from.")
        if (price is None and not product) or (price or 0) < 0:
            raise Refusal("Give item_price: the price of one for a month, 0 or more.")
        if len(row["item"]) > _LONGEST_DESCRIPTION:
            raise Refusal(f"item is over {_LONGEST_DESCRIPTION} characters. Shorten it.")
        if not (timing := _TIMINGS.get(normalise_header(row["item_timing"] or RecurringItem.Timing.ADVANCE))):
            raise Refusal(f"item_timing {shown(row['item_timing'])} is not advance or arrears.")
        return {
            "description": product.name if product and not row["item"] else row["item"],
            "product_id": product.pk if product else None,
            "quantity": row.count("item_quantity", 1, 1_000_000) or 1,
            "unit_price": price,
            "starts_on": starts_on or timezone.localdate(timezone=self.tenant.zone).replace(day=1),
            "timing": timing,
            "minimum_term_months": row.count("item_minimum_months", 0, 120) or 0,
        }

    def _add(self, what: What, row: AccountRow, **values: Any) -> None:
        with rehearsal():
            self.summary.charged += charges_of(self.tenant, lambda: additions.add(self.tenant, what, values))
        additions.note(self.tenant, what, row.line, **values)
