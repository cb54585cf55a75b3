"""The English for an entry's `facts`: a line's description, and the note that shows how its amount came about.

Facts name their kind under "line". Days are ISO dates, and amounts are decimal strings in the tenant's currency.
"""

from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal
from enum import StrEnum, auto
from typing import Any

from billing_portal.money import MINOR_UNIT_PLACES, amount_text, round_to_minor_unit

Facts = Mapping[str, Any]


class LineKind(StrEnum):
    RENTAL = auto()
    RENTAL_CHANGE = auto()
    RENTAL_UNUSED = auto()
    SETUP_FEE = auto()
    SALE = auto()
    LEAVING_CHARGE = auto()
    DISCOUNT = auto()
    SHORTFALL = auto()
    SEVERAL = auto()  # entries that share a description but not their figures, under "parts"


_SCOPES = {"usage": "other usage", "one_off": "one-off charges"}


def figure(amount: Decimal | int) -> str:
    """An amount or a percentage as facts hold it."""
    return amount_text(Decimal(amount), 0)


def price_text(amount: Decimal | str, currency: str) -> str:
    """With every digit that it has, and at least those of the currency."""
    return f"{Decimal(amount_text(Decimal(amount), MINOR_UNIT_PLACES[currency])):,f}"


def days_text(first: date, last: date) -> str:
    if first == last:
        return _day(last)
    if first.year != last.year:
        return f"{_day(first)} to {_day(last)}"
    return f"{first.day} {first:%B} to {_day(last)}" if first.month != last.month else f"{first.day} to {_day(last)}"


def scope_text(applies_to: str, product_name: str = "") -> str:
    return product_name or _SCOPES.get(applies_to, applies_to)


def describe(facts: Facts, currency: str) -> str:
    """Entries with one description share a line, so it holds nothing that a later entry of that line may revise."""
    name = facts.get("name", "")
    match facts["line"]:
        case LineKind.RENTAL:
            return f"{name}, {_days(facts)}"
        case LineKind.RENTAL_CHANGE:
            return f"{name}: {_change(facts, currency)}, {_days(facts)}"
        case LineKind.RENTAL_UNUSED:
            return f"{name}: ended, refund for {_days(facts)}"
        case LineKind.SETUP_FEE:
            return f"{name}: set-up fee"
        case LineKind.LEAVING_CHARGE:
            return f"{name}: ended before its minimum term, which ran to {_day(facts['last_day'])}"
        case LineKind.DISCOUNT:
            return f"{name}, {_month(facts)}"
        case LineKind.SHORTFALL:
            return f"Shortfall on the minimum spend, {_month(facts)}"
    return str(name)


def explain(facts: Facts, amount: Decimal, currency: str) -> str:
    """For a line of this amount. Empty where the description and the columns say it all."""
    if facts.get("line") == LineKind.SEVERAL:
        return "; ".join(filter(None, (explain(part, amount, currency) for part in facts["parts"])))
    if facts.get("is_credit") and facts["line"] == LineKind.DISCOUNT:
        return "The discount that was given on what is credited here"
    if facts.get("is_part_credit"):
        return ""
    if (explainer := _EXPLAINERS.get(facts.get("line", ""))) is None:
        return ""
    text = explainer(facts, currency)
    if "total" in facts and not facts.get("is_credit"):
        # What is worked out for a whole month may be spread over several documents.
        is_discount = facts["line"] == LineKind.DISCOUNT
        total = Decimal(facts["total"])
        earlier = total - (-amount if is_discount else amount)
        if abs(earlier).scaleb(MINOR_UNIT_PLACES[currency]) >= 1:
            text += f". That makes {_sum(total, currency)}, and earlier documents had {_sum(earlier, currency)}"
            if earlier > total:
                text += f", so the difference is {'taken' if is_discount else 'given'} back"
    return text


def _priced(facts: Facts, currency: str) -> str:
    return f"{facts.get('quantity') or 1:,} × {price_text(facts['unit_price'], currency)}{_for_days(facts)}"


def _changed(facts: Facts, currency: str) -> str:
    old, new, price = facts["old_quantity"], facts["new_quantity"], price_text(facts["unit_price"], currency)
    step = Decimal(facts["unit_price"]) - Decimal(facts["old_unit_price"])
    if not step:
        text = f"{facts['quantity']:,} {'more' if new > old else 'fewer'} × {price}"
    elif old == new:
        text = f"{facts['quantity']:,} × {price_text(abs(step), currency)} {'more' if step > 0 else 'less'}"
    else:
        text = f"{new:,} × {price} in place of {old:,} × {price_text(facts['old_unit_price'], currency)}"
    return text + _for_days(facts)


def _leaving(facts: Facts, currency: str) -> str:
    parts = []
    if Decimal(facts["percent"]):
        rental = f"{facts['units']:,} × {price_text(facts['term_price'], currency)} a {facts['term']}"
        rental += ", the quantity first agreed" if facts.get("is_first_quantity") else ""
        parts.append(f"{facts['percent']}% of {_sum(facts['base'], currency)} ({rental}, {_days(facts)})")
    if Decimal(facts["fee"]):
        parts.append(f"a fee of {_sum(facts['fee'], currency)}")
    text = ", plus ".join(parts)
    return text[:1].upper() + text[1:]


def _discount(facts: Facts, currency: str) -> str:
    scope = scope_text(facts["applies_to"], facts.get("product_name", ""))
    base = f"{_sum(facts['base'], currency)} {'in charges' if scope == 'everything' else f'for {scope}'}"
    first, last, month = facts["starts_on"], facts.get("ends_on"), facts["month"]
    if last and last < first:
        return "The discount was cancelled"
    if "amount" in facts:
        text = f"{price_text(facts['amount'], currency)} a month off {scope}{_part_of_month(facts)}"
    else:
        text = f"{facts['percent']}% of {base}"
        text += f" from {_day(first)}" if first > month else ""
        if last and facts.get("is_cut_short"):
            # A quarter or year counts in the month that it begins, with those of its days that the discount covers.
            text += f" up to {_day(last)}" if last[:7] == month[:7] else f", counting rental days up to {_day(last)}"
    if "tier_from" in facts:
        text += f", the rate from {_sum(facts['tier_from'], currency)} a month"
    return text + (
        f", limited to the {_sum(facts['total'], currency)} that was charged" if facts.get("is_limited") else ""
    )


def _shortfall(facts: Facts, currency: str) -> str:
    scope = "" if facts["applies_to"] == "everything" else f" on {scope_text(facts['applies_to'])}"
    minimum = f"Minimum of {price_text(facts['amount'], currency)} a month{_part_of_month(facts)}"
    return f"{minimum}, less {_sum(facts['base'], currency)} spent{scope} after any discounts"


def _number(facts: Facts, currency: str) -> str:
    if "first_day" not in facts:
        return ""
    return f"{'Purchase, which covers' if facts['line'] == 'number' else 'For'} {_days(facts)}"


_EXPLAINERS: dict[str, Callable[[Facts, str], str]] = {
    **dict.fromkeys((LineKind.RENTAL, LineKind.RENTAL_UNUSED, LineKind.SETUP_FEE, LineKind.SALE), _priced),
    **dict.fromkeys(("number", "number_renewal"), _number),
    LineKind.RENTAL_CHANGE: _changed,
    LineKind.LEAVING_CHARGE: _leaving,
    LineKind.DISCOUNT: _discount,
    LineKind.SHORTFALL: _shortfall,
}


def _change(facts: Facts, currency: str) -> str:
    parts = []
    if facts["old_quantity"] != facts["new_quantity"]:
        parts.append(f"from {facts['old_quantity']:,} to {facts['new_quantity']:,}")
    if facts["old_unit_price"] != facts["unit_price"]:
        old, new = (price_text(facts[name], currency) for name in ("old_unit_price", "unit_price"))
        parts.append(f"price from {old} to {new}")
    return ", ".join(parts)


def _for_days(facts: Facts) -> str:
    if not (facts.get("term") and facts.get("period_days")):
        return ""
    days = (date.fromisoformat(facts["last_day"]) - date.fromisoformat(facts["first_day"])).days + 1
    return f" a {facts['term']}{_part_of_month({**facts, 'days': days})}"


def _part_of_month(facts: Facts) -> str:
    return "" if facts["days"] == facts["period_days"] else f", for {facts['days']} of {facts['period_days']} days"


def _sum(amount: Decimal | str, currency: str) -> str:
    return price_text(round_to_minor_unit(Decimal(amount), currency), currency)


def _day(day: date | str) -> str:
    day = date.fromisoformat(day) if isinstance(day, str) else day
    return f"{day.day} {day:%B %Y}"


def _days(facts: Facts) -> str:
    return days_text(date.fromisoformat(facts["first_day"]), date.fromisoformat(facts["last_day"]))


def _month(facts: Facts) -> str:
    return f"{date.fromisoformat(facts['month']):%B %Y}"
