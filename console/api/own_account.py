"""A reseller's statement, bills and prices, which are those of its wholesale tenant."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.http import HttpResponseBase
from django.utils import timezone
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import EnvelopeViewSet, reply
from billing_portal.api.files import TABLE_FILES, FileNegotiation, TableFileQuery
from billing_portal.api.paging import PageQuery
from billing_portal.api.reading import read_query
from invoices.api.serializers import InvoiceDetailSerializer, InvoiceSerializer
from invoices.delivery.downloads import pdf_response
from invoices.models import Invoice
from ledger.api.entries import EntrySerializer, EntryViewSet
from rating.decks.sharing import FinalPrices
from rating.exports.deck_files import download
from tenants.capabilities import Can
from tenants.guards.downloads import counts_as_download
from tenants.isolation.contexts import acting_for
from tenants.viewer import Viewer

_INVOICE = "invoices/(?P<invoice_id>[0-9]{1,18})"
_INVOICE_ID = OpenApiParameter("invoice_id", int, OpenApiParameter.PATH)


class ReadsWholesaleAccount(EnvelopeViewSet):
    @contextmanager
    def _as_wholesale_tenant(self) -> Iterator[Viewer]:
        """It sees what any customer sees of its own account, and no more."""
        seller = self.get_object()
        with acting_for(seller.wholesale_tenant_id):
            customer = Viewer(tenant=seller.wholesale_tenant)
        with customer.context():
            yield customer

    @extend_schema(parameters=[PageQuery], responses=EntrySerializer(many=True), filters=False)
    @action(detail=True)
    def entries(self, request: Request, pk: str) -> Response:
        """A page of its statement, latest first."""
        with self._as_wholesale_tenant() as customer:
            return self.page_of("Entries fetched successfully.", customer.rows(EntryViewSet.queryset), EntrySerializer)

    @extend_schema(parameters=[PageQuery], responses=InvoiceSerializer(many=True), filters=False)
    @action(detail=True, reads=Can.READ_INVOICES)
    def invoices(self, request: Request, pk: str) -> Response:
        """A page of the documents that the operator has issued to it."""
        with self._as_wholesale_tenant() as customer:
            issued = customer.rows(Invoice.objects.without_lines())
            return self.page_of("Invoices fetched successfully.", issued, InvoiceSerializer)

    @extend_schema(parameters=[_INVOICE_ID], responses=InvoiceDetailSerializer)
    @action(detail=True, url_path=_INVOICE, reads=Can.READ_INVOICES)
    def invoice(self, request: Request, pk: str, invoice_id: str) -> Response:
        """One of the documents that the reseller was issued, with its lines."""
        with self._as_wholesale_tenant() as customer:
            invoice = customer.get_or_404(Invoice, pk=invoice_id)
            return reply("Invoice loaded successfully.", InvoiceDetailSerializer(invoice).data)

    @extend_schema(parameters=[_INVOICE_ID], responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True, url_path=f"{_INVOICE}/pdf", reads=Can.READ_INVOICES, content_negotiation_class=FileNegotiation)
    def pdf(self, request: Request, pk: str, invoice_id: str) -> HttpResponseBase:
        """One of the documents that the reseller was issued, as a PDF."""
        with self._as_wholesale_tenant() as customer:
            return pdf_response(customer.get_or_404(Invoice, pk=invoice_id))

    @extend_schema(parameters=[TableFileQuery], responses=TABLE_FILES)
    @action(detail=True, url_path="price-list", reads=Can.READ_RATES, content_negotiation_class=FileNegotiation)
    @counts_as_download
    def price_list(self, request: Request, pk: str) -> HttpResponseBase:
        """What it pays for calls."""
        file_format = read_query(TableFileQuery, request)["file_format"]
        with self._as_wholesale_tenant() as customer:
            assert customer.tenant
            return download(customer.tenant, FinalPrices(customer.tenant, timezone.now()).rows(), file_format)
