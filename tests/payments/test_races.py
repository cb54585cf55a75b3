from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from threading import Barrier

from django.db import connection

from ledger.accounts import locked_account
from payments.collecting import tasks
from payments.collecting.checkouts import checkout_for_invoice
from payments.collecting.wording import CannotPay
from tests.invoices.billing import bill, call
from tests.payments.at_stripe import BACK, due


def test_two_tabs_and_two_workers_at_once_charge_once_and_lock_no_account(transactional_db, stripe, payer, set_clock):
    call(payer, 1000)
    invoice, account_id = bill(payer), stripe.ours.pk
    stripe.pay_automatically(payer)
    set_clock("2026-04-13T12:00")
    stripe.run_jobs()
    set_clock("2026-04-16T12:00")
    start, was_free = Barrier(4), []

    def try_the_accounts_lock(request):
        if request.startswith("POST"):
            with connection.cursor() as cursor:
                cursor.execute("SET lock_timeout = 2000")
            with locked_account(payer.pk):
                was_free.append(True)
            connection.close()

    def pay_by_link():
        with suppress(CannotPay):
            stripe.server.pay(checkout_for_invoice(invoice, back=BACK))

    def at_once(work):
        start.wait()
        try:
            work()
        finally:
            connection.close()

    stripe.server.choose_fault = try_the_accounts_lock
    with ThreadPoolExecutor(4) as threads:
        list(threads.map(at_once, [pay_by_link, lambda: tasks.collect_invoices(account_id=account_id)] * 2))
    stripe.catch_up()
    assert (stripe.charged, due(invoice), was_free) == ([10000], 0, [True])
