"""Taking the steps that are due. It works from the data, so a round that was missed or repeated does no harm."""

from collections.abc import Sequence
from contextlib import suppress

from django.conf import settings
from django.db import IntegrityError, transaction
from django.db.models import F
from django.utils import timezone

from billing_portal.mail import MailDeferred, MailRefused, MailServerDown, deliver
from billing_portal.money import to_micros
from billing_portal.ui.formats import money
from invoices.delivery.pdf.files import file_name, pdf_of
from invoices.documents.numbering import paused_sellers
from invoices.documents.periods import today
from invoices.documents.terms import recipients_of
from invoices.models import Delivery, Invoice, InvoiceSettings
from ledger.accounts import locked_account
from ledger.models import Kind
from ledger.posting.booking import audit, post_entry
from payments.dunning.debtors import debtors_of, ladder_of
from payments.dunning.rules import Ladder, Move, fee_key
from payments.dunning.texts import written
from payments.models import DunningAction, DunningPolicy, LadderPlace, StepKind
from tenants.branding import current_brand
from tenants.models import AuditEntry, Suspender, SuspensionReason, Tenant
from tenants.models.audit import in_the_name_of

MOST_COPIES_ATTACHED = 5


def chase_debtors() -> None:
    # If it is ever due again, as when a payment bounces, it starts afresh. Only its fee is remembered.
    paid = LadderPlace.objects.filter(invoice__amount_due=0).exclude(days_overdue=0, suspends_on=None)
    paid.update(days_overdue=0, reached_on=None, suspends_on=None)
    # Restored books do not know what was sent or paid since the backup.
    policies = DunningPolicy.objects.filter(is_on=True).exclude(seller__in=paused_sellers())
    for seller_id in list(policies.order_by("pk").values_list("pk", flat=True)):
        problem = ""
        try:
            with in_the_name_of("dunning"):
                _chase(seller_id)
        except MailServerDown as outage:
            problem = str(outage)
        policies.filter(pk=seller_id).update(problem=problem)


def _chase(seller_id: int) -> None:
    ladder = ladder_of(seller_id)
    _send_waiting(seller_id)
    for debtor in debtors_of(seller_id, today()):
        if not (move := ladder.move(debtor, today())) or move.obstacle:
            continue
        if move.step.is_notice:
            _give_notice(move)
        else:
            _enforce(move.tenant)
            _send_waiting(seller_id, tenant=move.tenant)


def _move_now(tenant: Tenant) -> Move | None:
    """Read again, as a round takes a while: the debtor may have paid, or the ladder been changed or turned off."""
    ladder = ladder_of(tenant.seller_id) if DunningPolicy.load(tenant.seller_id).is_on else Ladder([])
    debtors = debtors_of(tenant.seller_id, today(), tenant.pk)
    move = ladder.move(debtors[0], today()) if debtors else None
    return None if move is None or move.obstacle else move


def _give_notice(planned: Move) -> None:
    """A notice counts only once the mail server has taken it. No account or invoice is locked meanwhile."""
    copies = {debt.invoice.pk: _copy(debt.invoice.pk) for debt in planned.overdue[:MOST_COPIES_ATTACHED]}
    if not (move := _move_now(planned.tenant)) or not move.step.is_notice:
        return
    with suppress(MailDeferred):
        with transaction.atomic():
            if not (action := _record(move)):
                return
            _send(action, [copy for debt in move.overdue if (copy := copies.get(debt.invoice.pk))])
            _log(action)
            if action.delivery != Delivery.SENT:
                return
            _store_places(move)
        _count_as_reminder(move)


def _enforce(tenant: Tenant) -> None:
    """Under the account's lock, so a payment comes wholly before it or finds the suspension to lift."""
    with locked_account(tenant.pk):
        if not (move := _move_now(tenant)) or move.step.is_notice:
            return
        # The day that the notice named must have begun for the customer too.
        if move.step.kind == StepKind.SUSPEND and timezone.localdate(timezone=tenant.zone) < move.day:
            return
        if not (action := _record(move)):
            return
        for debt, fee in move.fees.items():
            text, pk = f"Late fee for {debt.invoice.number}", debt.invoice.pk
            audit(post_entry(tenant.pk, Kind.ONE_OFF, key=fee_key(pk), credit=-to_micros(fee), description=text).entry)
        if move.step.kind == StepKind.SUSPEND:
            by = Suspender.RESELLER if tenant.seller.is_reseller else Suspender.OPERATOR
            tenant.suspend(SuspensionReason.DEBT, by)
        _log(action)
        _store_places(move)


def _record(move: Move) -> DunningAction | None:
    """None if another worker has just taken this debtor's step of the day."""
    subject, text = written(move)
    with suppress(IntegrityError), transaction.atomic():
        return DunningAction.objects.create(
            tenant=move.tenant,
            kind=move.step.kind,
            taken_on=move.day,
            invoice_numbers=move.invoice_numbers,
            overdue=move.amount,
            fee=move.fee,
            currency=move.tenant.currency,
            suspends_on=move.suspends_on,
            address=next(iter(recipients_of(move.tenant)), ""),
            subject=subject,
            text=text,
        )
    return None


def _log(action: DunningAction) -> None:
    facts = {"name": str(action), "overdue": money(action.overdue, action.currency), "problem": action.problem}
    AuditEntry.record("chased", action, after=facts)


def _store_places(move: Move) -> None:
    move.advance()
    for debt in move.debtor.debts:
        debt.place.save()


def _count_as_reminder(move: Move) -> None:
    """A row at a time and outside the transaction, as a payment locks the same rows in an order of its own."""
    for debt in move.overdue:
        Invoice.objects.filter(pk=debt.invoice.pk).update(reminded_on=move.day, reminders_sent=F("reminders_sent") + 1)


def _send_waiting(seller_id: int, **only: Tenant) -> None:
    """The emails about fees and suspensions, which follow what they tell of."""
    waiting = DunningAction.objects.filter(tenant__seller=seller_id, delivery=Delivery.WAITING, **only)
    for pk in list(waiting.order_by("pk").values_list("pk", flat=True)):
        with suppress(MailDeferred), transaction.atomic():
            if action := waiting.select_for_update(skip_locked=True, of=["self"]).filter(pk=pk).first():
                _send(action)


def _send(action: DunningAction, copies: Sequence[tuple[str, bytes]] = ()) -> None:
    tenant = action.tenant
    brand, reply_to = current_brand(tenant.seller_id), InvoiceSettings.load(tenant.seller_id).email
    if not (settings.EMAIL_IS_CONFIGURED and action.address):
        action.problem = "There was no mail server, or the tenant had no email address."
    elif action.kind == StepKind.SUSPEND and not tenant.suspensions.filter(reason=SuspensionReason.DEBT).exists():
        action.problem = "The suspension ended before this could be sent."
    else:
        try:
            addresses = recipients_of(tenant) or [action.address]
            message = brand.email(action.subject, action.text, addresses, [reply_to] if reply_to else None)
            for name, content in copies:
                message.attach(name, content, "application/pdf")
            deliver(message)
        except MailRefused as refusal:
            action.problem = refusal.message
    action.delivery = Delivery.FAILED if action.problem else Delivery.SENT
    action.save(update_fields=["delivery", "problem"])


def _copy(invoice_id: int) -> tuple[str, bytes] | None:
    pdf = pdf_of(invoice := Invoice.objects.get(pk=invoice_id))
    return None if pdf.missing_characters else (file_name(invoice, ".pdf"), pdf.content)
