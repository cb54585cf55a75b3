from datetime import timedelta
from typing import Any

from django.db.models import Exists, OuterRef, Q
from django.utils import timezone
from procrastinate.contrib.django import app

from billing_portal.runtime.job_lanes import DELIVERIES
from billing_portal.runtime.queueing import queue_once
from payments.collecting import automatic, following, notices
from payments.models import Attempt, GatewayAccount
from tenants.models.audit import in_the_name_of

# The longest that a debit can be disputed, but for Bacs.
FORMER_ACCOUNTS_FOLLOWED_FOR = timedelta(days=400)


def queue(task: Any, account_id: int) -> None:
    """One of each job waits, and one runs, for an account."""
    name = f"{task.name} {account_id}"
    queue_once(task.configure(queueing_lock=name, lock=name), account_id=account_id)


@app.periodic(cron="* * * * *")
@app.task(queue=DELIVERIES, queueing_lock="attend_to_gateways")
def attend_to_gateways(timestamp: int) -> None:
    lately = Attempt.objects.filter(created_at__gte=timezone.now() - FORMER_ACCOUNTS_FOLLOWED_FOR)
    for account in GatewayAccount.objects.filter(Q(is_current=True) | Exists(lately.filter(account=OuterRef("pk")))):
        queue(follow_gateway, account.pk)
        if account.is_current and account.is_enabled:
            queue(collect_invoices, account.pk)
            queue(top_up_low_balances, account.pk)


@app.task(queue=DELIVERIES)
def follow_gateway(account_id: int) -> None:
    account = GatewayAccount.objects.get(pk=account_id)
    with in_the_name_of("Stripe"), following.noting_problems(account):
        following.follow(account)
    notices.tell_of_failures(account)


@app.task(queue=DELIVERIES)
def collect_invoices(account_id: int) -> None:
    account = GatewayAccount.objects.get(pk=account_id)
    with in_the_name_of("automatic payment"), following.noting_problems(account):
        automatic.collect_invoices(account)


@app.task(queue=DELIVERIES)
def top_up_low_balances(account_id: int) -> None:
    account = GatewayAccount.objects.get(pk=account_id)
    with in_the_name_of("automatic top-up"), following.noting_problems(account):
        automatic.top_up_low_balances(account)
