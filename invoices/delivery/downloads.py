"""Files as responses, for both the pages and the API."""

from collections.abc import Iterator

from django.http import HttpResponse, StreamingHttpResponse
from django.utils.http import content_disposition_header

from billing_portal.errors import Refusal
from billing_portal.tables.writer import CSV_CONTENT_TYPE
from invoices.delivery.pdf.files import file_name, pdf_of
from invoices.documents.itemising import itemised_calls
from invoices.einvoice.files import Syntax, usual_syntax, xml_of
from invoices.models import Invoice


def pdf_response(invoice: Invoice) -> HttpResponse:
    return HttpResponse(pdf_of(invoice).content, "application/pdf", headers=saved_as(file_name(invoice, ".pdf")))


def xml_response(invoice: Invoice, syntax: str | None) -> HttpResponse:
    if syntax and syntax not in Syntax.values:
        raise Refusal("Give ubl or cii as the syntax, or leave it out.", field="syntax")
    content = xml_of(invoice, syntax or usual_syntax(invoice))
    return HttpResponse(content, "application/xml", headers=saved_as(file_name(invoice, ".xml")))


def calls_response(invoice: Invoice) -> StreamingHttpResponse:
    return csv_response(file_name(invoice, "-calls.csv"), itemised_calls(invoice))


def csv_response(name: str, chunks: Iterator[bytes]) -> StreamingHttpResponse:
    return StreamingHttpResponse(chunks, CSV_CONTENT_TYPE, headers=saved_as(name))


def saved_as(name: str) -> dict[str, str]:
    return {"Content-Disposition": content_disposition_header(True, name) or ""}
