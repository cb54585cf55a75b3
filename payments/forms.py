from decimal import Decimal
from typing import Any

from django import forms

from billing_portal.languages import say
from ledger.forms.fields import MoneyField
from payments.collecting.asking import LARGEST_TOP_UP
from payments.collecting.connecting import LONGEST_KEY, OPTIONS
from payments.models import GatewayAccount

_LARGEST_CAP = LARGEST_TOP_UP * 100


class GatewayForm(forms.ModelForm):
    class Meta:
        model = GatewayAccount
        fields = ["secret_key", "webhook_secret", *OPTIONS]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in ("secret_key", "webhook_secret"):
            self.fields[name].widget.attrs["maxlength"] = LONGEST_KEY


class TopUpForm(forms.Form):
    def __init__(self, data: Any, currency: str) -> None:
        super().__init__(data)
        self.fields["credit"] = _amount(say("Credit to add"), currency, LARGEST_TOP_UP)


class AutomaticTopUpForm(forms.Form):
    def __init__(self, data: Any, currency: str, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        self.fields |= {
            "top_up_below": _amount(say("When the balance is below"), currency, LARGEST_TOP_UP),
            "top_up_amount": _amount(say("Add this much credit"), currency, LARGEST_TOP_UP),
            "daily_cap": _amount(say("Most to take in a day, with tax"), currency, _LARGEST_CAP),
            "monthly_cap": _amount(say("Most to take in a month, with tax"), currency, _LARGEST_CAP),
        }


def _amount(label: str, currency: str, most: Decimal) -> MoneyField:
    field = MoneyField(currency, label=f"{label} ({currency})", max_value=most, min_value=Decimal(0))
    field.validators.append(_above_zero)
    return field


def _above_zero(amount: Decimal) -> None:
    if amount == 0:
        raise forms.ValidationError(say("Give an amount above 0."))
