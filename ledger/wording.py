"""The words for an entry's `facts`: a line's description, and the note that shows how its amount came about.

Facts name their kind under "line". Days are ISO dates, and amounts are decimal strings in the tenant's currency.
"""

from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal
from enum import StrEnum, auto
from typing import Any

from billing_portal.languages import counted, say, style
from billing_portal.money import MINOR_UNIT_PLACES, amount_text, round_to_minor_unit
from billing_portal.ui.formats import digits, exact_percent, long_day, month, thousands
from ledger.months import last_day_of_month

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


def figure(amount: Decimal | int) -> str:
    """An amount or a percentage as facts hold it."""
    return amount_text(Decimal(amount), 0)


def price_text(amount: Decimal | str, currency: str) -> str:
    """With every digit that it has, and at least those of the currency."""
    return digits(amount_text(Decimal(amount), MINOR_UNIT_PLACES[currency]))


def days_text(first: date, last: date) -> str:
    if first == last:
        return _day(last)
    own = style()
    start = own.long_day_of_year if first.month != last.month else own.long_day_of_month
    start = own.long_day if first.year != last.year else start
    return say("{first} to {last}", first=own.written(start, first), last=_day(last))


def scope_text(applies_to: str, product_name: str = "") -> str:
    scopes = {
        "calls": say("calls"),
        "rentals": say("rentals"),
        "usage": say("other usage"),
        "one_off": say("one-off charges"),
        "everything": say("everything"),
    }
    return product_name or scopes.get(applies_to, applies_to)


def term_text(term: str) -> str:
    return {"once": say("once"), "month": say("a month"), "quarter": say("a quarter"), "year": say("a year")}[term]


def describe(facts: Facts, currency: str) -> str:
    """Entries with one description share a line, so it holds nothing that a later entry of that line may revise."""
    name = facts.get("name", "")
    match facts["line"]:
        case LineKind.RENTAL:
            return f"{name}, {_days(facts)}"
        case LineKind.RENTAL_CHANGE:
            return say("{name}: {text}", name=name, text=f"{_change(facts, currency)}, {_days(facts)}")
        case LineKind.RENTAL_UNUSED:
            return say("{name}: ended, refund for {days}", name=name, days=_days(facts))
        case LineKind.SETUP_FEE:
            return say("{name}: set-up fee", name=name)
        case LineKind.LEAVING_CHARGE:
            last = _day(facts["last_day"])
            return say("{name}: ended before its minimum term, which ran to {day}", name=name, day=last)
        case LineKind.DISCOUNT:
            return f"{name}, {_month(facts)}"
        case LineKind.SHORTFALL:
            return say("Shortfall on the minimum spend, {month}", month=_month(facts))
    return str(name)


def plan_text(facts: Facts, what: str = "") -> str:
    """Like "Office, 5 seats at 12.00 a month, 16 to 30 April 2026 (15 of 30 days)"."""
    first, last = date.fromisoformat(facts["first_day"]), date.fromisoformat(facts["last_day"])
    length, in_month = max(0, (last - first).days + 1), last_day_of_month(first).day
    name, seats, is_pack = facts["name"], facts["quantity"], facts["term"] == "once"
    is_prorated = length < in_month and not (length and is_pack)
    if facts["is_per_seat"]:
        name = counted("{name}, {count} seat", "{name}, {count} seats", seats, name=name)
    elif seats > 1:
        name = f"{thousands(seats)} × {name}"
    if Decimal(fee := facts.get("unit_price", "0")) and (facts["is_per_seat"] or seats > 1 or is_prorated):
        price = style().number(fee) + ("" if is_pack else f" {term_text('month')}")
        name = say("{name} at {price}", name=name, price=price)
    when = days_text(first, last) if length < in_month else month(last)
    if is_prorated:
        when = say("{when} ({days} of {all} days)", when=when, days=length, all=in_month)
    uses = {
        "": when,
        "unused": say("unused {when}", when=when),
        "fair use for": say("fair use for {when}", when=when),
        "unused fair use for": say("unused fair use for {when}", when=when),
    }
    return f"{name}, {uses[what]}"


def explain(facts: Facts, amount: Decimal, currency: str) -> str:
    """For a line of this amount. Empty where the description and the columns say it all."""
    if facts.get("line") == LineKind.SEVERAL:
        return "; ".join(filter(None, (explain(part, amount, currency) for part in facts["parts"])))
    if facts.get("is_credit") and facts["line"] == LineKind.DISCOUNT:
        return say("The discount that was given on what is credited here")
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
            now, before = _sum(total, currency), _sum(earlier, currency)
            text += ". " + say("That makes {total}, and earlier documents had {earlier}", total=now, earlier=before)
            if earlier > total and is_discount:
                text += ", " + say("so the difference is taken back")
            elif earlier > total:
                text += ", " + say("so the difference is given back")
    return text


def _priced(facts: Facts, currency: str) -> str:
    return f"{thousands(facts.get('quantity') or 1)} × {price_text(facts['unit_price'], currency)}{_for_days(facts)}"


def _changed(facts: Facts, currency: str) -> str:
    old, new, price = facts["old_quantity"], facts["new_quantity"], price_text(facts["unit_price"], currency)
    step = Decimal(facts["unit_price"]) - Decimal(facts["old_unit_price"])
    if not step or old == new:
        count, rise = thousands(facts["quantity"]), step or new - old
        figure = f"{count} × {price_text(abs(step), currency)}" if step else count
        if rise > 0:
            text = say("{figure} more", figure=figure)
        else:
            text = say("{figure} less", figure=figure) if step else say("{figure} fewer", figure=figure)
        text += "" if step else f" × {price}"
    else:
        before = f"{thousands(old)} × {price_text(facts['old_unit_price'], currency)}"
        text = say("{new} in place of {old}", new=f"{thousands(new)} × {price}", old=before)
    return text + _for_days(facts)


def _leaving(facts: Facts, currency: str) -> str:
    parts = []
    if Decimal(facts["percent"]):
        rental = f"{thousands(facts['units'])} × {price_text(facts['term_price'], currency)} {term_text(facts['term'])}"
        rental += ", " + say("the quantity first agreed") if facts.get("is_first_quantity") else ""
        parts.append(f"{_share(facts, _sum(facts['base'], currency))} ({rental}, {_days(facts)})")
    if Decimal(facts["fee"]):
        parts.append(say("a fee of {amount}", amount=_sum(facts["fee"], currency)))
    text = say("{first}, plus {second}", first=parts[0], second=parts[1]) if len(parts) > 1 else "".join(parts)
    return text[:1].upper() + text[1:]


def _discount(facts: Facts, currency: str) -> str:
    scope, base = scope_text(facts["applies_to"], facts.get("product_name", "")), _sum(facts["base"], currency)
    if facts["applies_to"] == "everything":
        base = say("{amount} in charges", amount=base)
    else:
        base = say("{amount} for {scope}", amount=base, scope=scope)
    first, last, its_month = facts["starts_on"], facts.get("ends_on"), facts["month"]
    if last and last < first:
        return say("The discount was cancelled")
    if "amount" in facts:
        amount = price_text(facts["amount"], currency)
        text = say("{amount} a month off {scope}", amount=amount, scope=scope) + _part_of_month(facts)
    else:
        text = _share(facts, base)
        text += " " + say("from {day}", day=_day(first)) if first > its_month else ""
        if last and facts.get("is_cut_short"):
            # A quarter or year counts in the month that it begins, with those of its days that the discount covers.
            if last[:7] == its_month[:7]:
                text += " " + say("up to {day}", day=_day(last))
            else:
                text += ", " + say("counting rental days up to {day}", day=_day(last))
    if "tier_from" in facts:
        text += ", " + say("the rate from {amount} a month", amount=_sum(facts["tier_from"], currency))
    if facts.get("is_limited"):
        text += ", " + say("limited to the {amount} that was charged", amount=_sum(facts["total"], currency))
    return text


def _shortfall(facts: Facts, currency: str) -> str:
    minimum = say("Minimum of {amount} a month", amount=price_text(facts["amount"], currency)) + _part_of_month(facts)
    spent, scope = _sum(facts["base"], currency), scope_text(facts["applies_to"])
    if facts["applies_to"] == "everything":
        return say("{minimum}, less {amount} spent after any discounts", minimum=minimum, amount=spent)
    return say(
        "{minimum}, less {amount} spent on {scope} after any discounts", minimum=minimum, amount=spent, scope=scope
    )


def _number(facts: Facts, currency: str) -> str:
    if "first_day" not in facts:
        return ""
    days = _days(facts)
    return (
        say("Purchase, which covers {days}", days=days) if facts["line"] == "number" else say("For {days}", days=days)
    )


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
        old, new = thousands(facts["old_quantity"]), thousands(facts["new_quantity"])
        parts.append(say("from {old} to {new}", old=old, new=new))
    if facts["old_unit_price"] != facts["unit_price"]:
        old, new = (price_text(facts[name], currency) for name in ("old_unit_price", "unit_price"))
        parts.append(say("price from {old} to {new}", old=old, new=new))
    return ", ".join(parts)


def _share(facts: Facts, base: str) -> str:
    return say("{percent} of {base}", percent=exact_percent(facts["percent"]), base=base)


def _for_days(facts: Facts) -> str:
    if not (facts.get("term") and facts.get("period_days")):
        return ""
    days = (date.fromisoformat(facts["last_day"]) - date.fromisoformat(facts["first_day"])).days + 1
    return f" {term_text(facts['term'])}{_part_of_month({**facts, 'days': days})}"


def _part_of_month(facts: Facts) -> str:
    if facts["days"] == facts["period_days"]:
        return ""
    return ", " + say("for {days} of {all} days", days=facts["days"], all=facts["period_days"])


def _sum(amount: Decimal | str, currency: str) -> str:
    return price_text(round_to_minor_unit(Decimal(amount), currency), currency)


def _day(day: date | str) -> str:
    return long_day(date.fromisoformat(day) if isinstance(day, str) else day)


def _days(facts: Facts) -> str:
    return days_text(date.fromisoformat(facts["first_day"]), date.fromisoformat(facts["last_day"]))


def _month(facts: Facts) -> str:
    return month(date.fromisoformat(facts["month"]))
