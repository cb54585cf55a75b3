"""Random ladders, payments, bounces and outages, checked against what the customer was told."""

from datetime import date, timedelta
from decimal import Decimal
from random import Random

from invoices.models import Invoice
from payments.dunning.rules import Debt, Debtor, Ladder
from payments.models import DunningStep, LadderPlace
from tenants.models import Tenant

START = date(2026, 1, 1)
LEAST = 20


def test_nobody_is_suspended_unwarned_and_nobody_who_never_pays_escapes():
    for seed in range(60):
        random = Random(seed)
        kinds = ["remind", *random.sample(["remind", "final_notice", "late_fee"], 3), "suspend"]
        amounts = {"late_fee": {"USD": "5"}, "suspend": {"USD": LEAST}}
        days = sorted(random.sample(range(1, 60), 5))
        ladder = Ladder(
            [
                DunningStep(kind=kind, days_overdue=n, amounts=amounts.get(kind, {}))
                for kind, n in zip(kinds, days, strict=True)
            ]
        )
        due_days = sorted(START + timedelta(random.randint(-90, 90)) for _ in range(random.randint(1, 4)))
        debts = [Debt(Invoice(amount_due=Decimal(30)), due_on, LadderPlace()) for due_on in due_days]
        debtor, named, charged = Debtor(Tenant(), debts), [], []
        for offset in range(330):
            day, is_unsettled = START + timedelta(offset), offset < 150
            if is_unsettled and random.random() < 0.05:
                random.choice(debts).invoice.amount_due = Decimal(random.choice([1, 12, 30]))
                debtor.is_suspended = False
            if offset == 150:
                debts[0].invoice.amount_due = Decimal(30)
            if (is_unsettled and (offset // 25 + seed) % 3 == 0) or not (move := ladder.move(debtor, day)):
                continue
            if move.step.kind == "final_notice" and move.suspends_on:
                assert move.suspends_on > day, seed
                named.append(move.suspends_on)
            if move.step.kind == "suspend":
                assert move.amount > LEAST and any(each <= day for each in named), seed
                named.clear()
            charged += move.fees
            move.advance()
            assert ladder.move(debtor, day) is None, seed
        assert debtor.is_suspended and len(charged) == len(set(charged)), seed
