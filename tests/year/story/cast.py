"""Who is in every story, and what is on sale."""

from fractions import Fraction

from tests.year.model.dunning import Ladder
from tests.year.model.plans import Plan
from tests.year.model.rentals import Product

SELLERS = ("operator", "reseller")
ZONES = ("Europe/London", "America/New_York", "Europe/Berlin", "Asia/Kolkata")  # At noon UTC, all have one date.
PREFIXES = ("441", "442", "447", "33", "49", "1")
PLANS = (
    Plan("Landlines", Fraction("4.99"), 7, ("441", "442"), carry_over_cap=0),
    Plan("Anywhere UK", Fraction("11.50"), 13, ("441", "442", "447"), carry_over_cap=4),
)
BUNDLES = (
    Plan("Mobiles", Fraction("3.45"), 9, ("447",), kind="bundle"),
    Plan("Europe", Fraction("2.15"), 6, ("33", "49", "442"), kind="bundle"),
)
PACK = Plan("Boost", Fraction("1.99"), 11, ("1", "33", "441", "447"), kind="pack")
SEAT = Product("Seat", Fraction("12.35"), 1, Fraction(5), 12, leaving_percent=40, leaving_fee=Fraction(15))
PRODUCTS = (
    SEAT,
    Product("Recorder", Fraction("7.77"), 1),
    Product("Trunk", Fraction(61), 3),
    Product("Care", Fraction(199), 12),
)
PRICE_LISTS = {
    "operator": {"number": Fraction(3), "number_renew": Fraction("1.25"), "sms": Fraction("0.0375")},
    "reseller": {"number": Fraction(5), "number_renew": Fraction("2.40"), "sms": Fraction("0.055")},
}
LADDERS = {
    "operator": Ladder({"remind": 3, "final_notice": 8, "late_fee": 12}, Fraction(5), Fraction("1.5")),
    "reseller": Ladder({"remind": 1, "final_notice": 6, "late_fee": 9}, Fraction(25), Fraction(4)),
}
CHASED = {"has_email": True, "payment_days": 7}  # Only a few are, as each email costs a PDF.
DEBTOR = "Debtor"
