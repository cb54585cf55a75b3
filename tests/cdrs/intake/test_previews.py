"""What an upload shows before it books, and after. Each call costs 0.0300."""

from datetime import timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from cdrs import tasks
from cdrs.intake.sources.changing import set_rule
from cdrs.intake.uploads import kept as kept_uploads
from cdrs.models import CallImport, Cdr, Source, SpareRow, WaitingRow
from operations.retention.blanking import blank_personal_data
from tests.cdrs.intake.test_uploads import book, send
from tests.cdrs.readers.call_files import THREE_CX, master_csv, utc
from tests.cdrs.sample_calls import add_call, add_rate
from tests.cdrs.sample_imports import command, load, owed, row, rows

TWO_TENANTS = master_csv(row(1), row(2, accountcode="south"), row(3, accountcode="south"), row(4, accountcode="west"))


@pytest.fixture
def source(tenant, other_tenant):
    source = Source.objects.create(name="sbc")
    for code, each in (("north", tenant), ("south", other_tenant)):
        add_rate(each)
        set_rule(source, "account_code", code, each)
    return source


def stored_files(settings):
    return [path for path in settings.MEDIA_ROOT.rglob("*") if path.is_file()]


def shares(page):
    return [(share["name"], share["calls"], share["cost"]) for share in page.context["shares"]]


def test_an_upload_shows_its_calls_tenants_cost_zone_and_warnings_and_books_once(api, source, other_tenant):
    url = send(api, "/imports/new/", TWO_TENANTS, source=source.pk, timezone="Asia/Tokyo").url
    page = api.get(url)
    assert shares(page) == [("Globex", 2, Decimal("0.06")), ("Acme", 1, Decimal("0.03"))]
    for shown in ("Import 3 calls for 0.0900 USD", "<dd>Asia/Tokyo</dd>", "9 h earlier", "Waiting: no tenant"):
        assert shown in page.text
    tasks.preview_upload(CallImport.objects.get().pk)
    tasks.read_upload(CallImport.objects.get().pk)
    assert not (Cdr.objects.exists() or WaitingRow.objects.exists())
    for _ in range(2):
        page = book(api, url)
    assert (page.context["report"].stored, owed(other_tenant)) == (3, Decimal("0.06"))


def test_a_preview_can_be_read_in_another_zone(api, tenant):
    url = send(api, "/imports/new/", rows(1), tenant=tenant.pk).url
    assert api.post(url, {"action": "zone", "timezone": "Mars"}, format="multipart").context["zone_form"].errors
    api.post(url, {"action": "zone", "timezone": "Asia/Tokyo"}, format="multipart")
    assert not Cdr.objects.exists()
    book(api, url)
    assert Cdr.objects.get().started_at == utc("2024-07-15 03:00:10")


def test_a_preview_can_be_discarded_and_a_booked_import_cannot(api, tenant, settings):
    api.post(send(api, "/imports/new/", rows(1), tenant=tenant.pk).url, {"action": "discard"}, format="multipart")
    assert (CallImport.objects.count(), stored_files(settings)) == (0, [])
    url = f"/imports/{load(rows(1), tenant=tenant).pk}/"
    assert "Undo it instead" in api.post(url, {"action": "discard"}, format="multipart", follow=True).text


def test_a_viewer_cannot_book(api, client_as, tenant):
    url = send(api, "/imports/new/", rows(1), tenant=tenant.pk).url
    assert (book(client_as("viewer"), url).status_code, Cdr.objects.count()) == (403, 0)


def test_a_preview_that_nobody_books_is_deleted_after_a_week(api, tenant, settings):
    url = send(api, "/imports/new/", rows(1), tenant=tenant.pk).url
    CallImport.objects.update(updated_at=timezone.now() - timedelta(days=8))
    tasks.forget_abandoned_uploads(timestamp=0)
    assert (book(api, url).context["run"].status, stored_files(settings), Cdr.objects.count()) == ("failed", [], 0)


@pytest.mark.parametrize("text", [rows(1), master_csv(row(1, billsec="?"), row(2))])
def test_the_page_asks_for_a_zone_that_nothing_names(api, source, text):
    url = send(api, "/imports/new/", text, source=source.pk).url
    assert "which time zone" in book(api, url).text
    assert not Cdr.objects.exists()
    api.post(url, {"timezone": "Europe/London"}, format="multipart")
    book(api, url)
    assert Cdr.objects.get().started_at == utc("2024-07-15 11:00:10")


def test_a_large_files_question_and_preview_arrive_in_the_part_of_the_page_that_polls(api, source, monkeypatch):
    monkeypatch.setattr(kept_uploads, "SMALL_FILE_BYTES", 10)
    url = send(api, "/imports/new/", rows(1), source=source.pk).url
    for shown, answer in (("which time zone", {"timezone": "UTC"}), ("Import 1 call", {"action": "book"})):
        assert "every 2s" in api.get(url).text
        tasks.preview_upload(CallImport.objects.get().pk)
        assert shown in api.get(url).text.partition('id="live"')[2]
        api.post(url, answer, format="multipart")
    tasks.read_upload(CallImport.objects.get().pk)
    assert Cdr.objects.count() == 1


def test_blanking_takes_old_previews_and_spare_rows(api, source, tenant, settings):
    for _ in range(2):
        load(rows(1, accountcode="west"), source=source)
    url = send(api, "/imports/new/", rows(1) + "07700900123\n", tenant=tenant.pk).url
    assert SpareRow.objects.count() == 1
    blank_personal_data(timezone.now() + timedelta(minutes=1))
    run = api.get(url).context["run"]
    assert (run.status, run.preview, stored_files(settings), SpareRow.objects.count()) == ("failed", None, [], 0)


def test_the_command_and_the_api_warn_of_a_zone_that_nothing_names(api, source, tmp_path):
    (tmp_path / "Master.csv").write_text(rows(1))
    assert "Warning: Times were read in UTC" in command("import_cdrs", tmp_path / "Master.csv", "--source", "sbc")[1]
    answer = send(api, "/api/cdr-imports", rows(2), source="sbc").json()["data"]["report"]
    assert (answer["stored"], any("no time zone" in warning for warning in answer["warnings"])) == (1, True)


@pytest.mark.parametrize(("text", "options"), [(THREE_CX, {}), (rows(1), {"timezone": "UTC"})])
def test_a_zone_that_the_format_or_the_sender_gives_needs_no_warning(source, text, options):
    assert not any("no time zone" in each for each in load(text, source=source, options=options).report["warnings"])


def test_an_import_that_stored_nothing_is_no_success(api, tenant, tmp_path):
    load(rows(2), tenant=tenant)
    told = "Nothing was stored: of 2 rows, 2 already stored."
    answer = send(api, "/api/cdr-imports", rows(2), tenant_id=tenant.pk).json()
    page = api.get(f"/imports/{answer['data']['id']}/").text
    assert (answer["message"], told in page, ">Done<" in page) == (told, True, False)
    assert "Nothing stored" in api.get("/imports/").text
    (tmp_path / "Master.csv").write_text(rows(2))
    assert told in command("import_cdrs", tmp_path / "Master.csv", "--tenant", tenant.pk)[1]


def test_an_import_links_to_its_calls_by_tenant_and_a_call_to_its_import(api, client_as, source, other_tenant):
    run = load(TWO_TENANTS, source=source)
    add_call(other_tenant)
    link = f"/calls/?import={run.pk}&amp;tenant={other_tenant.pk}"
    assert link in api.get(f"/imports/{run.pk}/").text
    listed = api.get(link.replace("&amp;", "&")).context["page"].rows
    assert [call.account_code for call in listed] == ["south", "south"]
    assert f'href="/imports/{run.pk}/"' in api.get(f"/calls/{listed[0].pk}/").text
    assert "/imports/" not in client_as("tenant", tenant=other_tenant).get(f"/calls/{listed[0].pk}/").text
    totals = api.get(f"/api/cdr-imports/{run.pk}/tenants").json()["data"]
    assert [(each["name"], each["calls"], each["cost"]) for each in totals] == [
        ("Globex", 2, "0.0600"),
        ("Acme", 1, "0.0300"),
    ]
