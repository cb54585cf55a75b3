"""Tax rates and the tax report."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Creates, Deletes, EnvelopeViewSet, Lists, Loads, Updates, reply
from billing_portal.api.fields import AmountField
from billing_portal.api.warnings import with_warnings
from billing_portal.errors import Refusal
from billing_portal.validators import validate_year
from invoices.documents.periods import Period, last_month
from invoices.documents.rounding import money_text
from invoices.models import Invoice, TaxCategory, TaxRate
from invoices.tax.report import Basis, tax_report
from invoices.tax.schedule import delete_tax_rate, rate_warnings
from tenants.api.fields import SellerIdField
from tenants.capabilities import Can
from tenants.sellers import named_seller
from tenants.viewer import viewer_of


class TaxRateSerializer(serializers.ModelSerializer[TaxRate]):
    seller_id = SellerIdField()
    percent = AmountField(7, 4, min_value=0, max_value=100)

    class Meta:
        model = TaxRate
        fields = ["id", "seller_id", "name", "percent", "is_standard", "category", "valid_from", "valid_until"]
        validators: list[Any] = []  # The model says it better.

    def get_uniqueness_extra_kwargs(self, *args: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        return {}, {}

    def create(self, values: dict[str, Any]) -> TaxRate:
        seller = values.get("seller") or named_seller(viewer_of(self.context["request"]), None)
        return super().create(values | {"seller": seller})

    def update(self, rate: TaxRate, values: dict[str, Any]) -> TaxRate:
        if values.get("seller", rate.seller) != rate.seller:
            raise Refusal("A rate stays with its seller. Create another for that one.", field="seller_id")
        return super().update(rate, values)


class TaxRateViewSet(Lists, Creates, Loads, Updates, Deletes):
    """To schedule a change, create a rate of the same name with a `valid_from`."""

    noun = "Tax rate"
    reads, writes = Can.READ_RECEIVABLES, Can.MANAGE_SETTINGS
    queryset = TaxRate.objects.all()
    serializer_class = TaxRateSerializer
    search_fields = ["name"]

    def create(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return self._with_warnings(super().create(request, *args, **kwargs))

    def update(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return self._with_warnings(super().update(request, *args, **kwargs))

    def perform_destroy(self, rate: TaxRate) -> None:
        delete_tax_rate(rate)

    def _with_warnings(self, response: Response) -> Response:
        return with_warnings(response, rate_warnings(self.get_queryset().get(pk=response.data["data"]["id"])))


class TaxReportQuery(serializers.Serializer[Any]):
    first_day = serializers.DateField(required=False, validators=[validate_year], help_text="Else last month's.")
    last_day = serializers.DateField(required=False, validators=[validate_year], help_text="Else its month's end.")
    basis = serializers.ChoiceField(Basis.choices, default=Basis.ISSUED)
    seller_id = SellerIdField()

    def validate(self, given: dict[str, Any]) -> dict[str, Any]:
        month = Period.month(given.get("first_day") or given.get("last_day") or last_month())
        period = Period(given.get("first_day", month.first_day), given.get("last_day", month.last_day))
        period.require_in_order()
        return given | {"period": period}


class InRowsCurrency(serializers.CharField):
    """An amount with the places of the currency that its row names in `currency_field`."""

    def __init__(self, currency_field: str = "currency", **options: Any) -> None:
        super().__init__(**options)
        self.currency_field = currency_field

    def get_attribute(self, row: Any) -> str | None:
        amount: Any = super().get_attribute(row)
        return None if amount is None else money_text(amount, getattr(row, self.currency_field))


class TaxReportRateSerializer(serializers.Serializer[Any]):
    currency = serializers.CharField()
    name = serializers.CharField(allow_blank=True)
    category = serializers.ChoiceField(TaxCategory.choices)
    percent = AmountField(7, 4)
    documents = serializers.IntegerField()
    base = InRowsCurrency()
    tax = InRowsCurrency()
    own_base = InRowsCurrency("own_currency", allow_null=True, help_text="Null if an exchange rate is missing.")
    own_tax = InRowsCurrency("own_currency", allow_null=True)


class TaxReportTotalSerializer(serializers.Serializer[Any]):
    currency = serializers.CharField()
    documents = serializers.IntegerField()
    base = InRowsCurrency(help_text="Counted once, where two taxes share it.")
    taxed_before = InRowsCurrency()
    subtotal = InRowsCurrency()
    tax = InRowsCurrency()
    total = InRowsCurrency()
    statements = InRowsCurrency(help_text="Charges paid from prepaid credit. They are in none of the above.")
    untaxed_top_ups = InRowsCurrency(help_text="Prepaid top-ups that have no receipt.")


class TaxReportSerializer(serializers.Serializer[Any]):
    first_day = serializers.DateField(source="period.first_day")
    last_day = serializers.DateField(source="period.last_day")
    basis = serializers.ChoiceField(Basis.choices)
    own_currency = serializers.CharField(allow_blank=True)
    own_tax = InRowsCurrency("own_currency", allow_null=True)
    rates = TaxReportRateSerializer(many=True)
    totals = TaxReportTotalSerializer(many=True)


class TaxReportViewSet(EnvelopeViewSet):
    """The tax on a period's documents, by currency, rate and category."""

    noun = "Tax report"
    reads = Can.READ_RECEIVABLES
    queryset = Invoice.objects.none()
    serializer_class = TaxReportSerializer

    @extend_schema(parameters=[TaxReportQuery])
    def retrieve(self, request: Request) -> Response:
        asked = TaxReportQuery(data=request.query_params, context={"request": request})
        asked.is_valid(raise_exception=True)
        given = asked.validated_data
        seller = given.get("seller") or named_seller(viewer_of(request), None)
        report = tax_report(given["period"], seller.pk, given["basis"])
        response = reply("Tax report loaded successfully.", TaxReportSerializer(report).data)
        return with_warnings(response, report.warnings)
