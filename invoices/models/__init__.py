from invoices.models.accounting import AccountingBatch, AccountingSetup, ExportedItem, Program
from invoices.models.closings import Closing
from invoices.models.documents import PERIOD_KINDS, Delivery, DocumentKind, Invoice, InvoiceQuerySet, InvoiceStatus
from invoices.models.parties import InvoiceFormat, Language
from invoices.models.payments import Payment, Prepayment, Receivable
from invoices.models.runs import BillingRun
from invoices.models.settings import BillingProfile, CommissionRate, InvoiceSettings, Numbering, TaxRate
from invoices.tax.categories import TaxCategory, TaxTreatment

__all__ = [
    "PERIOD_KINDS",
    "AccountingBatch",
    "AccountingSetup",
    "BillingProfile",
    "BillingRun",
    "Closing",
    "CommissionRate",
    "Delivery",
    "DocumentKind",
    "ExportedItem",
    "Invoice",
    "InvoiceFormat",
    "InvoiceQuerySet",
    "InvoiceSettings",
    "InvoiceStatus",
    "Language",
    "Numbering",
    "Payment",
    "Prepayment",
    "Program",
    "Receivable",
    "TaxCategory",
    "TaxRate",
    "TaxTreatment",
]
