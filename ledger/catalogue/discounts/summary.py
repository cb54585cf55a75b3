"""A tenant's agreements in a few words each, for its page and the export."""

from ledger.models import AppliesTo, Discount, MinimumSpend
from ledger.wording import figure, price_text, scope_text


def terms_of(agreement: Discount | MinimumSpend, currency: str) -> str:
    if isinstance(agreement, MinimumSpend):
        scope = "" if agreement.applies_to == AppliesTo.EVERYTHING else f" on {scope_text(agreement.applies_to)}"
        return f"{price_text(agreement.amount, currency)} {currency} a month{scope}"
    if agreement.tiers:
        tiers = (f"{tier['percent']}% from {price_text(tier['from_amount'], currency)}" for tier in agreement.tiers)
        return f"Off a month's calls: {', '.join(tiers)} {currency}"
    scope = scope_text(agreement.applies_to, agreement.product_name)
    if agreement.amount is not None:
        return f"{price_text(agreement.amount, currency)} {currency} a month off {scope}"
    return f"{figure(agreement.percent or 0)}% off {scope}"
