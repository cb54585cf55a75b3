"""The route that takes on a customer in one step."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import EnvelopeViewSet, reply
from billing_portal.api.fields import AmountField, IdField, ListField
from billing_portal.api.warnings import with_warnings
from billing_portal.errors import Refusal
from billing_portal.money import from_micros
from console.api.tenants import TenantSerializer
from console.customers.taking_on import MOST_NUMBERS, MOST_PRODUCTS, TAX_TREATMENTS, FirstInvoice, Order, take_on
from invoices.api.details import PARTY_FIELDS, PartySerializer
from invoices.models import BillingProfile
from ledger.api.effects import dry_run_field
from ledger.models import Plan, Product
from ledger.models.fields import AMOUNT_DIGITS
from ledger.models.plans import MOST_SEATS
from rating.models import Deck
from rating.models.decks import HIGHEST_MARKUP, LOWEST_MARKUP
from tenants import people
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.models.users import TENANT_ROLES
from tenants.sellers import named_seller
from tenants.viewer import viewer_of

_FIELD_NAMES = {"deck": "deck_id", "plan": "plan_id", "user_email": "user.email"} | {
    name: f"billing.{name}" for name in ("tax_id", "electronic_address", "electronic_address_scheme")
}


class OrderedBilling(PartySerializer):
    tax_treatment = serializers.ChoiceField(TAX_TREATMENTS, required=False)

    class Meta:
        model = BillingProfile
        fields = [
            *(*PARTY_FIELDS, "language", "reference", "recipients", "invoice_format"),
            *("tax_treatment", "payment_days", "payment_terms"),
        ]


class OrderedProduct(serializers.Serializer[Any]):
    product_id = IdField(source="product", queryset=Product.objects.all())
    quantity = serializers.IntegerField(min_value=1, max_value=1_000_000, default=1)
    unit_price = AmountField(AMOUNT_DIGITS, min_value=0, required=False, help_text="Else the product's.")


class FirstUser(serializers.Serializer[Any]):
    email = serializers.EmailField(max_length=254)
    name = serializers.CharField(max_length=255, required=False)
    is_admin = serializers.BooleanField(default=True)

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        admin, reader = TENANT_ROLES
        role = admin if values.pop("is_admin") else reader
        return values | {"role": role}


class TakeOnRequest(serializers.Serializer[Any]):
    tenant = TenantSerializer(help_text="With a `slug`, a repeated request is refused.")
    billing = OrderedBilling(required=False)
    starts_on = serializers.DateField(required=False, help_text="Else today.")
    deck_id = IdField(source="deck", queryset=Deck.objects.all(), required=False)
    markup_percent = AmountField(8, 4, min_value=LOWEST_MARKUP, max_value=HIGHEST_MARKUP, required=False)
    plan_id = IdField(source="plan", queryset=Plan.objects.all(), required=False)
    seats = serializers.IntegerField(min_value=1, max_value=MOST_SEATS, required=False)
    products = OrderedProduct(many=True, required=False, max_length=MOST_PRODUCTS)  # type: ignore[call-arg]
    numbers = ListField(child=serializers.CharField(max_length=50), required=False, max_length=MOST_NUMBERS)
    user = FirstUser(required=False)
    dry_run = dry_run_field()


class FirstInvoiceLine(serializers.Serializer[Any]):
    description = serializers.CharField()
    quantity = serializers.IntegerField(allow_null=True)
    amount = AmountField()


class FirstInvoiceSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    first_day = serializers.DateField()
    last_day = serializers.DateField()
    currency = serializers.CharField()
    lines = FirstInvoiceLine(many=True)
    subtotal = AmountField()
    tax = AmountField()
    total = AmountField()


class TakenOnSerializer(serializers.Serializer[Any]):
    tenant = TenantSerializer(allow_null=True, help_text="Null after a dry run.")
    first_invoice = FirstInvoiceSerializer(allow_null=True, help_text="As it will be without calls. It is not stored.")
    password_link = serializers.CharField(allow_null=True, help_text="For the first user. A key only has it emailed.")


def _figures(first: FirstInvoice) -> dict[str, Any]:
    lines = [line._asdict() | {"amount": from_micros(line.amount)} for line in first.draft.lines]
    return vars(first.draft) | {"lines": lines}


class TakingOnViewSet(EnvelopeViewSet):
    noun = "Customer"
    writes = Can.MANAGE_CUSTOMERS
    is_created_with_its_reply = True
    queryset = Tenant.objects.none()
    serializer_class = TakeOnRequest

    @extend_schema(request=TakeOnRequest, responses={200: TakenOnSerializer, 201: TakenOnSerializer})
    def create(self, request: Request) -> Response:
        """Creates a tenant with its deck, plan, products, numbers and first user: all of them, or none."""
        viewer, asked = viewer_of(request), self.get_serializer(data=request.data)
        asked.is_valid(raise_exception=True)
        given = dict(asked.validated_data)
        dry_run, details = given.pop("dry_run"), given.pop("tenant")
        seller, limits = details.pop("seller", None) or named_seller(viewer, None), details.pop("account", {})
        order = Order(seller, details | limits, **given, is_by_reseller=viewer.seller is not None)
        try:
            taken_on = take_on(order, dry_run=dry_run)
        except Refusal as refusal:
            refusal.field = _FIELD_NAMES.get(refusal.field or "", refusal.field)
            raise
        answer = {
            "tenant": None if dry_run else viewer.tenants().get(pk=taken_on.tenant.pk),
            "first_invoice": _figures(taken_on.first_invoice) if taken_on.first_invoice else None,
            "password_link": None if dry_run else people.link_shown_to(viewer, taken_on.password_link),
        }
        message, status = ("Dry run: nothing was stored.", 200) if dry_run else ("Customer taken on successfully.", 201)
        data = TakenOnSerializer(answer, context=self.get_serializer_context()).data
        unsent = people.unsent_link_warnings(viewer) if taken_on.user else []
        return with_warnings(reply(message, data, status), [*taken_on.warnings, *unsent])
