"""Making our PDF/A-2 into Factur-X: a PDF/A-3, which adds only the right to attach files, with the XML inside."""

from io import BytesIO
from typing import cast

from django.utils import timezone
from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, NameObject, NumberObject, StreamObject, TextStringObject

FILE_NAME = "factur-x.xml"
_NAMESPACE = "urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#"
_PROPERTIES = {
    "DocumentFileName": (FILE_NAME, "The attached file that holds the invoice"),
    "DocumentType": ("INVOICE", "What kind of document that is"),
    "Version": ("1.0", "The version of Factur-X"),
    "ConformanceLevel": ("EN 16931", "Its profile"),
}
_SCHEMAS_BEGIN, _DESCRIPTIONS_END = "<pdfaExtension:schemas><rdf:Bag>", "</rdf:RDF>"


def embed(pdf: bytes, xml: bytes) -> bytes:
    # The changes are appended, and PDF/A wants each object to begin a line.
    writer = PdfWriter(PdfReader(BytesIO(pdf + b"\n")), incremental=True)
    _attach(writer, xml)
    _describe(cast(StreamObject, writer.root_object["/Metadata"].get_object()))
    result = BytesIO()
    writer.write(result)
    return result.getvalue()


def _attach(writer: PdfWriter, xml: bytes) -> None:
    file = writer.add_attachment(FILE_NAME, xml)
    file.alternative_name = TextStringObject(FILE_NAME)
    file.description = TextStringObject("Factur-X / ZUGFeRD")
    file.subtype, file.size, file.modification_date = NameObject("/text/xml"), NumberObject(len(xml)), timezone.now()
    file.associated_file_relationship = NameObject("/Alternative")  # the same invoice, in another form
    writer.root_object[NameObject("/AF")] = ArrayObject([file.pdf_object.indirect_reference])


def _describe(metadata: StreamObject) -> None:
    text = metadata.get_data().decode()
    for old, new in {
        "<pdfaid:part>2<": "<pdfaid:part>3<",
        # PDF/A allows one list of extension schemas, and Typst has begun it.
        _SCHEMAS_BEGIN: _SCHEMAS_BEGIN + _schema(),
        _DESCRIPTIONS_END: _description() + _DESCRIPTIONS_END,
    }.items():
        before, after = text.split(old)
        text = before + new + after
    metadata.set_data(text.encode())


def _description() -> str:
    values = "".join(f"<fx:{name}>{value}</fx:{name}>" for name, (value, _) in _PROPERTIES.items())
    return f'<rdf:Description rdf:about="" xmlns:fx="{_NAMESPACE}">{values}</rdf:Description>'


def _schema() -> str:
    properties = "".join(
        _resource("pdfaProperty", name=name, valueType="Text", category="external", description=meaning)
        for name, (_, meaning) in _PROPERTIES.items()
    )
    return _resource(
        "pdfaSchema",
        schema="Factur-X PDFA Extension Schema",
        namespaceURI=_NAMESPACE,
        prefix="fx",
        property=f"<rdf:Seq>{properties}</rdf:Seq>",
    )


def _resource(namespace: str, **fields: str) -> str:
    elements = "".join(f"<{namespace}:{name}>{value}</{namespace}:{name}>" for name, value in fields.items())
    return f'<rdf:li rdf:parseType="Resource">{elements}</rdf:li>'
