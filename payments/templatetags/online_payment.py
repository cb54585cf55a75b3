from typing import Any

from django import template

from invoices.models import Invoice
from payments.collecting.in_progress import invoices_with_debit_in_progress
from payments.collecting.links import pay_link, pay_path

register = template.Library()


@register.simple_tag
def online_payment(invoice: Invoice) -> dict[str, Any] | None:
    """None where the invoice's seller takes no payments online."""
    if not (path := pay_path(invoice)):
        return None
    return {
        "path": path,
        "link": pay_link(invoice),
        "is_on_its_way": invoices_with_debit_in_progress().filter(pk=invoice.pk).exists(),
        "surplus": sum(each.surplus_left for each in invoice.payment_attempts.filter(surplus__gt=0)),
    }
