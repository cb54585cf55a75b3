"""Reading an e-invoice back as its recipient would, by the standard's paths and none of our code."""

from decimal import Decimal

from lxml import etree

SETTLEMENT = "ApplicableHeaderTradeSettlement"
# For each term: where UBL has it, and where CII has.
PATHS = {
    "specification": ("CustomizationID", "GuidelineSpecifiedDocumentContextParameter/ID"),
    "type": ("InvoiceTypeCode CreditNoteTypeCode", "ExchangedDocument/TypeCode"),
    "corrects": ("InvoiceDocumentReference/ID", "InvoiceReferencedDocument/IssuerAssignedID"),
    "note": ("Invoice/Note CreditNote/Note", "IncludedNote/Content"),
    "buyer": ("AccountingCustomerParty//RegistrationName", "BuyerTradeParty/Name"),
    "vat_ids": ("PartyTaxScheme/CompanyID", "SpecifiedTaxRegistration/ID"),
    "addresses": ("EndpointID", "URIUniversalCommunication/URIID"),
    "iban": ("PayeeFinancialAccount/ID", "IBANID"),
    "names": ("Item/Name", "SpecifiedTradeProduct/Name"),
    "descriptions": ("Item/Description", "SpecifiedTradeProduct/Description"),
    "quantities": ("InvoicedQuantity CreditedQuantity", "BilledQuantity"),
    "prices": ("PriceAmount", "ChargeAmount"),
    "lines": (
        "InvoiceLine/LineExtensionAmount CreditNoteLine/LineExtensionAmount",
        "SpecifiedTradeSettlementLineMonetarySummation/LineTotalAmount",
    ),
    "categories": ("TaxSubtotal/TaxCategory/ID", f"{SETTLEMENT}/ApplicableTradeTax/CategoryCode"),
    "bases": ("TaxableAmount", "ApplicableTradeTax/BasisAmount"),
    "reasons": ("TaxExemptionReason", "ExemptionReason"),
    "net": ("TaxExclusiveAmount", "TaxBasisTotalAmount"),
    "tax": ("TaxTotal/TaxAmount", "TaxTotalAmount"),
    "gross": ("TaxInclusiveAmount", "GrandTotalAmount"),
    "paid": ("PrepaidAmount", "TotalPrepaidAmount"),
    "due": ("PayableAmount", "DuePayableAmount"),
}


def read(xml):
    """Each term's values, joined by " | "."""
    root = etree.fromstring(xml)
    for element in root.iter():
        element.tag = etree.QName(element).localname
    place = root.tag == "CrossIndustryInvoice"
    return {
        term: " | ".join(each.text for path in paths[place].split() for each in root.xpath(f"//{path}"))
        for term, paths in PATHS.items()
    }


def amounts(values):
    return [Decimal(each) for each in values.split(" | ") if each]
