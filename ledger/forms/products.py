"""Forms for products, a tenant's items, and its discounts and minimum spend."""

from decimal import Decimal
from typing import Any

from django import forms
from django.db.models import QuerySet

from billing_portal.ui.forms import DateInput, DayField
from billing_portal.ui.zones import ZonedForm
from ledger.forms.accounts import LastDayForm, RecurringItemForm
from ledger.forms.catalogue import CURRENCIES
from ledger.forms.fields import AmountField, IdempotencyKeyField, with_short_amounts
from ledger.models import AppliesTo, PriceRise, Product, RecurringItem, RentalSettings
from ledger.models.products import LONGEST_MINIMUM_TERM_MONTHS
from ledger.wording import figure, price_text

TIERS_ON_THE_PAGE = 5


class PercentField(forms.DecimalField):
    def __init__(self, most: int = 100, **options: Any) -> None:
        super().__init__(min_value=Decimal(0), max_value=Decimal(most), decimal_places=4, **options)

    def prepare_value(self, value: Any) -> Any:
        return figure(value) if isinstance(value, Decimal) else value


class ProductField(forms.ModelChoiceField):
    def label_from_instance(self, product: Any) -> str:
        setup = f", set-up {price_text(product.setup_fee, product.currency)}" if product.setup_fee else ""
        term = f", {product.minimum_term_months} months at least" if product.minimum_term_months else ""
        return f"{product}: {price_text(product.unit_price, product.currency)} {product.per_term}{setup}{term}"


class ProductForm(forms.ModelForm):
    currency = forms.ChoiceField(choices=CURRENCIES)
    leaving_percent = PercentField(
        label="Percent due on leaving early", initial=100, help_text="Of the rental left in the minimum term."
    )

    class Meta:
        model = Product
        fields = [
            *("name", "currency", "unit_price", "term", "setup_fee", "unit_cost", "revenue_category"),
            *("minimum_term_months", "leaving_percent", "leaving_fee", "is_on_sale"),
        ]
        labels = {"term": "Charged each"}
        formfield_callback = with_short_amounts


class PriceRiseForm(forms.ModelForm):
    percent = PercentField(1000, label="Or by a percentage", required=False)

    class Meta:
        model = PriceRise
        fields = ["starts_on", "amount", "percent", "includes_own_prices", "notifies"]
        widgets = {"starts_on": DateInput}
        formfield_callback = with_short_amounts

    def _get_validation_exclusions(self) -> set[str]:
        # The operation says better than the table's constraint why both figures, or neither, will not do.
        return {*super()._get_validation_exclusions(), "amount", "percent"}  # type: ignore[misc]


class RentalSettingsForm(forms.ModelForm):
    class Meta:
        model = RentalSettings
        fields = ["bills_ahead"]


class ProductItemForm(ZonedForm, forms.Form):
    """In place of `RecurringItemForm`, once the seller has products."""

    product = ProductField(Product.objects.none(), required=False, empty_label="None of these")
    quantity = forms.IntegerField(min_value=1, max_value=1_000_000, initial=1)
    starts_on = DayField(label="First day")
    ends_on = DayField(label="Last day", required=False)
    description = forms.CharField(max_length=255, required=False, help_text="If empty, the product's name.")
    unit_price = AmountField(label="Price, each", required=False, help_text="If empty, the product's.")
    setup_fee = AmountField(label="Set-up fee, each", required=False, help_text="If empty, the product's.")
    minimum_term_months = forms.IntegerField(
        label="Minimum term, in months",
        min_value=0,
        max_value=LONGEST_MINIMUM_TERM_MONTHS,
        required=False,
        help_text="If empty, the product's.",
    )
    timing = forms.ChoiceField(label="Charged", choices=RecurringItem.Timing.choices)
    idempotency_key = IdempotencyKeyField()


def item_form(data: Any, products: QuerySet[Product], **options: Any) -> RecurringItemForm | ProductItemForm:
    if not products.exists():
        return RecurringItemForm(data, **options)
    form = ProductItemForm(data, **options)
    form.fields["product"].queryset = products  # type: ignore[attr-defined]
    return form


class ItemChangeForm(ZonedForm, forms.Form):
    starts_on = DayField(label="From")
    quantity = forms.IntegerField(label="New quantity", min_value=1, max_value=1_000_000, required=False)
    unit_price = AmountField(label="New price, each", required=False)


class LeavingForm(LastDayForm):
    waives_leaving_charge = forms.BooleanField(label="Waive the charge for leaving early", required=False)


class AgreementForm(ZonedForm, forms.Form):
    applies_to = forms.ChoiceField(choices=AppliesTo.choices)
    starts_on = DayField(label="First day")
    ends_on = DayField(label="Last day", required=False)


class DiscountForm(AgreementForm):
    description = forms.CharField(max_length=200, help_text="As the invoice prints it.")
    percent = PercentField(label="Percentage", required=False)
    amount = AmountField(label="Or an amount a month", required=False)
    product = forms.ModelChoiceField(
        Product.objects.none(), label="Only this product", required=False, empty_label="Any"
    )
    field_order = ["description", "percent", "amount", "applies_to", "product"]


class TiersForm(AgreementForm):
    description = forms.CharField(max_length=200, initial="Volume discount", help_text="As the invoice prints it.")
    applies_to = None  # type: ignore[assignment]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for number in range(1, TIERS_ON_THE_PAGE + 1):
            self.fields[f"from_{number}"] = AmountField(label=f"Tier {number}: calls from", required=number == 1)
            self.fields[f"percent_{number}"] = PercentField(label=f"Tier {number}: percent off", required=number == 1)
        self.order_fields([name for name in self.fields if name[-1].isdigit()])

    def clean(self) -> None:
        tiers = self.cleaned_data["tiers"] = []
        for number in range(1, TIERS_ON_THE_PAGE + 1):
            names = (f"from_{number}", f"percent_{number}")
            start, percent = (self.cleaned_data.pop(name, None) for name in names)
            if start is not None and percent is not None:
                tiers.append({"from_amount": start, "percent": percent})
            elif (start, percent) != (None, None) and not any(name in self.errors for name in names):
                self.add_error(names[percent is None], "Give both figures of a tier, or neither.")


class MinimumSpendForm(AgreementForm):
    amount = AmountField(label="Least spent in a month")
    field_order = ["amount"]
