from django.core.management.base import CommandParser

from billing_portal.errors import Refusal
from tenants.models import Seller


def add_seller(parser: CommandParser, help: str) -> None:
    parser.add_argument("--seller", type=int, metavar="ID", help=help)


def seller_with(seller_id: int) -> Seller:
    if seller := Seller.objects.filter(pk=seller_id).first():
        return seller
    raise Refusal(f"There is no seller with id {seller_id}. The ids are on the page Sellers, and at /api/sellers.")
