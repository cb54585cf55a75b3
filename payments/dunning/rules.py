"""Which step a debtor gets on a day. It asks no database or clock, so the forecast and the job share it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal

from billing_portal.money import round_to_minor_unit
from invoices.models import Invoice
from payments.models import DunningStep, LadderPlace, StepKind
from tenants.models import Tenant

ONE_DAY = timedelta(days=1)
# After the day that it named. A customer who heard nothing for longer no longer expects it.
WARNING_LASTS = timedelta(days=14)


def fee_key(invoice_id: int) -> str:
    return f"late-fee:{invoice_id}"


@dataclass(eq=False)
class Debt:
    invoice: Invoice
    due_on: date
    place: LadderPlace
    is_only_fees: bool = False

    def is_warned(self, day: date) -> bool:
        return self.place.suspends_on is not None and day <= self.place.suspends_on + WARNING_LASTS


@dataclass
class Debtor:
    tenant: Tenant
    debts: list[Debt] = field(default_factory=list)  # the oldest first, without those on hold
    not_before: date = date.min
    is_suspended: bool = False  # for debt
    obstacle: str = ""  # why it cannot be written to


@dataclass(frozen=True)
class Move:
    day: date
    debtor: Debtor
    step: DunningStep
    overdue: list[Debt]
    reached: dict[Debt, int]  # the days of the step that each has then reached
    fees: dict[Debt, Decimal]
    warned: dict[Debt, date]
    suspends_on: date | None  # as the email says

    @property
    def tenant(self) -> Tenant:
        return self.debtor.tenant

    @property
    def amount(self) -> Decimal:
        return _total(self.overdue)

    @property
    def fee(self) -> Decimal:
        return sum(self.fees.values(), Decimal(0))

    @property
    def invoice_numbers(self) -> list[str]:
        return [str(debt.invoice.number) for debt in self.overdue]

    @property
    def obstacle(self) -> str:
        """One who was warned does not escape by losing its address."""
        return "" if self.step.kind == StepKind.SUSPEND else self.debtor.obstacle

    def advance(self) -> None:
        """Changes the debtor and its places in memory only."""
        for debt, days in self.reached.items():
            debt.place.days_overdue, debt.place.reached_on = max(days, debt.place.days_overdue), self.day
        for debt, fee in self.fees.items():
            debt.place.fee = fee
        for debt, day in self.warned.items():
            debt.place.suspends_on = day
        if self.step.kind == StepKind.SUSPEND:
            self.debtor.is_suspended = True
            for debt in self.debtor.debts:  # A second suspension takes a second warning.
                debt.place.suspends_on = None
        self.debtor.not_before = self.day + ONE_DAY


@dataclass(frozen=True)
class Ladder:
    steps: Sequence[DunningStep]  # by their days
    fees_from: date = date.min

    def step(self, kind: StepKind) -> DunningStep | None:
        return next((step for step in self.steps if step.kind == kind), None)

    def moves(self, debtor: Debtor, first_day: date, days: int) -> Iterator[Move]:
        """If nobody pays. It uses the debtor up."""
        for offset in range(days):
            if move := self.move(debtor, first_day + timedelta(days=offset)):
                yield move
                if move.obstacle:
                    return
                move.advance()

    def move(self, debtor: Debtor, day: date) -> Move | None:
        return _Day(self, debtor, day).move() if day >= debtor.not_before else None


class _Day:
    def __init__(self, ladder: Ladder, debtor: Debtor, day: date) -> None:
        self.ladder, self.debtor, self.day, self.tenant = ladder, debtor, day, debtor.tenant
        self.overdue = [debt for debt in debtor.debts if debt.due_on < day]
        self.warned = [debt for debt in self.overdue if debt.is_warned(day)]
        self.final, self.suspension = ladder.step(StepKind.FINAL_NOTICE), ladder.step(StepKind.SUSPEND)
        has_left = self.tenant.last_day is not None and self.tenant.last_day < day
        self.may_suspend = not debtor.is_suspended and not has_left and self._is_above_least(self.overdue)

    def move(self) -> Move | None:
        due = {debt: step for debt in self.overdue if (step := self._step_due(debt))}
        if not due:
            return None
        step = max(due.values(), key=lambda each: each.days_overdue)
        # Every email lists all that is overdue, so it stands for the reminders that are due with it.
        done = {debt: own for debt, own in due.items() if own is step or own.kind == StepKind.REMIND}
        reached = {debt: own.days_overdue for debt, own in done.items() if own.kind != StepKind.SUSPEND}
        fees = {debt: self._fee(debt, own) for debt, own in done.items() if own.kind == StepKind.LATE_FEE}
        warned, suspends_on = self._warning(step)
        return Move(self.day, self.debtor, step, self.overdue, reached, fees, warned, suspends_on)

    def _step_due(self, debt: Debt) -> DunningStep | None:
        place, age = debt.place, (self.day - debt.due_on).days
        ahead = [step for step in self.ladder.steps if place.days_overdue < step.days_overdue <= age]
        if not (ahead := [step for step in ahead if self._applies(debt, step)]):
            return None
        step = ahead[0]
        # However late the last step came, the customer gets the ladder's full time to answer it.
        if place.reached_on and (self.day - place.reached_on).days < step.days_overdue - place.days_overdue:
            return None
        for later in ahead[1:]:
            if step.kind != StepKind.REMIND or not later.is_notice:
                break
            step = later
        if step.kind == StepKind.LATE_FEE and self.day < self.ladder.fees_from:
            return None
        return self._suspension_or_warning(debt) if step.kind == StepKind.SUSPEND else step

    def _applies(self, debt: Debt, step: DunningStep) -> bool:
        if step.kind == StepKind.LATE_FEE:
            # A tenant that is leaving has no next invoice to carry it.
            is_spared = bool(self.tenant.last_day or debt.place.fee or debt.is_only_fees)
            return not is_spared and 0 < self._fee(debt, step) <= debt.invoice.amount_due
        return step.is_notice or self.may_suspend

    def _fee(self, debt: Debt, step: DunningStep) -> Decimal:
        currency = self.tenant.currency
        share = debt.invoice.amount_due * step.percent / 100
        return round_to_minor_unit(share + (step.amount_in(currency) or 0), currency)

    def _suspension_or_warning(self, debt: Debt) -> DunningStep | None:
        if debt not in self.warned or not self._is_above_least(self.warned):
            return self.final
        out_of_time = [each for each in self.warned if each.place.suspends_on and each.place.suspends_on <= self.day]
        return self.suspension if debt in out_of_time and self._is_above_least(out_of_time) else None

    def _warning(self, step: DunningStep) -> tuple[dict[Debt, date], date | None]:
        """The debts that this step warns of, and the day that its email names. An earlier warning is not put off."""
        if not (self.may_suspend and self.final and self.suspension) or step is self.suspension:
            return {}, None
        final_days = self.final.days_overdue
        named = [
            debt.place.suspends_on
            for debt in self.warned
            if debt.place.suspends_on and debt.place.days_overdue >= final_days
        ]
        standing = max(min(named), self.day + ONE_DAY) if named and self._is_above_least(self.warned) else None
        if step is not self.final:
            return {}, standing
        day = self.day + timedelta(days=self.suspension.days_overdue - final_days)
        return {debt: day for debt in self.overdue if not (standing and debt in self.warned)}, standing or day

    def _is_above_least(self, debts: Sequence[Debt]) -> bool:
        least = self.suspension.amount_in(self.tenant.currency) if self.suspension else None
        return least is not None and _total(debts) > least


def _total(debts: Sequence[Debt]) -> Decimal:
    return sum((debt.invoice.amount_due for debt in debts), Decimal(0))
