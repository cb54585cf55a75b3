import json
from datetime import UTC, datetime
from decimal import Decimal as D

import pytest
from django.core.management import call_command
from django.db import connection
from django.utils import timezone

from cdrs.models import Cdr, CdrAdjustment
from console.verify.checking import check_books
from console.verify.models import BooksCheck
from console.verify.tasks import check_books_nightly
from ledger.accounts import lock_accounts
from ledger.models import Entry
from ledger.posting.booking import top_up
from ledger.posting.corrections import refund, reprice_calls
from rating.models import Rate


@pytest.fixture
def books(tenant):
    """A top-up of 5, calls of 0.10 and 0.20, and a refund of 0.05 on the first."""
    Rate.objects.create(tenant=tenant, prefix="44", destination="UK", cost_per_minute=D("0.10"))
    top_up(tenant.pk, D(5), idempotency_key="a")
    call = {"destination_number": "+442079460000", "disposition": "ANSWERED", "started_at": timezone.now()}
    for seconds in (60, 120, 0):
        Cdr.objects.create(tenant=tenant, duration_seconds=seconds, **call)
    refund(Entry.objects.get(sequence=2), amount=D("0.05"), idempotency_key="b")


def corrupt(sql):
    with connection.cursor() as cursor:
        cursor.execute(f"SET session_replication_role = replica; {sql}; RESET session_replication_role")


def test_sound_books_pass(books, capsys):
    call_command("verify", "--json")
    result = json.loads(capsys.readouterr().out)
    assert (result["ok"], result["faults"]) == (True, [])


@pytest.mark.parametrize(
    ("damage", "named"),
    [
        ("UPDATE ledger_account SET credit_balance = 4750001", "balance is 4.750001, but its entries add up to 4.7500"),
        ("UPDATE ledger_account SET token_balance = 1", "token balance is 1, but its entries add up to 0"),
        ("UPDATE ledger_account SET last_sequence = 9", "has counted 9 entries, but the last is 4"),
        ("DELETE FROM ledger_account", "it has entries, but no account"),
        (
            "UPDATE ledger_entry SET credit_balance = 0 WHERE sequence = 2",
            "of 0.0000, but the one before leads to 4.9000",
        ),
        ("UPDATE ledger_entry SET token_balance = 3 WHERE sequence = 4", "snapshot of 3 tokens"),
        ("DELETE FROM ledger_entry WHERE sequence = 3", "number 3 is missing"),
        ("DELETE FROM ledger_entry WHERE sequence = 3", "costs 0.2000, but has no ledger entry"),
        ("UPDATE cdrs_cdr SET cost = 0.21 WHERE cost = 0.2", "costs 0.2100, but its entry"),
        ("UPDATE cdrs_cdr SET disposition = 'BUSY' WHERE cost = 0.2", "which is not an answered, priced call"),
        ("UPDATE cdrs_cdr SET tenant_id = 0 WHERE cost = 0.2", "booked in another tenant's account"),
        ("UPDATE cdrs_cdr SET voided_at = now() WHERE cost = 0.2", "is voided, but is still charged 0.2000"),
        ("UPDATE cdrs_cdr SET correction = 1 WHERE cost = 0.1", "should come to 1.0500 after its corrections"),
        ("UPDATE ledger_entry SET credit = 0, covered_credit = 200000 WHERE sequence = 3", "leaves 0.2000 to pay"),
        ("UPDATE ledger_entry SET credit = 100001 WHERE sequence = 4", "has had more given back than it charged"),
        ("UPDATE ledger_entry SET corrects_id = 0 WHERE sequence = 4", "is corrected, but is not in its account"),
        (
            "INSERT INTO ledger_planmonth (tenant_id, month, tokens_left, credit_left, is_expired) "
            "SELECT tenant_id, '2026-03-01', 5, 0, false FROM ledger_account",
            "its allowance has 5 tokens left",
        ),
    ],
)
def test_damage_is_named_and_fails_the_command(books, capsys, damage, named):
    corrupt(damage)
    with pytest.raises(SystemExit) as ended:
        call_command("verify")
    assert ended.value.code == 1
    assert named in capsys.readouterr().out


def test_a_re_rating_below_an_earlier_refund_is_no_fault(books, tenant):
    call = Cdr.objects.get(duration_seconds=60)
    CdrAdjustment.objects.create(tenant=tenant, cdr=call, amount=D("-0.08"), bill_seconds=60, reason="Cheaper")
    reprice_calls(lock_accounts([tenant.pk]), {call.pk: D("0.02")}, reason="Cheaper")
    assert check_books().faults == []


def test_the_job_checks_once_a_night_and_makes_up_for_a_missed_one(db, monkeypatch):
    for day, hour, checks in [(1, 3, 1), (1, 23, 1), (2, 2, 1), (2, 9, 2), (2, 10, 2)]:
        now = datetime(2026, 3, day, hour, 7, tzinfo=UTC)
        monkeypatch.setattr(timezone, "now", lambda now=now: now)
        check_books_nightly(0)
        assert BooksCheck.objects.count() == checks


def test_the_operator_sees_the_faults_and_can_ask_for_a_check(books, api, client_as, tenant):
    corrupt("UPDATE ledger_account SET token_balance = 1")
    check_books()
    assert "the token balance is 1" in api.get("/books-check/").text
    assert "The last books check found 1 fault" in api.get("/").text
    for _ in range(2):
        assert "Checking the books" in api.post("/books-check/", follow=True).text
    assert client_as("tenant", tenant=tenant).get("/books-check/").status_code == 403
