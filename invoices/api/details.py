"""A seller's details and terms, and a tenant's billing details."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Loads, Updates
from billing_portal.api.fields import WITH_LIST_COLUMNS, CodeField, DictField, IdField, ListField
from billing_portal.api.warnings import with_warnings
from billing_portal.errors import Refusal
from billing_portal.money import MINOR_UNIT_PLACES
from billing_portal.reach import fetching_for
from invoices.documents.billing_details import billing_warnings, change_billing_details, party_warnings
from invoices.documents.terms import load_terms
from invoices.models import BillingProfile, InvoiceSettings, TaxRate, TaxTreatment
from invoices.models.parties import MOST_RECIPIENTS
from invoices.tax.abroad import offer_for
from tenants.capabilities import Can
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant
from tenants.sellers import named_seller
from tenants.viewer import viewer_of

PARTY_FIELDS = (
    *("legal_name", "street", "postcode", "city", "region", "country", "address", "tax_id"),
    *("electronic_address", "electronic_address_scheme"),
)
_CODES = ("country", "tax_currency")
_API_NAMES = {"tax_rates": "tax_rate_ids"}


class PartySerializer(serializers.ModelSerializer[Any]):
    serializer_field_mapping = WITH_LIST_COLUMNS

    def build_standard_field(self, field_name: str, model_field: Any) -> Any:
        kind, options = super().build_standard_field(field_name, model_field)
        return CodeField if field_name in _CODES else kind, options


class InvoicingSerializer(PartySerializer):
    payment_instructions_by_currency = DictField(
        child=serializers.CharField(max_length=1000, allow_blank=True),
        required=False,
        help_text='In place of payment_instructions, on documents in that currency: {"EUR": "IBAN …"}. Replaced whole.',
    )

    class Meta:
        model = InvoiceSettings
        fields = [
            *PARTY_FIELDS,
            *("email", "contact_name", "phone", "registration_number", "tax_currency", "iban", "bic", "footer"),
            *("payment_instructions", "payment_instructions_by_currency", "payment_days", "paper"),
            *("billing_day", "reminder_days", "issues_on_schedule", "sends_email"),
        ]

    @staticmethod
    def validate_payment_instructions_by_currency(given: dict[str, str]) -> dict[str, str]:
        if unknown := sorted(code for code in given if code.upper() not in MINOR_UNIT_PLACES):
            raise serializers.ValidationError(f"{unknown[0][:20]!r} is not a currency. Use a code such as EUR.")
        return {code.upper(): text for code, text in given.items() if text}


class InvoiceSettingsViewSet(Loads, Updates):
    """A seller's details and terms, by its id. A reseller keeps its own here."""

    noun = "Invoice settings"
    reads, writes = Can.READ_RECEIVABLES, Can.MANAGE_SETTINGS
    queryset = InvoiceSettings.objects.none()
    serializer_class = InvoicingSerializer

    def get_object(self) -> InvoiceSettings:
        with fetching_for(self.request):
            return InvoiceSettings.load(named_seller(viewer_of(self.request), self.kwargs["pk"]).pk)

    def update(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return with_warnings(super().update(request, *args, **kwargs), party_warnings(self.get_object()))


class BillingDetailsSerializer(PartySerializer):
    tenant_id = serializers.IntegerField(read_only=True)
    buyer_reference = serializers.CharField(source="reference", max_length=100, required=False, allow_blank=True)
    recipients = ListField(
        child=serializers.EmailField(max_length=254),
        max_length=MOST_RECIPIENTS,
        required=False,
        help_text="Who is emailed its documents. If empty, the tenant's own address.",
    )
    tax_rate_ids = ListField(
        source="tax_rates.all",
        child=IdField(queryset=TaxRate.objects.all()),
        max_length=20,
        required=False,
        help_text="With the treatment own_rates. It follows later rates of the same names.",
    )
    usual_tax_treatment = serializers.SerializerMethodField(help_text="For a customer abroad, until one is chosen.")

    class Meta:
        model = BillingProfile
        fields = [
            *("tenant_id", *PARTY_FIELDS, "language", "buyer_reference", "recipients", "invoice_format"),
            *("payment_days", "payment_terms", "tax_treatment", "tax_rate_ids", "tax_note", "usual_tax_treatment"),
        ]

    def get_usual_tax_treatment(self, profile: BillingProfile) -> str | None:
        if profile.tax_treatment != TaxTreatment.STANDARD:
            return None
        with acting_for(profile.pk):
            terms = load_terms([profile.pk])[profile.pk]
            offer = offer_for(terms, InvoiceSettings.load(terms.tenant.seller_id))
        return offer.treatment if offer else None

    def update(self, profile: BillingProfile, values: dict[str, Any]) -> BillingProfile:
        if "tax_rates" in values:
            values["tax_rates"] = values["tax_rates"]["all"]
        with _in_the_apis_names():
            return change_billing_details(profile.tenant, values)


@contextmanager
def _in_the_apis_names() -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        refusal.field = _API_NAMES.get(refusal.field or "", refusal.field)
        raise


class BillingDetailsViewSet(Loads, Updates):
    """How a tenant is invoiced. What is left out of a request stays as it is."""

    noun = "Billing details"
    reads, writes = Can.READ_INVOICES, Can.MANAGE_INVOICES
    queryset = Tenant.objects.none()
    serializer_class = BillingDetailsSerializer

    def get_object(self) -> BillingProfile:
        viewer = viewer_of(self.request)
        with fetching_for(self.request):
            tenant = viewer.get_or_404(Tenant, pk=self.kwargs["pk"])
            return viewer.rows(BillingProfile).filter(tenant=tenant).first() or BillingProfile(tenant=tenant)

    def update(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return with_warnings(super().update(request, *args, **kwargs), billing_warnings(self.get_object().tenant))
