"""The routes of pages that an operator seldom opens."""

from django.utils import timezone

from console.verify.models import BooksCheck
from console.verify.tasks import check_books_now
from tests.routes.rules import ADMIN, NOBODY, OPERATORS, SIGNED_IN, Route, each
from tests.routes.tables.people_api import own_seller


def populate(side):
    now = timezone.now()
    side.books_check = BooksCheck.objects.create(started_at=now, finished_at=now, parts=[], fault_count=0)
    side.job_id = check_books_now.configure(queueing_lock=side.mark).defer()


ROUTES = {
    **each("api-books-check-list api-books-check-state api-job-list api-paddle-event-list", Route(OPERATORS)),
    "api-books-check-detail": Route(OPERATORS, pk="books_check.pk"),
    "api-job-detail": Route(OPERATORS, pk="job_id"),
    **each("retry cancel", Route(NOBODY, pk="job_id"), "api-job-"),
    "api-paddle-event-detail": Route(OPERATORS, pk="paddle_event.pk"),
    **each("match dismiss take-back", Route(NOBODY, pk="paddle_event.pk"), "api-paddle-event-"),
    **each("api-reseller-set-up api-inbox-buy-costs", Route(NOBODY)),
    "api-partner-as-reseller": Route(ADMIN, pk="partner.pk"),
    "api-tenant-stop-waiting": Route(NOBODY, pk="tenant.pk"),
    "api-dunning-policy-start": Route(NOBODY, pk=own_seller),
    "api-online-payment-give-up": Route(NOBODY, pk="attempt.pk"),
    "api-bank-statement-undo-preview": Route(OPERATORS, pk="bank_statement.pk"),
    **each("apply leave-out", Route(NOBODY, pk="rerate.pk"), "api-rerate-"),
    **each("answers book discard", Route(NOBODY, pk="call_import.pk"), "api-cdr-import-"),
    **each("preview undo-preview", Route(OPERATORS, pk="call_import.pk"), "api-cdr-import-"),
    "api-rates-price-list": Route(SIGNED_IN, query=lambda side: {"tenant_id": side.tenant.pk}),
    # A reseller's alone, and the operator's where there is one.
    **each("entries invoices price-list", Route(NOBODY, NOBODY, pk=own_seller), "api-wholesale-account-"),
    **each("invoice pdf", Route(NOBODY, NOBODY, pk=own_seller, invoice_id="invoice.pk"), "api-wholesale-account-"),
}
