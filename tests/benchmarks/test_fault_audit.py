"""The fault run is only as good as its audit, so each of its comparisons is shown to fail here."""

from dataclasses import replace
from decimal import Decimal

import pytest
from django.core.management import call_command

from benchmarks.faults.audit import find_differences
from benchmarks.faults.clients import Acknowledged
from cdrs.models import CallImport, Cdr
from ledger.posting.booking import top_up
from rating.models import Rate


@pytest.fixture
def told(tenant):
    Rate.objects.create(tenant=tenant, prefix="44", destination="United Kingdom", cost_per_minute="0.03")
    call = {"destination_number": "442079460000", "disposition": "ANSWERED", "direction": "outbound"}
    Cdr.objects.create(tenant=tenant, uuid="call-1", started_at="2025-03-10 10:00Z", duration_seconds=61, **call)
    top_up(tenant.pk, Decimal("1.25"), idempotency_key="payment-1")
    return Acknowledged(calls=[(tenant.pk, "call-1", 61)], payments=[(tenant.pk, "payment-1", 125)])


def test_the_audit_notices_each_kind_of_difference(told, tenant):
    def found(**changes):
        return "\n".join(find_differences(replace(told, **changes)))

    assert "not numbered from 1" in found()
    call_command("run_billing", month="2025-03", issue=True)
    assert found() == ""
    assert "acknowledged call is missing" in found(calls=[*told.calls, (tenant.pk, "call-2", 5)])
    assert "call is there more often" in found(calls=[])
    assert "acknowledged payment is missing" in found(payments=told.payments * 2)
    assert "payment is there more often" in found(payments=[])
    assert "acknowledged hold is missing" in found(holds=[(tenant.pk, "call-3", 600)])
    assert "acknowledged upload is missing" in found(uploads=[CallImport.objects.create(status="failed").pk])


def test_the_audit_holds_online_payments_against_the_stand_ins_charges(told, tenant):
    def found(*charges):
        return "\n".join(find_differences(replace(told, charges=list(charges))))

    top_up(tenant.pk, Decimal(2), idempotency_key="online", description="Top-up, Stripe pi_1")
    first, second = (tenant.pk, "pi_1", 200, "INV-1"), (tenant.pk, "pi_2", 200, "INV-1")
    assert "stand-in" not in found(first) and "should have" not in found(first)
    assert "charge at the stand-in is there more often" in found()
    assert "charge at the stand-in is missing" in found(first, second)
    assert "INV-1 was charged 2 times" in found(first, second)


def test_the_audit_works_the_balance_out_for_itself(told, monkeypatch):
    monkeypatch.setattr("benchmarks.faults.audit.CENTS_A_MINUTE", 4)
    assert any("has 1190000 millionths, and should have 117 cents" in line for line in find_differences(told))
