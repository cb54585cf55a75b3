"""The one form that takes on a customer."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django import forms
from django.db.models import QuerySet

from billing_portal.ui.forms import DayField, field_of
from console.customers.taking_on import MOST_NUMBERS, MOST_PRODUCTS, TAX_TREATMENTS, Order
from invoices.forms.details import ADDRESS, refuse_wrong_tax_id
from invoices.models import BillingProfile, InvoiceSettings
from invoices.tax.own_currency import tax_currency_of
from ledger.forms.fields import AmountField
from ledger.models import Plan, Product, StockedNumber, StockState
from ledger.models.plans import MOST_SEATS
from ledger.wording import price_text
from rating.forms.decks import MarkupForm
from rating.models import Deck
from tenants.changing import new_tenant
from tenants.forms.tenants import ADDED_FIELDS, TenantForm
from tenants.models import Seller, Tenant
from tenants.models.users import TENANT_ROLES, Role
from tenants.viewer import Viewer

FREE_NUMBERS_SHOWN = 5
_TENANT = ("name", "email", "country", "timezone", "currency", "billing_mode", "partner")
_BILLING = ("legal_name", "tax_id", *ADDRESS, "tax_treatment", "payment_days", "language")
_PRODUCT = ("product", "quantity", "unit_price")
_SECTIONS = {
    "Customer": _TENANT,
    "On its invoices": _BILLING,
    "Calls and plan": ("starts_on", "deck", "markup_percent", "plan", "seats"),
    "Products": (),
    "Numbers": ("numbers",),
    "First user": ("user_email", "user_name", "user_role"),
}


class _Offer(forms.ModelChoiceField):
    def __init__(self, rows: QuerySet[Any], **options: Any) -> None:
        super().__init__(rows.order_by("name"), required=False, empty_label="None", **options)

    def label_from_instance(self, row: Any) -> str:
        if isinstance(row, Product):
            return f"{row} ({price_text(row.unit_price, row.currency)} {row.currency} {row.per_term})"
        if isinstance(row, Plan):
            return f"{row} ({price_text(row.monthly_fee, row.currency)} {row.currency} a month)"
        return f"{row} ({row.currency})"


class OrderForm(forms.Form):
    starts_on = DayField(label="First day", required=False, help_text="If empty, today. Rent goes by the day.")
    seats = forms.IntegerField(required=False, min_value=1, max_value=MOST_SEATS, help_text="For a plan by the seat.")
    numbers = forms.CharField(
        required=False,
        max_length=2000,
        widget=forms.Textarea({"rows": 2}),
        help_text=f"Up to {MOST_NUMBERS}, with commas between them or one on each line.",
    )
    user_email = forms.EmailField(label="Email", required=False, max_length=254, help_text="Gets an invitation.")
    user_name = forms.CharField(label="Name", required=False, max_length=255)
    user_role = forms.ChoiceField(
        label="Role",
        required=False,
        choices=[(role.value, role.label) for role in TENANT_ROLES],
        initial=Role.TENANT_ADMIN,
        help_text="An admin keeps the billing address and invites colleagues.",
    )

    def __init__(self, data: Any, viewer: Viewer, seller: Seller) -> None:
        super().__init__(data)
        self.viewer, self.seller, blank = viewer, seller, new_tenant(seller)
        self.fields["starts_on"].zone_name = "its own zone"  # type: ignore[attr-defined]
        of_tenant = TenantForm(instance=blank, viewer=viewer).fields
        self.fields |= {name: of_tenant[name] for name in _TENANT if name in of_tenant}
        if "partner" in self.fields and not viewer.partners().exists():
            del self.fields["partner"]
        self.initial["currency"] = seller.currency or tax_currency_of(InvoiceSettings.load(seller.pk)) or blank.currency
        self.fields |= {name: field_of(BillingProfile, name) for name in _BILLING}
        self.fields["tax_treatment"].choices = TAX_TREATMENTS  # type: ignore[attr-defined]
        for name in ("tax_treatment", "language", *ADDED_FIELDS):
            self.fields[name].required = False
        self._offer_prices()
        self._offer_products(viewer.rows(Product).filter(seller=seller, is_on_sale=True))
        free = viewer.rows(StockedNumber.objects.in_state(StockState.FREE)).order_by("number")[:FREE_NUMBERS_SHOWN]
        if shown := ", ".join(map(str, free)):
            self.fields["numbers"].help_text = f"{self.fields['numbers'].help_text} Free in your stock: {shown}."

    def _offer_prices(self) -> None:
        decks = self.viewer.rows(Deck).filter(seller=self.seller, kind=Deck.Kind.SELL)
        plans = self.viewer.rows(Plan).filter(seller=self.seller, kind=Plan.Kind.PLAN)
        self.fields |= {"deck": _Offer(decks), **MarkupForm().fields}
        self.fields["markup_percent"].required = False
        if plans.exists():
            self.fields["plan"] = _Offer(plans)
        if not plans.filter(is_per_seat=True).exists():
            del self.fields["seats"]

    def _offer_products(self, products: QuerySet[Product]) -> None:
        """Each preview adds empty rows below the last that is filled."""
        filled = max((row + 1 for row in range(MOST_PRODUCTS) if self.data.get(f"product_{row}")), default=0)
        self.row_count = min(max(3, filled + 2), MOST_PRODUCTS) if filled or products.exists() else 0
        for row in range(self.row_count):
            self.fields |= {
                f"product_{row}": _Offer(products, label=f"Product {row + 1}"),
                f"quantity_{row}": forms.IntegerField(
                    label="Quantity",
                    required=False,
                    min_value=1,
                    max_value=1_000_000,
                    widget=forms.NumberInput({"placeholder": "1"}),
                ),
                f"unit_price_{row}": AmountField(
                    label="Its own price", required=False, widget=forms.NumberInput({"placeholder": "List price"})
                ),
            }

    def sections(self) -> Iterator[tuple[str, list[forms.BoundField]]]:
        rows = [f"{name}_{row}" for row in range(self.row_count) for name in _PRODUCT]
        for title, names in _SECTIONS.items():
            if fields := [self[name] for name in names or rows if name in self.fields]:
                yield title, fields

    def clean_numbers(self) -> list[str]:
        numbers = [each.strip() for each in re.split(r"[,;\n]", self.cleaned_data["numbers"]) if each.strip()]
        if len(numbers) > MOST_NUMBERS:
            raise forms.ValidationError(f"Give at most {MOST_NUMBERS} here, and assign the others afterwards.")
        return numbers

    def clean_country(self) -> str:
        return self._checked_as_tenant("country", self.cleaned_data["country"].upper())

    def clean_timezone(self) -> str:
        return self._checked_as_tenant("timezone", self.cleaned_data["timezone"])

    def _checked_as_tenant(self, name: str, value: str) -> str:
        Tenant._meta.get_field(name).run_validators(value)  # type: ignore[union-attr]
        return value

    def clean(self) -> None:
        refuse_wrong_tax_id(self)
        given = self.cleaned_data
        needs = {"markup_percent": "deck", "seats": "plan", "user_name": "user_email"}
        needs |= {f"{name}_{row}": f"product_{row}" for row in range(self.row_count) for name in _PRODUCT[1:]}
        for name, needed in needs.items():
            if given.get(name) and needed in given and not given[needed]:
                self.add_error(needed, f"Give this too, or empty “{self[name].label}”.")

    def order(self) -> Order:
        given = {name: value for name, value in self.cleaned_data.items() if value not in (None, "")}
        rows = (
            {name: given[f"{name}_{row}"] for name in _PRODUCT if f"{name}_{row}" in given}
            for row in range(self.row_count)
        )
        billing = {name: given[name] for name in _BILLING if name in given and given[name] != self.fields[name].initial}
        user = {name: given[f"user_{name}"] for name in ("email", "name", "role") if f"user_{name}" in given}
        return Order(
            seller=self.seller,
            tenant={name: given[name] for name in _TENANT if name in given},
            billing=billing,
            starts_on=given.get("starts_on"),
            deck=given.get("deck"),
            markup_percent=given.get("markup_percent", Decimal(0)),
            plan=given.get("plan"),
            seats=given.get("seats"),
            products=[row for row in rows if "product" in row],
            numbers=given["numbers"],
            user=user if "email" in user else None,
            is_by_reseller=self.viewer.seller is not None,
        )
