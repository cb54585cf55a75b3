import re
from typing import Any
from urllib.parse import urlsplit

from django import forms
from django.core.validators import validate_email

from alerts.kinds import DEFINITIONS, FRAUD_KINDS, NEVER_TOLD_TO_TENANTS, AlertKind
from alerts.models import AlertRecipient, AlertRule, Channel
from alerts.rules import kinds_for
from billing_portal.ui.forms import TenantField
from events.addresses import HOW_TO_WRITE, is_well_formed
from tenants.models import OPERATOR_SELLER_ID, Tenant

MOST_PREFIXES = 2000
MOST_RECIPIENTS = 20


class RuleForm(forms.ModelForm):
    """Offers only what the rule's kind uses."""

    prefixes = forms.CharField(
        widget=forms.Textarea({"rows": 4}),
        max_length=MOST_PREFIXES * 16,
        help_text="With the country code, separated by spaces or commas.",
    )

    class Meta:
        model = AlertRule
        fields = ("is_enabled", "threshold", "minimum", "prefixes", "suspends", "tells_tenant")

    def __init__(self, data: Any, rule: AlertRule) -> None:
        figures = {
            name: f"{value.normalize():f}" for name in ("threshold", "minimum") if (value := getattr(rule, name))
        }
        super().__init__(data, instance=rule, initial=figures)
        labels = DEFINITIONS[rule.kind].labels
        for name in ("threshold", "minimum", "prefixes"):
            if name in labels:
                self.fields[name].label, self.fields[name].required = labels[name], True
            else:
                del self.fields[name]
        if rule.kind == AlertKind.DAILY_SPEND:
            self.fields["threshold"].required = False
            self.fields["threshold"].help_text = "Leave empty to follow each account's daily cap."
        if rule.kind not in FRAUD_KINDS:
            del self.fields["suspends"]
        if rule.kind in NEVER_TOLD_TO_TENANTS:
            del self.fields["tells_tenant"]

    def clean_prefixes(self) -> str:
        prefixes = [word.removeprefix("+") for word in re.split(r"[\s,;]+", self.cleaned_data["prefixes"]) if word]
        for prefix in prefixes:
            if not re.fullmatch("[1-9][0-9]{0,14}", prefix):
                raise forms.ValidationError(f'"{prefix[:30]}" is not a prefix. Start with the country code, like 449.')
        if not 0 < len(prefixes) <= MOST_PREFIXES:
            raise forms.ValidationError(f"Give between 1 and {MOST_PREFIXES:,} prefixes.")
        return " ".join(dict.fromkeys(prefixes))

    def clean(self) -> None:
        super().clean()
        chosen = self.cleaned_data
        if "threshold" in self.errors:
            return
        if chosen.get("suspends") and not chosen["threshold"]:
            self.add_error(
                "threshold", "Give the spend at which to suspend. The account's own cap already stops calls."
            )
        if self.instance.kind == AlertKind.ANSWER_RATE and chosen["threshold"] >= 100:
            self.add_error("threshold", "Give a percentage below 100.")


class RuleChoiceForm(forms.Form):
    tenant = TenantField(Tenant.objects.all())
    kind = forms.ChoiceField(choices=AlertKind.choices)

    def __init__(self, *args: Any, seller_id: int = OPERATOR_SELLER_ID, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["kind"].choices = [(kind, AlertKind(kind).label) for kind in kinds_for(seller_id)]  # type: ignore[attr-defined]


class RecipientForm(forms.Form):
    address = forms.CharField(
        label="Email or webhook address",
        max_length=2000,
        help_text="Like noc@example.com or https://example.com/hooks/billing.",
    )

    def __init__(self, *args: Any, seller_id: int = OPERATOR_SELLER_ID, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.seller_id = seller_id
        # An alert's webhook may be on the operator's own network, so only the operator names one.
        self.takes_webhooks = seller_id == OPERATOR_SELLER_ID
        if not self.takes_webhooks:
            self.fields["address"].label, self.fields["address"].help_text = "Email address", ""

    def clean_address(self) -> str:
        address: str = self.cleaned_data["address"]
        others = AlertRecipient.objects.filter(seller_id=self.seller_id)
        if "://" in address and not self.takes_webhooks:
            raise forms.ValidationError("Your alerts go by email only. Give an email address.")
        if "://" in address:
            if not is_well_formed(address, may_be_private=True):
                raise forms.ValidationError(HOW_TO_WRITE)
        elif len(address) > 254:
            raise forms.ValidationError("An email address has at most 254 characters.")
        else:
            validate_email(address)
        if others.filter(address=address).exists():
            raise forms.ValidationError("Alerts already go there.")
        if others.count() >= MOST_RECIPIENTS:
            raise forms.ValidationError(f"There can be {MOST_RECIPIENTS} recipients. Remove one first.")
        return address

    def save(self) -> AlertRecipient:
        address = self.cleaned_data["address"]
        channel, name = (Channel.WEBHOOK, urlsplit(address).netloc) if "://" in address else (Channel.EMAIL, address)
        return AlertRecipient.objects.create(channel=channel, name=name, address=address, seller_id=self.seller_id)
