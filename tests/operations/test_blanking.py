import io
from datetime import timedelta
from decimal import Decimal

import pytest
from django.apps import apps
from django.core.files.base import ContentFile
from django.core.management import call_command
from django.db import connection
from django.utils import timezone

from billing_portal.errors import Refusal
from cdrs.models import CallImport, Cdr, WaitingRow
from cdrs.models.call_queries import DISMISSED
from console.verify.checking import check_books
from operations.retention import calls
from operations.retention.tasks import blank_old_calls
from reports.exports.files import write_export
from reports.models import Difference, Export, Reconciliation
from reports.rollups.upkeep import catch_up
from tests.cdrs.sample_calls import WHOLE_CALL, add_call, add_rate, add_supplier

LONG_AGO = timezone.now().replace(microsecond=0) - timedelta(days=400)
PERSONAL = ("4155550100", "4085550199", "Front desk", "192.0.2.", "sip:", "leg-1.wav", "Desk phone")


@pytest.fixture(autouse=True)
def _rate(tenant):
    add_rate(tenant)


def blank(*flags):
    call_command("blank_calls", "--older-than", "365", *flags, stdout=(printed := io.StringIO()))
    return printed.getvalue()


def personal_data_left(settings):
    """Searches every table and every stored file."""
    texts = [path.read_text() for path in settings.MEDIA_ROOT.rglob("*.*")]
    with connection.cursor() as cursor:
        for model in apps.get_models():
            cursor.execute(f"SELECT stored::text FROM {model._meta.db_table} AS stored")
            texts += [text for (text,) in cursor.fetchall()]
    return [secret for secret in PERSONAL if any(secret in text for text in texts)]


def post_old_call(api, tenant):
    times = {"started_at": LONG_AGO, "ended_at": LONG_AGO + timedelta(seconds=125), "progress_at": LONG_AGO}
    return api.post("/api/cdrs", {**WHOLE_CALL, **times, "tenant_id": tenant.pk})


def test_nothing_personal_is_left_anywhere_and_the_money_is_intact(api, tenant, settings):
    post_old_call(api, tenant)
    catch_up()
    api.post("/exports/calls.csv")
    write_export(Export.objects.get().pk)
    row = "+14155550100,+14085550199"
    WaitingRow.objects.create(cause="unreadable", line=1, raw=row, created_at=LONG_AGO)
    CallImport.objects.create(
        file=ContentFile(row, "calls.csv"),
        status="needs_answers",
        asked={"sample": [[row]]},
        report={"refused": [{"line": 1, "reason": row}]},
        updated_at=LONG_AGO,
    )
    bill = Reconciliation.objects.create(supplier=add_supplier(), file=ContentFile(row, "bill.csv"), error=row)
    Reconciliation.objects.update(created_at=LONG_AGO)
    Difference.objects.create(reconciliation=bill, started_at=LONG_AGO, destination_number="+14085550199")
    assert len(personal_data_left(settings)) == len(PERSONAL)

    assert "Blanked calls: 1\n" in blank()
    assert personal_data_left(settings) == []
    call = Cdr.objects.get()
    assert (call.cost, call.rate_destination, call.details["read_codec"]) == (Decimal("0.042"), "USA", "G722")
    assert tenant.entries.get().credit_balance == -42_000
    assert check_books().faults == []
    assert api.get(f"/calls/{call.pk}/").status_code == 200
    assert "Blanked calls: 0\nBlanked inbox rows: 0\nBlanked imports: 0\n" in blank()


def test_a_blanked_call_is_not_billed_again(api, tenant, tmp_path):
    post_old_call(api, tenant)
    (path := tmp_path / "calls.csv").write_bytes(b"".join(api.get("/exports/calls.csv").streaming_content))
    blank()
    call_command("import_cdrs", str(path), tenant=str(tenant.pk))
    post_old_call(api, tenant)
    assert (tenant.entries.count(), WaitingRow.objects.count()) == (1, 0)
    assert Cdr.objects.get().destination_number == ""


def test_only_old_calls_are_blanked_across_batches(tenant, monkeypatch):
    monkeypatch.setattr(calls, "BATCH", 2)
    ages = [400, 364, 366, 400, 0, 400]
    for days in ages:
        add_call(tenant, started_at=timezone.now() - timedelta(days=days))
    Cdr.objects.filter(pk=Cdr.objects.latest("id").pk).update(voided_at=timezone.now())
    assert "Would blank calls: 4" in blank("--dry-run")
    assert "Blanked calls: 4" in blank()
    assert [not call.number for call in Cdr.with_voided.order_by("id")] == [days > 365 for days in ages]


def test_what_may_still_be_billed_is_left_unless_asked(tenant):
    add_call(tenant, started_at=LONG_AGO, destination_number="+493012345678")
    WaitingRow.objects.create(cause="no_tenant", line=1, started_at=LONG_AGO)
    assert "Left, as they wait for a price: 1" in blank()
    assert (Cdr.objects.awaiting_price().count(), WaitingRow.objects.count()) == (1, 1)
    WaitingRow.objects.update(dismissed_at=timezone.now())
    blank("--with-unrated")
    assert (Cdr.objects.get().number, WaitingRow.objects.count()) == ("", 0)


def test_the_job_does_nothing_until_an_age_is_set(tenant, settings):
    add_call(tenant, started_at=LONG_AGO)
    blank_old_calls(0)
    with pytest.raises(Refusal, match="Give an age"):
        call_command("blank_calls")
    assert Cdr.objects.get().number == "14085550199"
    settings.BLANK_CALLS_AFTER_DAYS = 365
    blank_old_calls(0)
    assert Cdr.objects.get().number == ""


def test_a_stored_export_of_the_inbox_goes_too(api, tenant, settings):
    WaitingRow.objects.create(cause="no_tenant", line=1, clue_value="+14155550100", created_at=LONG_AGO)
    api.post("/exports/inbox.csv")
    write_export(Export.objects.get().pk)
    assert "4155550100" in Export.objects.get().file.read().decode()
    blank()
    assert personal_data_left(settings) == []


def test_a_call_that_was_dismissed_from_the_inbox_waits_for_nothing(tenant):
    add_call(tenant, started_at=LONG_AGO, destination_number="+493012345678")
    Cdr.objects.update(unrated_reason=DISMISSED)
    assert "Left, as they wait" not in blank()
    assert Cdr.objects.get().number == ""
