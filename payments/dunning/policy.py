"""Changing a seller's ladder, and turning it on and off."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

from django.db import transaction

from billing_portal.errors import Refusal
from billing_portal.money import MINOR_UNIT_PLACES, amount_text, round_to_minor_unit
from payments.dunning.texts import USUAL, check_wording
from payments.models import DunningPolicy, DunningStep, StepKind
from tenants.models import Seller, Tenant

MOST_STEPS = 10
LARGEST_AMOUNT = Decimal(10**9)
_USUAL_LADDER = ((1, StepKind.REMIND), (8, StepKind.REMIND), (15, StepKind.FINAL_NOTICE), (22, StepKind.SUSPEND))


def currencies_of(seller_id: int) -> set[str]:
    return set(Tenant.objects.filter(seller=seller_id).values_list("currency", flat=True).distinct())


def start_ladder(seller_id: int) -> None:
    """The usual steps, for a seller that has none. It stays off, and suspends nobody until it has a least amount."""
    with _changing(seller_id) as steps:
        for days, kind in () if steps else _USUAL_LADDER:
            save_step(DunningStep(seller_id=seller_id), kind=kind, days_overdue=days)


def save_step(step: DunningStep, **values: Any) -> DunningStep:
    """Without a subject or a text, it gets the usual one."""
    for name, value in values.items():
        setattr(step, name, value)
    step.subject, step.text = step.subject or USUAL[step.kind][0], step.text or USUAL[step.kind][1]
    check_wording(step.kind, step.subject, step.text)
    step.amounts = {currency: _checked(Decimal(amount), currency) for currency, amount in step.amounts.items()}
    if step.is_notice and step.amounts:
        raise Refusal("Only a late fee and a suspension have amounts. Leave them out.", field="amounts")
    if step.kind != StepKind.LATE_FEE and step.percent:
        raise Refusal("Only a late fee has a percentage. Leave it out.", field="percent")
    if step.kind == StepKind.LATE_FEE and not (step.percent or any(map(Decimal, step.amounts.values()))):
        raise Refusal("This fee comes to nothing. Give it an amount or a percentage.", field="percent")
    with _changing(step.seller_id) as steps:
        others = [each for each in steps if each.pk != step.pk]
        if same := next((each for each in others if each.days_overdue == step.days_overdue), None):
            raise Refusal(f"There is a {str(same).lower()} already. Choose another day.", field="days_overdue")
        _check_order([*others, step], field="days_overdue")
        step.save()
    return step


def delete_step(step: DunningStep) -> None:
    with _changing(step.seller_id) as steps:
        others = [each for each in steps if each.pk != step.pk]
        if not others and DunningPolicy.load(step.seller_id).is_on:
            raise Refusal("This is the ladder's only step. Turn the ladder off first.")
        _check_order(others)
        step.delete()


def turn_ladder(seller_id: int, *, on: bool) -> DunningPolicy:
    with _changing(seller_id) as steps:
        if on and not steps:
            raise Refusal("The ladder has no steps. Add one first.", field="is_on")
        policy = DunningPolicy.load(seller_id)
        policy.is_on, policy.problem = on, ""
        policy.save()
    return policy


@contextmanager
def _changing(seller_id: int) -> Iterator[list[DunningStep]]:
    """One change at a time, or two good ones could leave a suspension with no notice before it."""
    with transaction.atomic():
        Seller.objects.select_for_update(no_key=True).get(pk=seller_id)
        yield list(DunningStep.objects.filter(seller=seller_id))


def _check_order(steps: Sequence[DunningStep], field: str | None = None) -> None:
    kinds = [step.kind for step in sorted(steps, key=lambda step: step.days_overdue)]
    if len(kinds) > MOST_STEPS:
        raise Refusal(f"A ladder has {MOST_STEPS} steps at most. Delete one first.")
    for kind in (StepKind.FINAL_NOTICE, StepKind.LATE_FEE, StepKind.SUSPEND):
        if kinds.count(kind) > 1:
            raise Refusal(f"The ladder has a {kind.label.lower()} already. Change that one.")
    if StepKind.SUSPEND in kinds[:-1]:
        raise Refusal("The suspension must be the last step. Keep the others on earlier days.", field=field)
    if StepKind.SUSPEND in kinds and StepKind.FINAL_NOTICE not in kinds:
        raise Refusal("Nobody is suspended unwarned. Keep a final notice before the suspension.", field=field)
    if kinds[:1] == [StepKind.LATE_FEE]:
        raise Refusal("A late fee cannot be the first step. Keep a reminder before it.", field=field)


def _checked(amount: Decimal, currency: str) -> str:
    if currency not in MINOR_UNIT_PLACES:
        raise Refusal(f'"{currency[:10]}" is no currency. Write it like EUR.', field="amounts")
    if not 0 <= amount <= LARGEST_AMOUNT or amount != round_to_minor_unit(amount, currency):
        places = MINOR_UNIT_PLACES[currency]
        raise Refusal(f"Give {currency} from 0 to {LARGEST_AMOUNT:,}, with {places} decimal places.", field="amounts")
    return amount_text(amount, MINOR_UNIT_PLACES[currency])
