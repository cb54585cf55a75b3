"""Reading a seller's ladder and debtors, and what the one will do to the others."""

from collections import defaultdict
from datetime import date, timedelta

from django.conf import settings
from django.db.models import QuerySet
from django.utils import timezone

from billing_portal.money import from_micros
from invoices.documents.coverage import Span
from invoices.documents.periods import today
from invoices.documents.terms import recipients_of
from invoices.models import Delivery, Invoice
from ledger.models import Entry
from payments.collecting.in_progress import invoices_not_to_chase
from payments.dunning.rules import ONE_DAY, Debt, Debtor, Ladder, Move, fee_key
from payments.models import DunningAction, DunningHold, DunningStep, HoldKind, LadderPlace, StepKind
from payments.models.dunning import NOTICES
from tenants.isolation.contexts import public_context
from tenants.models import Suspension, SuspensionReason, Tenant

FORECAST_DAYS = 7
WAIT_AFTER_A_REFUSAL = timedelta(days=7)


def ladder_of(seller_id: int) -> Ladder:
    """A fee waits for the day after it was set, so that the forecast shows it before anyone is charged."""
    steps = list(DunningStep.objects.filter(seller=seller_id))
    if fee := Ladder(steps).step(StepKind.LATE_FEE):
        return Ladder(steps, timezone.localdate(fee.updated_at, timezone.get_default_timezone()) + ONE_DAY)
    return Ladder(steps)


def forecast(seller_id: int) -> list[Move]:
    """Today and the seven days after it, as if the ladder were on and nobody paid."""
    with public_context():
        ladder = ladder_of(seller_id)
        debtors = debtors_of(seller_id, today() + timedelta(days=FORECAST_DAYS)) if ladder.steps else []
    moves = [move for debtor in debtors for move in ladder.moves(debtor, today(), 1 + FORECAST_DAYS)]
    return sorted(moves, key=lambda move: (move.day, -move.step.days_overdue, move.tenant.name))


def debtors_of(seller_id: int, overdue_on: date, tenant_id: int | None = None) -> list[Debtor]:
    invoices = Invoice.objects.unpaid().filter(issuer=seller_id, due_on__lt=overdue_on, dunning_hold=None)
    invoices = invoices.exclude(tenant__dunning_holds__kind=HoldKind.EXEMPT)
    invoices = invoices.exclude(pk__in=invoices_not_to_chase().values("pk"))
    if tenant_id:
        invoices = invoices.filter(tenant=tenant_id)
    debtors: dict[int, Debtor] = {}
    rows = invoices.without_lines().select_related("tenant", "ladder_place").order_by("due_on", "serial")
    for invoice in rows:
        assert invoice.due_on
        debtor = debtors.setdefault(invoice.tenant_id, Debtor(invoice.tenant, obstacle=_obstacle(invoice.tenant)))
        place = getattr(invoice, "ladder_place", None) or LadderPlace(invoice_id=invoice.pk)
        debtor.debts.append(Debt(invoice, invoice.due_on, place))
        _wait(debtor, invoice.reminded_on, ONE_DAY)
    _note_pauses(debtors, DunningAction.objects.filter(tenant__in=debtors))
    _note_invoices_of_fees(debtors)
    for suspension in Suspension.objects.filter(tenant__in=debtors, reason=SuspensionReason.DEBT):
        debtors[suspension.tenant_id].is_suspended = True
    return list(debtors.values())


def _note_pauses(debtors: dict[int, Debtor], actions: QuerySet[DunningAction]) -> None:
    for promise in DunningHold.objects.filter(tenant__in=debtors, kind=HoldKind.PROMISE):
        _wait(debtors[promise.tenant_id], promise.until, ONE_DAY)
    for action in actions.filter(taken_on__gt=today() - WAIT_AFTER_A_REFUSAL).defer("text"):
        debtor = debtors[action.tenant_id]
        has_failed = action.kind in NOTICES and action.delivery == Delivery.FAILED
        was_refused = has_failed and action.address in recipients_of(debtor.tenant)
        _wait(debtor, action.taken_on, WAIT_AFTER_A_REFUSAL if was_refused else ONE_DAY)


def _note_invoices_of_fees(debtors: dict[int, Debtor]) -> None:
    """Or a debtor who has stopped calling would get a fee on last month's fee for ever."""
    charged = LadderPlace.objects.filter(invoice__tenant__in=debtors, fee__gt=0).values_list("pk", flat=True)
    fees: dict[int, list[Entry]] = defaultdict(list)
    for fee in Entry.objects.filter(tenant_id__in=debtors, idempotency_key__in=[fee_key(pk) for pk in charged]):
        fees[fee.tenant_id].append(fee)
    for tenant_id, own in fees.items():
        for debt in debtors[tenant_id].debts:
            billed = -sum(fee.credit for fee in own if Span.of(debt.invoice).covers(fee))
            debt.is_only_fees = debt.invoice.subtotal <= from_micros(billed)


def _wait(debtor: Debtor, since: date | None, time: timedelta) -> None:
    if since:
        debtor.not_before = max(debtor.not_before, since + time)


def _obstacle(tenant: Tenant) -> str:
    if tenant.is_demo:
        return "A demo tenant gets no email"
    if not settings.EMAIL_IS_CONFIGURED:
        return "No mail server is set"
    return "" if tenant.email or recipients_of(tenant) else "It has no email address"
