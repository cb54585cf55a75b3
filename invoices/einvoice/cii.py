"""EN 16931 in the syntax of UN/CEFACT's Cross Industry Invoice. The schema fixes the order of the elements."""

from datetime import date
from decimal import Decimal

from invoices.einvoice.elements import Node, cents, group, leaf, rate, serialise
from invoices.einvoice.model import PIECE, Adjustment, Breakdown, Category, EInvoice, Item, Party

_NAMESPACES = {
    f"xmlns:{prefix}": f"urn:un:unece:uncefact:data:standard:{name}:100"
    for prefix, name in {
        "rsm": "CrossIndustryInvoice",
        "ram": "ReusableAggregateBusinessInformationEntity",
        "qdt": "QualifiedDataType",
        "udt": "UnqualifiedDataType",
    }.items()
}


def write_cii(document: EInvoice) -> bytes:
    specification = document.specification
    return serialise(
        "rsm:CrossIndustryInvoice",
        _NAMESPACES,
        group(
            "rsm:ExchangedDocumentContext",
            group("ram:BusinessProcessSpecifiedDocumentContextParameter", leaf("ram:ID", specification.process)),
            group("ram:GuidelineSpecifiedDocumentContextParameter", leaf("ram:ID", specification.identifier)),
        ),
        group(
            "rsm:ExchangedDocument",
            leaf("ram:ID", document.number),
            leaf("ram:TypeCode", document.type_code),
            _day("IssueDateTime", document.issued_on),
            group("ram:IncludedNote", leaf("ram:Content", document.note)),
        ),
        group(
            "rsm:SupplyChainTradeTransaction",
            *(_item(number, item) for number, item in enumerate(document.items, 1)),
            group(
                "ram:ApplicableHeaderTradeAgreement",
                leaf("ram:BuyerReference", document.buyer_reference),
                _party("ram:SellerTradeParty", document.seller),
                _party("ram:BuyerTradeParty", document.buyer),
            ),
            group(
                "ram:ApplicableHeaderTradeDelivery",
                group("ram:ActualDeliverySupplyChainEvent", _day("OccurrenceDateTime", document.last_day)),
            ),
            _settlement(document),
        ),
    )


def _day(name: str, day: date | None, prefix: str = "udt") -> Node:
    return group(f"ram:{name}", leaf(f"{prefix}:DateTimeString", day and f"{day:%Y%m%d}", format="102"))


def _amount(name: str, amount: Decimal | None, currency: str = "") -> Node:
    return None if amount is None else leaf(f"ram:{name}", cents(amount), currencyID=currency)


def _category(tag: str, category: Category) -> Node:
    return group(
        tag,
        leaf("ram:TypeCode", "VAT"),
        leaf("ram:CategoryCode", category.code),
        leaf("ram:RateApplicablePercent", rate(category.line_percent)),
    )


def _item(number: int, item: Item) -> Node:
    return group(
        "ram:IncludedSupplyChainTradeLineItem",
        group("ram:AssociatedDocumentLineDocument", leaf("ram:LineID", number)),
        group("ram:SpecifiedTradeProduct", leaf("ram:Name", item.name), leaf("ram:Description", item.description)),
        group(
            "ram:SpecifiedLineTradeAgreement",
            group("ram:NetPriceProductTradePrice", _amount("ChargeAmount", item.price)),
        ),
        group("ram:SpecifiedLineTradeDelivery", leaf("ram:BilledQuantity", item.quantity, unitCode=PIECE)),
        group(
            "ram:SpecifiedLineTradeSettlement",
            _category("ram:ApplicableTradeTax", item.category),
            group("ram:SpecifiedTradeSettlementLineMonetarySummation", _amount("LineTotalAmount", item.amount)),
        ),
    )


def _party(tag: str, party: Party) -> Node:
    registration, address = party.registration, party.electronic_address
    return group(
        tag,
        leaf("ram:ID", party.identifier),
        leaf("ram:Name", party.name),
        group("ram:SpecifiedLegalOrganization", leaf("ram:ID", registration.value, schemeID=registration.scheme)),
        group(
            "ram:DefinedTradeContact",
            leaf("ram:PersonName", party.contact),
            group("ram:TelephoneUniversalCommunication", leaf("ram:CompleteNumber", party.phone)),
            group("ram:EmailURIUniversalCommunication", leaf("ram:URIID", party.email)),
        ),
        group(
            "ram:PostalTradeAddress",
            leaf("ram:PostcodeCode", party.postcode),
            *map(leaf, ("ram:LineOne", "ram:LineTwo"), party.street),
            leaf("ram:CityName", party.city),
            leaf("ram:CountryID", party.country),
            leaf("ram:CountrySubDivisionName", party.region),
        ),
        group("ram:URIUniversalCommunication", leaf("ram:URIID", address.value, schemeID=address.scheme)),
        group("ram:SpecifiedTaxRegistration", leaf("ram:ID", party.vat_id, schemeID="VA")),
        group("ram:SpecifiedTaxRegistration", leaf("ram:ID", party.tax_number, schemeID="FC")),
    )


def _settlement(document: EInvoice) -> Node:
    payment, own_tax = document.payment, document.tax_in_own_currency
    number, issued_on = document.corrects or (None, None)
    return group(
        "ram:ApplicableHeaderTradeSettlement",
        leaf("ram:PaymentReference", document.number),
        leaf("ram:TaxCurrencyCode", own_tax and own_tax[1]),
        leaf("ram:InvoiceCurrencyCode", document.currency),
        group(
            "ram:SpecifiedTradeSettlementPaymentMeans",
            leaf("ram:TypeCode", payment.means),
            group("ram:PayeePartyCreditorFinancialAccount", leaf("ram:IBANID", payment.iban)),
        ),
        *map(_breakdown, document.breakdowns),
        group(
            "ram:BillingSpecifiedPeriod",
            _day("StartDateTime", document.first_day),
            _day("EndDateTime", document.last_day),
        ),
        *map(_adjustment, document.adjustments),
        group(
            "ram:SpecifiedTradePaymentTerms",
            leaf("ram:Description", payment.terms),
            _day("DueDateDateTime", document.due_on),
        ),
        group(
            "ram:SpecifiedTradeSettlementHeaderMonetarySummation",
            _amount("LineTotalAmount", document.items_total),
            _amount("ChargeTotalAmount", document.charges or None),
            _amount("AllowanceTotalAmount", document.allowances or None),
            _amount("TaxBasisTotalAmount", document.net),
            _amount("TaxTotalAmount", document.tax, document.currency),
            _amount("TaxTotalAmount", *own_tax) if own_tax else None,
            _amount("GrandTotalAmount", document.gross),
            _amount("TotalPrepaidAmount", document.paid or None),
            _amount("DuePayableAmount", document.due),
        ),
        group(
            "ram:InvoiceReferencedDocument",
            leaf("ram:IssuerAssignedID", number),
            _day("FormattedIssueDateTime", issued_on, "qdt"),
        ),
    )


def _breakdown(breakdown: Breakdown) -> Node:
    return group(
        "ram:ApplicableTradeTax",
        _amount("CalculatedAmount", breakdown.tax),
        leaf("ram:TypeCode", "VAT"),
        leaf("ram:ExemptionReason", breakdown.reason),
        _amount("BasisAmount", breakdown.base),
        leaf("ram:CategoryCode", breakdown.category.code),
        leaf("ram:ExemptionReasonCode", breakdown.reason_code),
        leaf("ram:RateApplicablePercent", rate(breakdown.category.percent)),
    )


def _adjustment(adjustment: Adjustment) -> Node:
    return group(
        "ram:SpecifiedTradeAllowanceCharge",
        group("ram:ChargeIndicator", leaf("udt:Indicator", "true" if adjustment.amount > 0 else "false")),
        _amount("ActualAmount", abs(adjustment.amount)),
        leaf("ram:Reason", adjustment.reason),
        _category("ram:CategoryTradeTax", adjustment.category),
    )
