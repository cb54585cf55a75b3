"""Pages learn the inbox's size from its tally."""

from datetime import UTC, date, datetime
from decimal import Decimal
from pathlib import Path

import pytest
from django.db import connection
from django.urls import reverse

import cdrs
from cdrs.intake.bulk import store_calls
from cdrs.intake.inbox import tally
from cdrs.intake.inbox.dismissals import bring_back, dismiss
from cdrs.intake.inbox.groups import groups_in
from cdrs.intake.inbox.retrying import retry
from cdrs.intake.inbox.selection import Selection
from cdrs.models import Cdr, InboxTally, WaitingRow
from cdrs.record import ANSWERED, CallRecord
from cdrs.repairs.voiding import void_batch
from invoices.documents import review
from invoices.documents.periods import Period
from invoices.documents.runs import run_for
from rating.models import Rate

MARCH = Period.month(date(2026, 3, 1))
TOO_LONG = 25 * 3600


def store(tenant, count, number="+33142685300", seconds=60, month=3):
    at = datetime(2026, month, 2, 9, tzinfo=UTC)
    records = (
        CallRecord(f"{number} {seconds} {month} {n}", "200", number, at, seconds, ANSWERED) for n in range(count)
    )
    store_calls(tenant, records)


def shown(**narrowing):
    assert list(tally.find_faults()) == []
    return [(group.title, group.talk_seconds) for group in groups_in(Selection(**narrowing))]


def test_it_follows_every_way_in_and_out(tenant):
    store(tenant, 3)
    store(tenant, 2, month=4)
    store(tenant, 1, "+442079460000", 30)
    store(tenant, 2, seconds=TOO_LONG)
    long, france, britain = ("2 calls over 24 hours long", 180_000), "calls to +33…, no rate", "1 call to +44…, no rate"
    assert shown() == [long, (f"5 {france}", 300), (britain, 30)]
    dismiss(Selection(cause="too_long"))
    void_batch({Cdr.objects.earliest("pk").pk: tenant.pk}, reason="A test", source_id=None)
    assert (shown(), shown(dismissed=True)) == ([(f"4 {france}", 240), (britain, 30)], [long])
    bring_back(Selection(cause="too_long"))
    Rate.objects.create(tenant=tenant, prefix="33", destination="France", cost_per_minute=Decimal(1))
    retry(Selection(), allow=["too_long"])
    tally.fold()
    assert (shown(), shown(dismissed=True), InboxTally.objects.count()) == ([(britain, 30)], [], 1)


def test_verify_finds_a_wrong_tally_and_a_migration_counts_afresh(tenant):
    store(tenant, 3)
    InboxTally.objects.update(count=2)
    assert list(tally.find_faults()) == [f"The inbox miscounts what waits as no_rate for tenant {tenant.pk}."]
    with connection.cursor() as cursor:
        cursor.execute("SET CONSTRAINTS ALL IMMEDIATE")
        cursor.execute((Path(cdrs.__file__).parent / "sql/inbox_tally.sql").read_text())
    assert shown() == [("3 calls to +33…, no rate", 180)]


def rows_read():
    with connection.cursor() as cursor:
        cursor.execute(
            """SELECT sum(seq_tup_read + idx_tup_fetch) FROM pg_stat_xact_user_tables
               WHERE relname IN ('cdrs_cdr', 'cdrs_waitingrow')"""
        )
        return cursor.fetchone()[0]


def test_no_page_reads_every_row(api, tenant, monkeypatch):
    monkeypatch.setattr(review, "MOST_COUNTED", 5)
    store(tenant, 400, seconds=TOO_LONG)
    store(tenant, 2, seconds=TOO_LONG, month=4)
    with connection.cursor() as cursor:
        cursor.execute(f"ANALYZE {WaitingRow._meta.db_table}")
    before = rows_read()
    assert "402 rows from switches" in api.get("/").text
    assert "402 calls over 24 hours" in api.get(reverse("intake:inbox")).text
    assert "400 rows waiting" in api.get(reverse("invoices:run", args=[run_for(MARCH).pk])).text
    assert rows_read() - before < 40


@pytest.mark.parametrize(("later", "count"), [(0, "7"), (5, "7"), (6, "over 5")])
def test_a_runs_page_counts_its_own_period_as_far_as_that_is_cheap(tenant, monkeypatch, later, count):
    monkeypatch.setattr(review, "MOST_COUNTED", 5)
    store(tenant, 7)
    store(tenant, later, month=4)
    assert review.unbilled_at_a_glance(MARCH) == [f"Not billed: {count} calls without a price."]
