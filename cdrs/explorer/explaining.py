"""Why a call cost what it did, from the terms that it keeps."""

from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from billing_portal.languages import counted, say, style, translatable
from billing_portal.money import amount_text, from_micros
from billing_portal.ui.formats import thousands
from cdrs.models import Cdr, CdrAdjustment, CorrectedTalk, WholesaleAdjustment
from cdrs.record import INBOUND
from ledger.models import Entry, Kind
from ledger.shares import started_units
from rating.engine import CallKind
from rating.pricing import DOWN, HALF_UP, UP, Rounding, price_call, workings
from rating.terms import Terms
from tenants.capabilities import Can
from tenants.viewer import Viewer

_PLACES_SHOWN = 10
_ROUNDING_WORDS = {
    HALF_UP: translatable("Rounded half up to {places} places"),
    UP: translatable("Rounded up to {places} places"),
    DOWN: translatable("Rounded down to {places} places"),
}


@dataclass(frozen=True)
class Step:
    label: str
    working: str
    amount: str


@dataclass(frozen=True)
class Calculation:
    terms: Terms
    steps: list[Step]
    exact: str
    rounding: str
    bill_seconds: int
    cost: Decimal
    talk_is_corrected: bool = False


def calculate(terms: Terms, talk_seconds: int) -> Calculation:
    tariff, parts = terms.tariff, workings(terms.tariff, talk_seconds)
    steps = []
    if parts.connect_fee:
        steps.append(Step(say("Connect fee"), "", _exact_text(parts.connect_fee)))
    if 0 < talk_seconds <= tariff.grace_seconds:
        steps.append(
            Step(
                say("Within the grace time"),
                say("Up to {seconds} s is free", seconds=thousands(tariff.grace_seconds)),
                "0",
            )
        )
    elif talk_seconds and tariff.per_call:
        steps.append(Step(say("Price for each call"), say("However long it is"), _exact_text(parts.first_part)))
    elif talk_seconds:
        working = f"{tariff.first_increment} s × {style().number(amount_text(tariff.first_cost_per_minute))} ÷ 60"
        steps.append(Step(say("First increment"), working, _exact_text(parts.first_part)))
    if later := parts.later_increments:
        working = f"{later} × {tariff.billing_increment} s × {style().number(amount_text(tariff.cost_per_minute))} ÷ 60"
        label = counted("{count} more increment", "{count} more increments", later)
        steps.append(Step(label, working, _exact_text(parts.later_part)))
    if parts.to_limit:
        label = say("Raised to the minimum charge") if parts.to_limit > 0 else say("Cut to the maximum charge")
        working = say(
            "From {old} to {new}", old=_exact_text(parts.total - parts.to_limit), new=_exact_text(parts.total)
        )
        steps.append(Step(label, working, ("" if parts.to_limit > 0 else "-") + _exact_text(abs(parts.to_limit))))
    rounding = say(_ROUNDING_WORDS[terms.rounding.mode], places=terms.rounding.places)
    return Calculation(
        terms, steps, _exact_text(parts.total), rounding, *price_call(tariff, talk_seconds, terms.rounding)
    )


def explain(call: Cdr, viewer: Viewer) -> dict[str, Any]:
    """What the call's page shows this viewer. Nothing of the buy side is in it unless the viewer may see that."""
    talk_seconds = call.duration_seconds if call.is_answered else 0

    sees_own_deck = viewer.can(Can.READ_DECKS)

    def calculation(terms: Terms | None, shows_deck: bool = True) -> Calculation | None:
        return calculate(terms if shows_deck else terms.for_customer(), talk_seconds) if terms else None

    def correction(row: CdrAdjustment | WholesaleAdjustment, shows_deck: bool) -> Calculation | None:
        usual = calculation(Terms.from_stored(row.terms) if row.terms else None, shows_deck)
        if usual and usual.bill_seconds != row.bill_seconds:
            # It was made for another talk time than the record's. Its billed seconds come to the same price.
            return replace(calculate(usual.terms, row.bill_seconds), talk_is_corrected=True)
        return usual

    def purchase() -> Calculation | None:
        corrected = CorrectedTalk.objects.filter(call=call).first() if call.buy_terms else None
        if corrected and (terms := call.supplier_terms):
            return replace(calculate(terms, corrected.seconds), talk_is_corrected=True)
        return calculation(call.supplier_terms)

    def wholesale() -> dict[str, Any]:
        """Our deck and markup would tell the reseller the price before them."""
        is_priced = call.wholesale_terms and call.wholesale_cost is not None
        terms = Terms.from_stored(call.wholesale_terms) if is_priced else None
        return {
            "calculation": calculation(terms, viewer.is_operator),
            "adjustments": [
                (row, correction(row, viewer.is_operator)) for row in call.wholesale_adjustments.order_by("pk")
            ],
        }

    adjustments = CdrAdjustment.objects.filter(cdr=call).order_by("pk")
    entry = Entry.objects.filter(kind=Kind.CALL, call_id=call.pk, tenant_id=call.tenant_id).first()
    return {
        "sale": calculation(call.sell_terms, sees_own_deck),
        "wholesale": wholesale() if call.wholesale_tenant_id and viewer.can(Can.READ_MARGIN) else None,
        "purchase": purchase() if viewer.sees_buy_side else None,
        "unrated_reason": call.get_unrated_reason_display(),
        "free_reason": _free_reason(call),
        "adjustments": [(row, correction(row, sees_own_deck)) for row in adjustments],
        "entries": [entry, *entry.corrections.order_by("pk")] if entry else [],
        "paid_by_tokens": -entry.tokens if entry else 0,
        "paid_in_minutes": bool(
            entry and entry.tokens_per_unit == 1 and entry.units == started_units(entry.usage_seconds)
        ),
        "covered": from_micros(entry.covered_credit) if entry else 0,
    }


def _free_reason(call: Cdr) -> str | None:
    if call.cost is None and call.is_history:
        return say("The system that this call was imported from gave it no price.")
    if call.cost is None or (call.terms and call.is_answered):
        return None
    if not call.is_answered:
        return say("A call with no talk time costs nothing, and has no connect fee.")
    if call.kind == CallKind.INTERNAL:
        return say("This call stayed inside the phone system, so it is free.")
    if call.kind == CallKind.EMERGENCY:
        return say("Emergency calls are always free.")
    if call.is_history:
        return say("This call was priced by an earlier system, and keeps that price.")
    return say("An inbound call is free unless an inbound rate matches it.") if call.direction == INBOUND else None


def _exact_text(amount: Fraction) -> str:
    """Every digit or, where they never end, the first ten and an ellipsis."""
    shown = Rounding(DOWN, _PLACES_SHOWN).apply(amount.numerator, amount.denominator)
    return style().number(amount_text(shown) if Fraction(shown) == amount else f"{shown:f}…")
