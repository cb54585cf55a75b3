"""Notices and late fees, by docs/reference/dunning.md."""

from dataclasses import dataclass
from fractions import Fraction

from tests.year.model.arithmetic import DAY, rounded
from tests.year.model.lines import Heading

LATE_FEE = Heading("one_off", "Late fee")


@dataclass(frozen=True)
class Ladder:
    days: dict  # after the due date, for "remind", "final_notice" and "late_fee" in that order
    fixed_fee: Fraction
    fee_percent: Fraction

    def fee(self, unpaid):
        return rounded(self.fixed_fee + unpaid * self.fee_percent / 100)


class Debts:
    def __init__(self, account):
        self.account, self.fined, self.history = account, set(), []
        self.climbed = {}  # by invoice: its last step, and that step's day

    def chase(self, ladder, today, is_leaving):
        overdue = {each: due for each, due in self.account.dues().items() if due and each.due_on < today}
        self.climbed = {
            each: place for each, place in self.climbed.items() if each in overdue
        }  # Paid, it starts afresh.
        steps = {invoice: self._step_due(ladder, invoice, today) for invoice in overdue}
        for invoice, unpaid in overdue.items():
            bills_only_fees = invoice.subtotal <= sum(
                each.amount for each in invoice.entries if each.heading == LATE_FEE
            )
            is_spared = is_leaving or bills_only_fees or invoice in self.fined or ladder.fee(unpaid) > unpaid
            if steps[invoice] == "late_fee" and is_spared:
                steps[invoice] = None
        if not (step := next((each for each in reversed(ladder.days) if each in steps.values()), None)):
            return
        # Any email stands for the reminders that are due with it.
        self.climbed |= {invoice: (own, today) for invoice, own in steps.items() if own in (step, "remind")}
        fees = {invoice: ladder.fee(overdue[invoice]) for invoice, own in steps.items() if own == "late_fee"}
        self.fined |= fees.keys()
        for fee in fees.values():
            self.account.charge("one_off", LATE_FEE, fee, today)
        self.history.append((today, step, sum(overdue.values()), sum(fees.values())))

    def _step_due(self, ladder, invoice, today):
        """A final notice takes the place of an overdue reminder, and a late step puts off the next."""
        if invoice not in self.climbed:
            notices = ("final_notice", "remind")
            return next((each for each in notices if invoice.due_on + DAY * ladder.days[each] <= today), None)
        last, taken_on = self.climbed[invoice]
        following = next((each for each, day in ladder.days.items() if day > ladder.days[last]), None)
        return (
            following if following and taken_on + DAY * (ladder.days[following] - ladder.days[last]) <= today else None
        )
