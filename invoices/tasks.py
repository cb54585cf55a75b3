from django.db import transaction
from django.utils import timezone
from procrastinate.contrib.django import app

from billing_portal.errors import Conflict, Refusal
from cdrs.repairs import backing
from invoices import announcing
from invoices.closing import final_invoice
from invoices.credit_notes import steps as credit_steps
from invoices.delivery import mailing
from invoices.documents import runs
from invoices.documents.numbering import PAUSED
from invoices.documents.periods import Period
from invoices.models import BillingRun, Numbering
from invoices.receivables import money_in
from ledger.models import PromisedCredit
from tenants.models import Tenant


@transaction.atomic
def request_step(run: BillingRun, step: BillingRun.Step) -> None:
    """Have a worker draft or issue the run."""
    if step == BillingRun.Step.ISSUE and Numbering.load(run.seller_id).is_paused:
        raise Refusal(PAUSED)
    if step == BillingRun.Step.ISSUE and BillingRun.objects.filter(pk=run.pk, step=BillingRun.Step.DRAFT).exists():
        raise Conflict(f"{run} is still being drafted. Check the drafts when that has ended, then issue them.")
    BillingRun.objects.filter(pk=run.pk).update(
        step=step, problem="", tenants_done=0, tenants_in_all=0, updated_at=timezone.now()
    )
    do_billing_step.configure(lock="billing").defer(run_id=run.pk)


def start_run(period: Period, seller_id: int, tenant: Tenant | None = None) -> runs.Outcome:
    """One tenant is drafted at once, and all of a seller's by a worker."""
    if tenant:
        return runs.run_billing(period, tenant=tenant)
    run = runs.run_for(period, seller_id)
    request_step(run, BillingRun.Step.DRAFT)
    return runs.Outcome(run)


@app.task
def do_billing_step(run_id: int) -> None:
    runs.do_requested_step(run_id)


@app.task
def finish_credit_notes(tenant_id: int) -> None:
    if not credit_steps.finish_credit_notes(tenant_id, wait=False):
        backing.stand_by(credit_steps.JOB, tenant_id=tenant_id)


@app.periodic(cron="*/10 * * * *")
@app.task(queueing_lock="resume_credit_notes")
def resume_credit_notes(timestamp: int) -> None:
    """Those whose job was lost in an outage."""
    for tenant_id in PromisedCredit.objects.values_list("tenant_id", flat=True).distinct():
        credit_steps.finish_credit_notes(tenant_id, wait=False)


@app.periodic(cron="5 * * * *")
@app.task(queueing_lock="bill_on_schedule", lock="billing")
def bill_on_schedule(timestamp: int) -> None:
    runs.run_on_schedule()


@app.periodic(cron="20 * * * *")
@app.task(queueing_lock="draft_final_invoices", lock="billing")
def draft_final_invoices(timestamp: int) -> None:
    final_invoice.draft_final_invoices()


@app.periodic(cron="* * * * *")
@app.task(queueing_lock="send_documents", lock="send_documents")
def send_documents(timestamp: int) -> None:
    money_in.issue_waiting_receipts()
    mailing.send_waiting_documents()


@app.periodic(cron="35 * * * *")
@app.task(queueing_lock="send_reminders", lock="send_documents")
def send_reminders(timestamp: int) -> None:
    mailing.send_reminders()


@app.periodic(cron="32 * * * *")
@app.task(queueing_lock="announce_overdue", lock="announce_overdue")
def announce_overdue(timestamp: int) -> None:
    announcing.announce_overdue()
