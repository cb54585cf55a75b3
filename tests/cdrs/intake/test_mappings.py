import pytest

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers
from cdrs.models import CallImport, Cdr, ColumnMapping
from cdrs.repairs.undoing import undo_import
from tenants.models import AuditEntry
from tests.cdrs.intake.test_uploads import book, send
from tests.cdrs.sample_imports import command, load

TABLE = "Date,To,Ring,Talk\n2024-07-15 12:00:00,+14085550199,7,90\n"
LATER = TABLE.replace("12:00", "13:00")
WRONG, RIGHT = (f"start=Date,destination=To,duration={column}" for column in ("Ring", "Talk"))
RIGHT_FORM = {"column_start": "Date", "column_destination": "To", "column_duration": "Talk"}


@pytest.fixture
def run(tenant):
    return load(TABLE, tenant=tenant, options={"columns": WRONG})


def seconds_of_a_later_file(tenant):
    return Cdr.objects.get(call_import=load(LATER, tenant=tenant)).duration_seconds


def test_an_import_shows_the_mapping_that_it_reused(api, run, tenant):
    later = load(LATER, tenant=tenant)
    assert "<strong>Ring</strong>" in api.get(f"/imports/{later.pk}/").text
    assert api.get(f"/api/cdr-imports/{later.pk}").json()["data"]["columns"] == WRONG


@pytest.mark.parametrize("kept", [{}, {"columns": "", "fingerprint": ""}], ids=["now", "by 0.1.0"])
def test_an_undo_asks_again(api, run, tenant, kept):
    CallImport.objects.update(**kept | {"percent_read": 100})
    undo_import(run)
    assert api.get(send(api, "/imports/new/", TABLE, tenant=tenant.pk).url).context["run"].status == "needs_answers"


def test_an_undo_keeps_a_mapping_that_was_corrected_since(api, run, tenant):
    api.post(f"/imports/mappings/{ColumnMapping.objects.get().pk}/", RIGHT_FORM, format="multipart")
    undo_import(run)
    assert seconds_of_a_later_file(tenant) == 90


def test_a_preview_lets_a_reused_mapping_be_corrected(api, run, tenant):
    url = send(api, "/imports/new/", LATER, tenant=tenant.pk).url
    form = api.post(url, {"action": "columns"}, format="multipart", follow=True).context["form"]
    assert form["column_duration"].initial == "Ring"
    api.post(url, RIGHT_FORM, format="multipart")
    assert ColumnMapping.objects.get().columns == WRONG
    book(api, url)
    assert (Cdr.objects.latest("pk").duration_seconds, ColumnMapping.objects.get().columns) == (90, RIGHT)


def test_the_page_lists_a_mapping_and_asks_before_it_forgets(api, run, tenant):
    url = f"/imports/mappings/{ColumnMapping.objects.get().pk}/forget/"
    assert "Date, To, Ring, Talk" in api.get("/imports/mappings/").text
    assert (api.get(url).status_code, ColumnMapping.objects.count()) == (200, 1)
    api.post(url, format="multipart")
    with pytest.raises(NeedsAnswers):
        load(LATER, tenant=tenant)
    assert AuditEntry.objects.filter(action="deleted", object_type="columnmapping").count() == 1


def test_a_mapping_without_its_headers_is_changed_as_text(api, run, tenant):
    ColumnMapping.objects.update(headers=None, name="")
    url = f"/imports/mappings/{ColumnMapping.objects.get().pk}/"
    assert api.post(url, {"columns": "start=Date"}, format="multipart").context["form"].errors
    api.post(url, {"columns": RIGHT}, format="multipart")
    assert (seconds_of_a_later_file(tenant), ColumnMapping.objects.get().headers[3]) == (90, "Talk")


def test_the_api_lists_changes_and_forgets(api, run, tenant):
    (listed,) = api.get("/api/column-mappings").json()["data"]
    url = f"/api/column-mappings/{listed['id']}"
    assert 'no column "Secs"' in api.patch(url, {"columns": RIGHT.replace("Talk", "Secs")}).json()["message"]
    assert api.patch(url, {"columns": RIGHT}).status_code == 200
    assert (listed["columns"], seconds_of_a_later_file(tenant)) == (WRONG, 90)
    assert (api.delete(url).status_code, ColumnMapping.objects.count()) == (200, 0)


def test_the_command_lists_changes_and_forgets(run):
    pk = command("column_mappings", "--json")[1][0]["id"]
    assert RIGHT in command("column_mappings", "--change", pk, "--columns", RIGHT)[1]
    assert command("column_mappings", "--forget", pk)[1] == "No mappings are remembered.\n"
    with pytest.raises(Refusal, match="no mapping"):
        command("column_mappings", "--forget", pk)


def test_an_undo_does_not_stop_a_scheduled_import_though_the_page_asks_again(api, run, tenant):
    undo_import(load(LATER, tenant=tenant))
    assert api.get(send(api, "/imports/new/", LATER, tenant=tenant.pk).url).context["run"].status == "needs_answers"
    assert f"read as {WRONG}, as in a file that was undone" in load(LATER, tenant=tenant).report["warnings"][0]
    load(LATER, tenant=tenant, options={"columns": WRONG})
    assert load(LATER, tenant=tenant).report["warnings"] == []


@pytest.mark.parametrize("order", [1, -1])
def test_a_mapping_is_forgotten_once_every_import_that_used_it_is_undone(run, tenant, order):
    for each in [run, load(LATER, tenant=tenant)][::order]:
        assert ColumnMapping.objects.exists()
        undo_import(each)
    with pytest.raises(NeedsAnswers):
        load(LATER, tenant=tenant)


def test_undoing_an_import_that_did_not_note_its_mapping_makes_the_page_ask(api, run, tenant):
    CallImport.objects.update(columns="", fingerprint="", options={})
    undo_import(CallImport.objects.get())
    assert api.get(send(api, "/imports/new/", TABLE, tenant=tenant.pk).url).context["run"].status == "needs_answers"
