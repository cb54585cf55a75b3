"""Forms for a source and its rules."""

from django import forms

from billing_portal.ui.forms import ListField, TenantField
from cdrs.models import Clue, Source
from cdrs.record import MAX_TEXT_LENGTH
from tenants.models import Tenant

_SECTIONS = {
    "": ["name", "silent_after_hours"],
    "Whose calls they are": ["tenant", "account_code_is_tenant", "finds_tenant_by_number"],
    "How it writes numbers": ["country", "outside_line_prefix", "area_code", "tech_prefixes"],
    "Which calls go out": ["trunks"],
    "Which calls come in": ["inbound_contexts", "inbound_trunks", "outbound_contexts"],
    "How its files are read": [
        "format",
        "timezone",
        "date_order",
        "decimal_mark",
        "duration_includes_ringing",
        "columns",
        "direction",
    ],
}


class SourceForm(forms.ModelForm):
    tenant = TenantField(
        Tenant.objects.all(),
        label="Default tenant",
        required=False,
        help_text="Gets every call that finds no other tenant. Without one, such calls wait in the inbox.",
    )

    class Meta:
        model = Source
        fields = [name for names in _SECTIONS.values() for name in names]
        field_classes = dict.fromkeys(
            ["tech_prefixes", "trunks", "inbound_contexts", "inbound_trunks", "outbound_contexts"], ListField
        )
        help_texts = {
            **dict.fromkeys(
                ("inbound_contexts", "inbound_trunks", "outbound_contexts"), "Separate several with commas."
            ),
            "trunks": "Its lines to carriers, by the names that the switch gives them. Separate several with commas. "
            "If empty, they are worked out from each file.",
            "tech_prefixes": "Dropped from the front of the number that was dialled. Separate several with commas.",
            "timezone": "Such as Europe/London. If empty, its default tenant's. With neither, an upload asks, "
            "and a command warns that it read UTC.",
            "format": "Detected if empty.",
        }

    def clean_country(self) -> str:
        return str(self.cleaned_data["country"]).upper()

    def sections(self) -> list[tuple[str, list[forms.BoundField]]]:
        return [(title, [self[name] for name in names]) for title, names in _SECTIONS.items()]


class RuleForm(forms.Form):
    clue = forms.ChoiceField(label="A call's", choices=Clue.choices)
    value = forms.CharField(label="Is", max_length=MAX_TEXT_LENGTH)
    tenant = TenantField(Tenant.objects.all(), label="So its tenant is")
