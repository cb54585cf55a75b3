from contextlib import suppress
from typing import Any

from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.decorators import action
from rest_framework.exceptions import ParseError, UnsupportedMediaType
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Deletes, Lists, Loads, reply
from billing_portal.api.files import FileNegotiation
from billing_portal.api.reading import read_body
from billing_portal.api.warnings import with_warnings
from billing_portal.money import from_micros
from invoices.api.payments import (
    InvoicePaymentRequestSerializer,
    PaymentSerializer,
    ReasonSerializer,
    WriteOffRequestSerializer,
)
from invoices.api.serializers import (
    CreditableSerializer,
    CreditNoteRequestSerializer,
    InvoiceDetailSerializer,
    InvoiceSerializer,
    IssueRequestSerializer,
    RedraftedSerializer,
    line_data,
)
from invoices.credit_notes.issuing import issue_credit_note, require_creditable
from invoices.credit_notes.open_charges import OpenCharges
from invoices.delivery.downloads import calls_response, pdf_response, xml_response
from invoices.delivery.mailing import request_email
from invoices.documents.drafting import discard_draft
from invoices.documents.issuing import issue_invoice
from invoices.documents.rounding import money_text
from invoices.documents.runs import redraft
from invoices.documents.sellers import seller_warnings
from invoices.einvoice.files import Syntax
from invoices.filters import InvoiceApiFilters
from invoices.models import Invoice, InvoiceQuerySet
from invoices.receivables.payments import record_payment
from invoices.receivables.write_offs import undo_write_off, write_off
from tenants.capabilities import Can
from tenants.viewer import viewer_of


def _expectations(request: Request) -> dict[str, Any]:
    """Release 0.1.0 read no body here, so one that is no JSON object is still passed over."""
    with suppress(ParseError, UnsupportedMediaType):
        if isinstance(request.data, dict):
            return read_body(IssueRequestSerializer, request)
    return {}


class InvoiceViewSet(Lists, Loads, Deletes):
    """Invoices, prepaid statements, tax receipts and credit notes. Only staff see drafts."""

    noun = "Invoice"
    area = "invoices"
    reads = Can.READ_INVOICES
    writes = Can.MANAGE_INVOICES
    queryset = Invoice.objects.none()
    filterset_class = InvoiceApiFilters
    search_fields = ["number", "tenant__name"]

    def get_queryset(self) -> InvoiceQuerySet:
        invoices = Invoice.objects.visible_to(viewer_of(self.request))
        return invoices.without_lines() if self.action == "list" else invoices

    def get_serializer_class(self) -> type[InvoiceSerializer]:
        return InvoiceSerializer if self.action == "list" else InvoiceDetailSerializer

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True, content_negotiation_class=FileNegotiation)
    def pdf(self, request: Request, pk: str) -> HttpResponseBase:
        """The document as a PDF."""
        return pdf_response(self.get_object())

    @extend_schema(
        parameters=[
            OpenApiParameter("syntax", enum=Syntax.values, description="If left out: cii for Factur-X, or ubl.")
        ],
        responses={(200, "application/xml"): OpenApiTypes.BINARY},
    )
    @action(detail=True, content_negotiation_class=FileNegotiation)
    def xml(self, request: Request, pk: str) -> HttpResponseBase:
        """The EN 16931 e-invoice, in the profile that it was issued in. If it has none, a 422 says why."""
        return xml_response(self.get_object(), request.query_params.get("syntax"))

    @extend_schema(responses={(200, "text/csv"): OpenApiTypes.BINARY})
    @action(detail=True, content_negotiation_class=FileNegotiation)
    def calls(self, request: Request, pk: str) -> HttpResponseBase:
        """The itemised calls, as CSV."""
        return calls_response(self.get_object())

    def destroy(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        """Discards a run's draft. Its charges wait for the next run."""
        discard_draft(self.get_object())
        return Response({"message": "Draft discarded successfully."})

    @extend_schema(request=None, responses=RedraftedSerializer)
    @action(detail=True, methods=["post"])
    def redraft(self, request: Request, pk: str) -> Response:
        """Makes a draft again, with whatever has come since."""
        draft = redraft(self.get_object())
        message = "Draft made again successfully." if draft else "Nothing is left to bill, so the draft is gone."
        return reply(message, RedraftedSerializer({"draft": draft}).data)

    @extend_schema(request=None, responses={202: InvoiceDetailSerializer})
    @action(detail=True, methods=["post"])
    def send(self, request: Request, pk: str) -> Response:
        """Emails it to the tenant, also if it was sent before."""
        request_email(self.get_object())
        return reply("It goes out within a minute or two.", InvoiceDetailSerializer(self.get_object()).data, 202)

    @extend_schema(request=IssueRequestSerializer, responses=InvoiceDetailSerializer)
    @action(detail=True, methods=["post"])
    def issue(self, request: Request, pk: str) -> Response:
        """A stale draft answers 409, and one that is no valid e-invoice in its tenant's format 422."""
        invoice = issue_invoice(self.get_object(), **_expectations(request))
        response = reply("Invoice issued successfully.", InvoiceDetailSerializer(invoice).data)
        return with_warnings(response, seller_warnings(invoice.issuer_id))

    @extend_schema(responses=CreditableSerializer)
    @action(detail=True, reads=Can.READ_RECEIVABLES)
    def creditable(self, request: Request, pk: str) -> Response:
        """What a credit note may still give back, in all and of each line."""
        invoice = self.get_object()
        require_creditable(invoice)
        state, currency = OpenCharges(invoice), invoice.currency
        lines = [
            line_data(each.number, each.line, currency) | {"open": money_text(from_micros(each.open), currency)}
            for each in state.lines
        ]
        return reply("Open amounts loaded successfully.", {"amount": money_text(state.left, currency), "lines": lines})

    @extend_schema(request=CreditNoteRequestSerializer, responses={201: InvoiceDetailSerializer})
    @action(detail=True, methods=["post"], url_path="credit-notes")
    def credit_notes(self, request: Request, pk: str) -> Response:
        """Credits `lines`, `call_ids`, an `amount` or all that is left. An `amount` is spread over any `call_ids`."""
        note = issue_credit_note(self.get_object(), **read_body(CreditNoteRequestSerializer, request))
        return reply("Credit note issued successfully.", InvoiceDetailSerializer(note).data, status=201)

    @extend_schema(request=WriteOffRequestSerializer, responses=dict.fromkeys((200, 201), InvoiceDetailSerializer))
    @action(detail=True, methods=["post"], url_path="write-off", writes=Can.MOVE_MONEY)
    def write_off(self, request: Request, pk: str) -> Response:
        """Settles what is due into the bad-debt account. A repeat of a key answers 200."""
        invoice = self.get_object()
        is_new = write_off(invoice, **read_body(WriteOffRequestSerializer, request)).is_new
        return reply("Invoice written off successfully.", InvoiceDetailSerializer(invoice).data, 201 if is_new else 200)

    @extend_schema(request=ReasonSerializer, responses=InvoiceDetailSerializer)
    @action(detail=True, methods=["post"], url_path="write-off/reverse", writes=Can.MOVE_MONEY)
    def undo_write_off(self, request: Request, pk: str) -> Response:
        """What was written off is due again."""
        invoice = self.get_object()
        undo_write_off(invoice, **read_body(ReasonSerializer, request))
        return reply("Write-off reversed successfully.", InvoiceDetailSerializer(invoice).data)

    @extend_schema(request=InvoicePaymentRequestSerializer, responses={201: PaymentSerializer})
    @action(detail=True, methods=["post"], writes=Can.MOVE_MONEY)
    def payments(self, request: Request, pk: str) -> Response:
        """Records money received for this invoice. What is more than it needs stays on account."""
        invoice = self.get_object()
        payment = record_payment(invoice.tenant, invoice=invoice, **read_body(InvoicePaymentRequestSerializer, request))
        return reply("Payment recorded successfully.", PaymentSerializer(payment).data, status=201)
