"""Billing runs. Each batch of tenants commits by itself, so a run that was killed is finished by running it again."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import UTC, date, timedelta

from django.utils import timezone

from billing_portal.errors import Refusal
from invoices.documents.drafting import draft_invoices
from invoices.documents.issuing import issue_drafts
from invoices.documents.numbering import PAUSED, paused_sellers
from invoices.documents.periods import Period, last_month, today
from invoices.models import BillingRun, Invoice, InvoiceSettings, Numbering
from invoices.tax.review import holds_up_the_schedule
from ledger.catalogue.discounts.settling import settle_agreements
from ledger.catalogue.periodic import charge_everything_due, charge_what_is_due
from tenants.models import OPERATOR_SELLER_ID, Tenant

TENANTS_AT_ONCE = 50
_LAST_ZONE_BEHIND_UTC = timedelta(hours=12)


@dataclass
class Outcome:
    run: BillingRun
    drafted: int = 0
    issued: int = 0
    stale: dict[int, str] = field(default_factory=dict)  # a draft's id, and why it was not issued
    invalid: dict[int, str] = field(default_factory=dict)  # the same, for those that are no valid e-invoice

    @property
    def problem(self) -> str:
        problems = {
            "Stale drafts were not issued: {:,}. Draft again, then issue.": self.stale,
            "Drafts that are no valid e-invoice were not issued: {:,}. Each one lists what it lacks.": self.invalid,
        }
        return " ".join(text.format(len(drafts)) for text, drafts in problems.items() if drafts)


def run_for(period: Period, seller_id: int = OPERATOR_SELLER_ID) -> BillingRun:
    period.require_billable()
    return BillingRun.objects.get_or_create(seller_id=seller_id, first_day=period.first_day, last_day=period.last_day)[
        0
    ]


def run_billing(
    period: Period,
    *,
    tenant: Tenant | None = None,
    issue: bool = False,
    hold_warned: bool = False,
    on: date | None = None,
    seller_id: int = OPERATOR_SELLER_ID,
) -> Outcome:
    """Draft the period for one tenant or all of a seller's and, if asked, issue it, dated `on` or today."""
    seller_id = tenant.seller_id if tenant else seller_id
    outcome = Outcome(run_for(period, seller_id))
    if issue and Numbering.load(seller_id).is_paused:
        raise Refusal(PAUSED)
    if tenant:
        charge_what_is_due(tenant.pk)
    else:
        charge_everything_due()
    customers = Tenant.objects.filter(seller=seller_id).order_by("pk")
    tenant_ids = [tenant.pk] if tenant else list(customers.values_list("pk", flat=True))
    for batch in _batches(outcome.run, tenant_ids):
        settle_agreements(batch, period.last_day)
        drafts = draft_invoices(outcome.run, batch)
        outcome.drafted += len(drafts)
        if issue:
            _issue(outcome, [draft for draft in drafts if not (hold_warned and holds_up_the_schedule(draft))], on)
    return outcome


def redraft(draft: Invoice) -> Invoice | None:
    """The draft as it stands now. None if nothing is left to bill, and it is gone."""
    if not (draft.is_draft and draft.run):
        raise Refusal("Only a run's draft can be made again. An issued document is mended by a credit note.")
    run_billing(draft.run.period, tenant=draft.tenant)
    return Invoice.objects.filter(pk=draft.pk).first()


def issue_run(run: BillingRun) -> Outcome:
    """Issue the drafts as they were reviewed. One that is stale, or no valid e-invoice, stays a draft."""
    outcome, drafts = Outcome(run), run.invoices.drafts().without_lines()
    for batch in _batches(run, list(drafts.order_by("tenant_id").values_list("pk", flat=True))):
        _issue(outcome, list(drafts.filter(pk__in=batch)), None)
    return outcome


def do_requested_step(run_id: int) -> None:
    run = BillingRun.objects.get(pk=run_id)
    steps: dict[str, Callable[[], Outcome]] = {
        BillingRun.Step.DRAFT: lambda: run_billing(run.period, seller_id=run.seller_id),
        BillingRun.Step.ISSUE: lambda: issue_run(run),
    }
    if run.step:
        try:
            problem = steps[run.step]().problem
        except Refusal as refusal:
            problem = refusal.message
        BillingRun.objects.filter(pk=run_id, step=run.step).update(step="", problem=problem, updated_at=timezone.now())


def run_on_schedule() -> None:
    """Bill last month once, when the billing day has come and the month is over in every time zone."""
    period = Period.month(last_month())
    if timezone.now() < period.ends_at(UTC) + _LAST_ZONE_BEHIND_UTC:
        return
    due = InvoiceSettings.objects.filter(billing_day__lte=today().day).exclude(seller__in=paused_sellers())
    for settings in due.order_by("pk"):
        run = run_for(period, settings.seller_id)
        if not run.schedule_has_run:
            try:
                run_billing(period, issue=settings.issues_on_schedule, hold_warned=True, seller_id=run.seller_id)
            except Refusal as refusal:  # One seller's settings must not hold up the next one's invoices.
                BillingRun.objects.filter(pk=run.pk).update(problem=refusal.message)
            else:
                BillingRun.objects.filter(pk=run.pk).update(schedule_has_run=True, problem="")


def _issue(outcome: Outcome, drafts: Sequence[Invoice], on: date | None) -> None:
    issued = issue_drafts(drafts, on=on)
    outcome.issued += len(issued.documents)
    outcome.stale.update((draft.pk, reason) for draft, reason in issued.stale)
    outcome.invalid.update((draft.pk, refusal.message) for draft, refusal in issued.invalid)


def _batches(run: BillingRun, ids: Sequence[int]) -> Iterator[Sequence[int]]:
    row = BillingRun.objects.filter(pk=run.pk)
    for start in range(0, len(ids), TENANTS_AT_ONCE):
        row.update(tenants_done=start, tenants_in_all=len(ids), updated_at=timezone.now())
        yield ids[start : start + TENANTS_AT_ONCE]
