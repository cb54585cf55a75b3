"""What tenants were asked to pay, to set against the cash that came in."""

from datetime import date
from decimal import Decimal

from django.db.models import Case, F, QuerySet, Sum, When

from invoices.models import Invoice
from invoices.models.documents import IS_FOR_A_TOP_UP
from tenants.models import Tenant


def invoiced(tenants: QuerySet[Tenant], currency: str, first_day: date, last_day: date) -> Decimal:
    """The documents issued on those days, with tax and less credit notes.

    A top-up's receipt adds only its tax: the credit itself is on the statements of the months that spend it.
    """
    issued = Invoice.objects.filter(tenant__in=tenants, currency=currency, issued_on__range=(first_day, last_day))
    issued = issued.made_here()
    asked = Case(When(IS_FOR_A_TOP_UP, then=F("tax")), default=F("total"))
    return Decimal(issued.aggregate(sum=Sum(asked, default=0))["sum"])
