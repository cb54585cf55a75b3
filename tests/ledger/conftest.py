from datetime import timedelta
from decimal import Decimal
from itertools import count

import pytest
from django.db import transaction
from django.utils import timezone

from ledger.accounts import lock_accounts
from ledger.calls import CallCharge, post_calls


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
