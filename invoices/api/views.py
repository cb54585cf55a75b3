from typing import Any

from django.http import HttpResponseBase
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer

from billing_portal.api.envelope import Lists, Loads, reply
from billing_portal.api.filters import DayFilter, IdFilter
from invoices.api.serializers import (
    AccountPaymentRequestSerializer,
    CreditNoteRequestSerializer,
    InvoiceDetailSerializer,
    InvoicePaymentRequestSerializer,
    InvoiceSerializer,
    PaymentSerializer,
)
from invoices.credit_notes import issue_credit_note
from invoices.downloads import calls_response, pdf_response
from invoices.issuing import issue_invoice
from invoices.models import DocumentKind, Invoice, InvoiceQuerySet, InvoiceStatus, Payment
from invoices.payments import record_payment
from tenants.viewer import viewer_of


class InvoiceFilter(filters.FilterSet):
    tenant_id = IdFilter()
    kind = filters.ChoiceFilter(choices=DocumentKind.choices)
    status = filters.ChoiceFilter(choices=InvoiceStatus.choices, method="with_status")
    issued_from = DayFilter("issued_on", "gte")
    issued_to = DayFilter("issued_on", "lte")

    def with_status(self, invoices: InvoiceQuerySet, name: str, status: str) -> InvoiceQuerySet:
        return invoices.with_status(status)


class PaymentFilter(filters.FilterSet):
    tenant_id = IdFilter()
    invoice_id = IdFilter()


class FileNegotiation(DefaultContentNegotiation):
    """A client may ask for `application/pdf`, which no renderer gives. An error is then still JSON."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: str | None = None) -> tuple[Any, str]:
        return renderers[0], renderers[0].media_type


def _validated(serializer_class: type[BaseSerializer[Any]], request: Request) -> dict[str, Any]:
    serializer = serializer_class(data=request.data, context={"request": request})
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)


class InvoiceViewSet(Lists, Loads):
    """Invoices, prepaid statements, tax receipts and credit notes. Only operators see drafts."""

    noun = "Invoice"
    queryset = Invoice.objects.none()
    filterset_class = InvoiceFilter
    search_fields = ["number", "tenant__name"]

    def get_queryset(self) -> InvoiceQuerySet:
        invoices = Invoice.objects.visible_to(viewer_of(self.request))
        return invoices.without_lines() if self.action == "list" else invoices

    def get_serializer_class(self) -> type[InvoiceSerializer]:
        return InvoiceSerializer if self.action == "list" else InvoiceDetailSerializer

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True, content_negotiation_class=FileNegotiation)
    def pdf(self, request: Request, pk: str) -> HttpResponseBase:
        return pdf_response(self.get_object())

    @extend_schema(responses={(200, "text/csv"): OpenApiTypes.BINARY})
    @action(detail=True, content_negotiation_class=FileNegotiation)
    def calls(self, request: Request, pk: str) -> HttpResponseBase:
        """The itemised calls, as CSV."""
        return calls_response(self.get_object())

    @extend_schema(request=None, responses=InvoiceDetailSerializer)
    @action(detail=True, methods=["post"])
    def issue(self, request: Request, pk: str) -> Response:
        """A stale draft answers 409."""
        return reply("Invoice issued successfully.", InvoiceDetailSerializer(issue_invoice(self.get_object())).data)

    @extend_schema(request=CreditNoteRequestSerializer, responses={201: InvoiceDetailSerializer})
    @action(detail=True, methods=["post"], url_path="credit-notes")
    def credit_notes(self, request: Request, pk: str) -> Response:
        note = issue_credit_note(self.get_object(), **_validated(CreditNoteRequestSerializer, request))
        return reply("Credit note issued successfully.", InvoiceDetailSerializer(note).data, status=201)

    @extend_schema(request=InvoicePaymentRequestSerializer, responses={201: PaymentSerializer})
    @action(detail=True, methods=["post"])
    def payments(self, request: Request, pk: str) -> Response:
        invoice = self.get_object()
        payment = record_payment(
            invoice.tenant, invoice=invoice, **_validated(InvoicePaymentRequestSerializer, request)
        )
        return reply("Payment recorded successfully.", PaymentSerializer(payment).data, status=201)


class PaymentViewSet(Lists, Loads):
    """Money received. One that is posted here is on account, and pays the oldest invoices first."""

    noun = "Payment"
    queryset = Payment.objects.none()
    serializer_class = PaymentSerializer
    filterset_class = PaymentFilter
    search_fields = ["reference"]

    def get_queryset(self) -> Any:
        return viewer_of(self.request).visible(Payment.objects.select_related("tenant"))

    @extend_schema(request=AccountPaymentRequestSerializer, responses={201: PaymentSerializer})
    def create(self, request: Request) -> Response:
        payment = record_payment(**_validated(AccountPaymentRequestSerializer, request))
        return reply("Payment recorded successfully.", PaymentSerializer(payment).data, status=201)
