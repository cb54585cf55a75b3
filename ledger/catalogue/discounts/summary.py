"""A tenant's agreements in a few words each, for its page and the export."""

from billing_portal.languages import say
from billing_portal.ui.formats import exact_percent, price
from ledger.models import AppliesTo, Discount, MinimumSpend
from ledger.wording import price_text, scope_text


def terms_of(agreement: Discount | MinimumSpend, currency: str) -> str:
    if isinstance(agreement, MinimumSpend):
        amount, scope = price(agreement.amount, currency), scope_text(agreement.applies_to)
        if agreement.applies_to == AppliesTo.EVERYTHING:
            return f"{amount} {say('a month')}"
        return say("{amount} a month on {scope}", amount=amount, scope=scope)
    if agreement.tiers:
        tiers = (
            say(
                "{percent} from {amount}",
                percent=exact_percent(tier["percent"]),
                amount=price_text(tier["from_amount"], currency),
            )
            for tier in agreement.tiers
        )
        return say("Off a month's calls: {tiers}", tiers=f"{', '.join(tiers)} {currency}")
    scope = scope_text(agreement.applies_to, agreement.product_name)
    if agreement.amount is not None:
        return say("{amount} a month off {scope}", amount=price(agreement.amount, currency), scope=scope)
    return say("{percent} off {scope}", percent=exact_percent(agreement.percent or 0), scope=scope)
