"""A block of numbers, of which a customer has the first."""

from decimal import Decimal

from ledger.catalogue.stock import load_range
from rating.models import Supplier
from tenants.demo import Demo


def load_stock(demo: Demo) -> None:
    first, supplier = demo.customer_in("US").profile.number, Supplier.objects.order_by("pk").first()
    load_range(first, f"+{int(first) + 19}", supplier=supplier, monthly_cost=Decimal("0.35"), currency="USD")
