"""The demo's statement: a part payment that matches itself, two lines that wait, and a bill that we paid."""

import csv
import io
from decimal import Decimal

from invoices.documents.periods import today
from invoices.models import Invoice
from payments.statements.importing import import_statement
from tenants.contributions import DemoStep, Stage
from tenants.models import OPERATOR_SELLER_ID


def import_demo_statement() -> None:
    unpaid = Invoice.objects.unpaid().filter(issuer=OPERATOR_SELLER_ID, tenant__is_demo=True, amount_due__gt=5)
    if (invoice := unpaid.order_by("serial").last()) is None:
        return
    rows = [
        (Decimal(2), invoice.tenant.name, f"part of {str(invoice.number).lower().replace('-', ' ')}"),
        (Decimal(3), invoice.tenant.name.upper(), "Phone bill"),
        (Decimal(12), "Demo Bank", "Interest"),
        (Decimal(-950), "Demo Offices", "Rent"),
    ]
    text, balance = io.StringIO(), Decimal(8000)
    writer = csv.writer(text)
    writer.writerow(["Date", "Amount", "Currency", "Name", "Reference", "Balance"])
    for amount, payer, reference in rows:
        balance += amount
        writer.writerow([today(), amount, invoice.currency, payer, reference, balance])
    import_statement(invoice.issuer, io.BytesIO(text.getvalue().encode()), "demo-bank.csv", {"columns": "proposed"})


STEPS = {"bank statement": DemoStep(Stage.AFTER_INVOICES, lambda demo: import_demo_statement())}
