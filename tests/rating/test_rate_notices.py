"""Who gets a rate notice, what it holds, and when its prices start."""

from decimal import Decimal
from io import BytesIO
from zipfile import ZipFile

import pytest

from billing_portal.mail import MailRefused, MailTooLarge
from rating.decks.contacts import set_rates_contacts
from rating.decks.sharing import assign_deck
from rating.editing.scheduling import cancel_change, delete_rates
from rating.imports import notices
from rating.imports.notices import send_due_notices
from rating.imports.running import roll_back
from rating.models import Deck, TenantDeck
from tests.rating.prices import add, deck_text, load, price, utc
from tests.rating.routine import DATED, NEW_YEAR
from tests.rating.test_importing import run_command


@pytest.fixture(autouse=True)
def prices(settings, tenant, retail):
    settings.EMAIL_IS_CONFIGURED = True
    assign_deck(tenant, retail, Decimal(50))
    set_rates_contacts(tenant, ["rates@example.com", "noc@example.com"])
    load(retail, "44,UK,0.12", "33,France,0.10")


def test_a_notice_goes_to_the_rates_contacts_with_the_full_deck(tenant, retail, mailoutbox):
    add(tenant, "49", "0.07", destination="Germany")
    load(retail, "44,UK,0.22", notify=True, notice_days=7, notice_zone="America/New_York")
    send_due_notices()
    [email] = mailoutbox
    assert email.to == ["rates@example.com", "noc@example.com"]
    assert "Times are in America/New_York" in email.body
    assert "+44 UK: 0.1800 to 0.3300, from 9 Dec 2026, 00:00:00 EST" in email.body
    assert [price(tenant, "44", utc(2026, 12, 9, *at)) for at in ((4, 59, 59), (5,))] == ["0.18", "0.33"]
    rows = [line.split(",")[:3] for line in email.attachments[1].content.splitlines()[1:]]
    assert rows == [["33", "France", "0.15"], ["44", "UK", "0.18"], ["44", "UK", "0.33"], ["49", "Germany", "0.07"]]


def test_a_notice_follows_the_tenants_stack(tenant, retail, mailoutbox):
    above, below = Deck.objects.create(name="Above"), Deck.objects.create(name="Below")
    add(above, "44", "0.5")
    add(below, "3", "0.4")
    TenantDeck.objects.update(position=2)
    for position, deck in ((1, above), (3, below)):
        TenantDeck.objects.create(tenant=tenant, deck=deck, position=position)
    load(retail, "44,UK,0.22", mode="replace", notify=True)
    send_due_notices()
    assert "+33 France: 0.1500 to 0.4000" in mailoutbox[0].body and "+44" not in mailoutbox[0].body


def test_a_notice_tells_of_new_terms(retail, mailoutbox):
    load(retail, "44,UK,0.12,0.2", header="Prefix,Destination,Rate,Minimum Charge", notify=True)
    send_due_notices()
    assert "+44 UK: new terms at 0.1800 (at least 0.3000)" in mailoutbox[0].body


def test_a_large_deck_is_zipped_and_one_too_large_is_left_out(retail, monkeypatch):
    tried = []

    def deliver(email):
        tried.append(email)
        if len(email.attachments) > 1:
            raise MailTooLarge("Too large.")

    monkeypatch.setattr(notices, "deliver", deliver)
    monkeypatch.setattr(notices, "ZIP_ABOVE_BYTES", 0)
    run = load(retail, "44,UK,0.22", notify=True)
    send_due_notices()
    assert b"France" in ZipFile(BytesIO(tried[0].attachments[1].content)).read("all-prices.csv")
    assert (run.notices.get().state, "all-prices" in tried[1].body) == ("sent", False)


def test_a_refused_notice_is_shown_and_can_be_sent_again(api, retail, monkeypatch, mailoutbox):
    def refuse(email):
        raise MailRefused("No such mailbox.")

    run = load(retail, "44,UK,0.22", notify=True)
    with monkeypatch.context() as patch:
        patch.setattr(notices, "deliver", refuse)
        send_due_notices()
    send_due_notices()
    assert not mailoutbox and b"No such mailbox." in api.get(run.get_absolute_url()).content
    assert [notice["state"] for notice in api.post(f"/api/rate-imports/{run.pk}/notices").json()["data"]] == ["due"]
    send_due_notices()
    assert len(mailoutbox) == 1


def test_contacts_are_kept_by_page_api_and_command(api, tenant):
    url = f"/rates/tenants/{tenant.pk}/contacts/"
    assert b"is not an email address" in api.post(url, {"email": "a@example.com\nb"}, format="multipart").content
    assert tenant.rates_contacts.count() == 2
    api.post(url, {"email": "a@example.com, A@example.com"}, format="multipart")
    body = {"tenant_id": tenant.pk, "email": "b@example.com"}
    assert [api.post("/api/rates-contacts", body).status_code for _ in range(2)] == [201, 422]
    assert "go to a@example.com, b@example.com." in run_command("rates_contacts", "--tenant", tenant.pk)[1].lower()
    assert "go to nobody" in run_command("rates_contacts", "--tenant", tenant.pk, "--none")[1]


@pytest.mark.parametrize(
    ("row", "flags"),
    [
        ("44,UK,0.22,2027-01-01", ()),
        ("44,UK,0.22,", ("--effective-from", "2027-01-01")),
        ("44,UK,0.22,", ("--effective-from", "2027-01-01T00:00Z")),
    ],
)
def test_a_dated_increase_starts_at_midnight_in_the_stated_zone(tenant, retail, tmp_path, row, flags):
    (file := tmp_path / "week.csv").write_bytes(deck_text(row, header=DATED))
    run_command("import_rates", file, "--deck", retail.pk, "--notice-zone", "America/New_York", *flags)
    assert [price(tenant, "44", utc(2027, 1, 1, *at)) for at in ((4, 59, 59), (5,))] == ["0.18", "0.33"]


@pytest.fixture
def announced(retail):
    rows = ("44,UK,0.22,Increase,2027-01-01", "447,UK Mobile,0.5,New,2027-01-01", "33,France,0.1,Deleted,2027-01-01")
    return load(retail, *rows, header="Prefix,Destination,Rate,Status,Effective Date", notify=True)


def test_those_who_were_told_of_a_change_are_told_that_it_is_cancelled(retail, announced, mailoutbox):
    send_due_notices()
    delete_rates(retail.rates.filter(prefix="44", effective_from=NEW_YEAR))
    cancel_change(retail.rates.get(prefix="447"))
    cancel_change(retail.rates.get(prefix="33"))
    for _ in range(2):
        send_due_notices()
    lines = [[line for line in email.body.splitlines() if line.startswith("+")] for email in mailoutbox[1:]]
    assert [line.partition(", from 1 Jan 2027")[0] for (line,) in lines] == [
        "+44 UK: 0.3300 to 0.1800",
        "+447 UK Mobile: 0.7500 to 0.1800",
        "+33 France: no rate to 0.1500",
    ]
    assert "We have cancelled" in mailoutbox[1].body and "withdrawn" in mailoutbox[1].subject
    roll_back(announced)
    send_due_notices()
    assert len(mailoutbox) == 5


def test_a_notice_that_is_yet_to_go_leaves_a_cancelled_change_out(retail, announced, mailoutbox):
    cancel_change(retail.rates.get(prefix="447"))
    send_due_notices()
    [email] = mailoutbox
    assert "+44 UK" in email.body and "+447" not in email.body


def test_a_withdrawal_that_was_refused_is_on_the_overview(api, announced, monkeypatch):
    def refuse(email):
        raise MailRefused("No such mailbox.")

    send_due_notices()
    roll_back(announced)
    monkeypatch.setattr(notices, "deliver", refuse)
    send_due_notices()
    assert "1 rate notice could not be sent" in api.get("/").text
    assert "No such mailbox." in api.get(announced.get_absolute_url()).text
