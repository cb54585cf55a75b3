"""EN 16931 in the syntax of UBL 2.1. The schema fixes the order of the elements."""

from decimal import Decimal

from invoices.einvoice.elements import Node, cents, group, leaf, rate, serialise
from invoices.einvoice.model import PIECE, Adjustment, Breakdown, EInvoice, Item, Party

_SCHEMAS = "urn:oasis:names:specification:ubl:schema:xsd"


def write_ubl(document: EInvoice) -> bytes:
    root = "CreditNote" if document.is_credit_note else "Invoice"
    namespaces = {
        "xmlns": f"{_SCHEMAS}:{root}-2",
        "xmlns:cac": f"{_SCHEMAS}:CommonAggregateComponents-2",
        "xmlns:cbc": f"{_SCHEMAS}:CommonBasicComponents-2",
    }
    currency, own_tax = document.currency, document.tax_in_own_currency
    return serialise(
        root,
        namespaces,
        leaf("cbc:CustomizationID", document.specification.identifier),
        leaf("cbc:ProfileID", document.specification.process),
        leaf("cbc:ID", document.number),
        leaf("cbc:IssueDate", document.issued_on),
        leaf("cbc:DueDate", document.due_on),
        leaf(f"cbc:{root}TypeCode", document.type_code),
        # Here a note's subject is written as #AAI# before its text, so two such signs in the text would be read as one.
        leaf("cbc:Note", f"#AAI#{document.note}" if document.note.count("#") > 1 else document.note),
        leaf("cbc:DocumentCurrencyCode", currency),
        leaf("cbc:TaxCurrencyCode", own_tax and own_tax[1]),
        leaf("cbc:BuyerReference", document.buyer_reference),
        group("cac:InvoicePeriod", leaf("cbc:StartDate", document.first_day), leaf("cbc:EndDate", document.last_day)),
        _corrected(document),
        group("cac:AccountingSupplierParty", _party(document.seller)),
        group("cac:AccountingCustomerParty", _party(document.buyer)),
        group("cac:Delivery", leaf("cbc:ActualDeliveryDate", document.last_day)),
        group(
            "cac:PaymentMeans",
            leaf("cbc:PaymentMeansCode", document.payment.means),
            leaf("cbc:PaymentID", document.number),
            group("cac:PayeeFinancialAccount", leaf("cbc:ID", document.payment.iban)),
        ),
        group("cac:PaymentTerms", leaf("cbc:Note", document.payment.terms)),
        *(_adjustment(each, currency) for each in document.adjustments),
        group(
            "cac:TaxTotal",
            _amount("TaxAmount", document.tax, currency),
            *(_breakdown(each, currency) for each in document.breakdowns),
        ),
        group("cac:TaxTotal", _amount("TaxAmount", *own_tax)) if own_tax else None,
        _totals(document),
        *(_item(document, number, item) for number, item in enumerate(document.items, 1)),
    )


def _amount(name: str, amount: Decimal | None, currency: str) -> Node:
    return None if amount is None else leaf(f"cbc:{name}", cents(amount), currencyID=currency)


def _corrected(document: EInvoice) -> Node:
    if not document.corrects:
        return None
    number, issued_on = document.corrects
    reference = group("cac:InvoiceDocumentReference", leaf("cbc:ID", number), leaf("cbc:IssueDate", issued_on))
    return group("cac:BillingReference", reference)


def _party(party: Party) -> Node:
    return group(
        "cac:Party",
        leaf("cbc:EndpointID", party.electronic_address.value, schemeID=party.electronic_address.scheme),
        group("cac:PartyIdentification", leaf("cbc:ID", party.identifier)),
        group(
            "cac:PostalAddress",
            *map(leaf, ("cbc:StreetName", "cbc:AdditionalStreetName"), party.street),
            leaf("cbc:CityName", party.city),
            leaf("cbc:PostalZone", party.postcode),
            leaf("cbc:CountrySubentity", party.region),
            group("cac:Country", leaf("cbc:IdentificationCode", party.country)),
        ),
        *(
            group("cac:PartyTaxScheme", leaf("cbc:CompanyID", number), _scheme(scheme))
            for number, scheme in ((party.vat_id, "VAT"), (party.tax_number, "FC"))
            if number
        ),
        group(
            "cac:PartyLegalEntity",
            leaf("cbc:RegistrationName", party.name),
            leaf("cbc:CompanyID", party.registration.value, schemeID=party.registration.scheme),
        ),
        group(
            "cac:Contact",
            leaf("cbc:Name", party.contact),
            leaf("cbc:Telephone", party.phone),
            leaf("cbc:ElectronicMail", party.email),
        ),
    )


def _scheme(name: str = "VAT") -> Node:
    return group("cac:TaxScheme", leaf("cbc:ID", name))


def _category(tag: str, code: str, percent: Decimal | None, *reasons: Node) -> Node:
    return group(tag, leaf("cbc:ID", code), leaf("cbc:Percent", rate(percent)), *reasons, _scheme())


def _adjustment(adjustment: Adjustment, currency: str) -> Node:
    return group(
        "cac:AllowanceCharge",
        leaf("cbc:ChargeIndicator", "true" if adjustment.amount > 0 else "false"),
        leaf("cbc:AllowanceChargeReason", adjustment.reason),
        _amount("Amount", abs(adjustment.amount), currency),
        _category("cac:TaxCategory", adjustment.category.code, adjustment.category.line_percent),
    )


def _breakdown(breakdown: Breakdown, currency: str) -> Node:
    return group(
        "cac:TaxSubtotal",
        _amount("TaxableAmount", breakdown.base, currency),
        _amount("TaxAmount", breakdown.tax, currency),
        _category(
            "cac:TaxCategory",
            breakdown.category.code,
            breakdown.category.percent,
            leaf("cbc:TaxExemptionReasonCode", breakdown.reason_code),
            leaf("cbc:TaxExemptionReason", breakdown.reason),
        ),
    )


def _totals(document: EInvoice) -> Node:
    amounts = {
        "LineExtensionAmount": document.items_total,
        "TaxExclusiveAmount": document.net,
        "TaxInclusiveAmount": document.gross,
        "AllowanceTotalAmount": document.allowances or None,
        "ChargeTotalAmount": document.charges or None,
        "PrepaidAmount": document.paid or None,
        "PayableAmount": document.due,
    }
    return group("cac:LegalMonetaryTotal", *(_amount(*each, document.currency) for each in amounts.items()))


def _item(document: EInvoice, number: int, item: Item) -> Node:
    line, quantity = ("CreditNoteLine", "Credited") if document.is_credit_note else ("InvoiceLine", "Invoiced")
    return group(
        f"cac:{line}",
        leaf("cbc:ID", number),
        leaf(f"cbc:{quantity}Quantity", item.quantity, unitCode=PIECE),
        _amount("LineExtensionAmount", item.amount, document.currency),
        group(
            "cac:Item",
            leaf("cbc:Description", item.description),
            leaf("cbc:Name", item.name),
            _category("cac:ClassifiedTaxCategory", item.category.code, item.category.line_percent),
        ),
        group("cac:Price", _amount("PriceAmount", item.price, document.currency)),
    )
