import hmac
import json
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from itertools import count

import pytest
from django.db import transaction
from django.utils import timezone

from cdrs.models import Cdr
from ledger.accounts import account_of, lock_accounts
from ledger.catalogue.plans import save_plan
from ledger.models import Plan
from ledger.posting.calls import CallCharge, post_calls
from rating.models import Rate


@pytest.fixture
def charge():
    ids = count(1)

    def make(tenant, cost="0.10", seconds=60, *, at=None, number="442079460000", uuid=None, per_minute="0.10"):
        call_id, at = next(ids), at or timezone.now()
        return CallCharge(
            tenant.pk,
            call_id,
            uuid or f"call-{call_id}",
            "call_pstn_outgoing",
            number,
            at,
            at + timedelta(seconds=seconds),
            seconds,
            None if cost is None else Decimal(cost),
            Decimal(per_minute),
        )

    return make


@pytest.fixture
def post():
    @transaction.atomic
    def post_all(*charges):
        post_calls(lock_accounts(each.tenant_id for each in charges), charges)

    return post_all


@pytest.fixture
def clock(monkeypatch):
    """`clock("2026-03-01 12:00")` sets the time, in UTC, and returns it."""

    def set_to(text):
        moment = datetime.fromisoformat(text).replace(tzinfo=UTC)
        monkeypatch.setattr(timezone, "now", lambda: moment)
        return moment

    return set_to


@pytest.fixture
def balances():
    def of(tenant):
        account = account_of(tenant.pk)
        return account.balance, account.token_balance

    return of


@pytest.fixture
def make_plan(db):
    def make(name="Plan", rules=({"cost_type": "call_pstn_outgoing"},), **fields):
        save_plan(plan := Plan(name=name, **fields), rules)
        return Plan.objects.get(pk=plan.pk)

    return make


@pytest.fixture
def make_rate():
    def make(tenant, per_minute="0.10", prefix="44", **fields):
        return Rate.objects.create(
            tenant=tenant, prefix=prefix, destination="Somewhere", cost_per_minute=Decimal(per_minute), **fields
        )

    return make


@pytest.fixture
def make_call():
    """A real call, through the save hook."""

    def make(tenant, seconds=60, number="+442079460000", **fields):
        usual = {"caller_number": "+15550100000", "disposition": "ANSWERED", "started_at": timezone.now()}
        return Cdr.objects.create(tenant=tenant, destination_number=number, duration_seconds=seconds, **usual | fields)

    return make


@pytest.fixture
def send_to_paddle_hook(db, client, settings):
    settings.PADDLE_WEBHOOK_SECRET = "pdl_ntfset_test"
    event_ids = count(1)

    def send(event_type, data, *, event_id=None, secret="pdl_ntfset_test", age=0, through=client):
        body = json.dumps({"event_id": event_id or f"evt_{next(event_ids)}", "event_type": event_type, "data": data})
        sent_at = int(timezone.now().timestamp()) - age
        signature = hmac.new(secret.encode(), f"{sent_at}:{body}".encode(), "sha256").hexdigest()
        headers = {"Paddle-Signature": f"ts={sent_at};h1=00;h1={signature}"}
        return through.post("/webhooks/paddle", body, content_type="application/json", headers=headers)

    return send


@pytest.fixture
def paddle_payment(send_to_paddle_hook):
    def send(tenant_id, total="1200", tax="200", *, currency="USD", id="txn_1", subscription_id=None, **options):
        data = {
            "id": id,
            "subscription_id": subscription_id,
            "currency_code": currency,
            "custom_data": {"tenant_id": tenant_id},
            "details": {"totals": {"total": total, "tax": tax}},
        }
        return send_to_paddle_hook("transaction.completed", data, **options)

    return send


@pytest.fixture
def paddle_refund(send_to_paddle_hook):
    def send(status="approved", total="480", tax="80", *, id="adj_1", action="refund", **options):
        data = {"id": id, "transaction_id": "txn_1", "action": action, "status": status, "currency_code": "USD"}
        return send_to_paddle_hook("adjustment.updated", data | {"totals": {"total": total, "tax": tax}}, **options)

    return send
