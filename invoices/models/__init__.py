from invoices.models.closings import Closing
from invoices.models.documents import PERIOD_KINDS, Delivery, DocumentKind, Invoice, InvoiceQuerySet, InvoiceStatus
from invoices.models.payments import Payment, Prepayment, Receivable
from invoices.models.runs import BillingRun
from invoices.models.settings import BillingProfile, CommissionRate, InvoiceSettings, Numbering, TaxRate, TaxTreatment

__all__ = [
    "PERIOD_KINDS",
    "BillingProfile",
    "BillingRun",
    "Closing",
    "CommissionRate",
    "Delivery",
    "DocumentKind",
    "Invoice",
    "InvoiceQuerySet",
    "InvoiceSettings",
    "InvoiceStatus",
    "Numbering",
    "Payment",
    "Prepayment",
    "Receivable",
    "TaxRate",
    "TaxTreatment",
]
