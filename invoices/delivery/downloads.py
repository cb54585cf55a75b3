"""Files as responses, for both the pages and the API."""

from collections.abc import Iterator

from django.http import HttpResponse, StreamingHttpResponse
from django.utils.http import content_disposition_header

from billing_portal.tables.writer import CSV_CONTENT_TYPE
from invoices.delivery.pdf.files import file_name, pdf_of
from invoices.documents.itemising import itemised_calls
from invoices.models import Invoice


def pdf_response(invoice: Invoice) -> HttpResponse:
    return HttpResponse(pdf_of(invoice).content, "application/pdf", headers=_saved_as(file_name(invoice, ".pdf")))


def calls_response(invoice: Invoice) -> StreamingHttpResponse:
    return csv_response(file_name(invoice, "-calls.csv"), itemised_calls(invoice))


def csv_response(name: str, chunks: Iterator[bytes]) -> StreamingHttpResponse:
    return StreamingHttpResponse(chunks, CSV_CONTENT_TYPE, headers=_saved_as(name))


def _saved_as(name: str) -> dict[str, str]:
    return {"Content-Disposition": content_disposition_header(True, name) or ""}
