"""Decks from a real IMAP server, and bills from a real SFTP server."""

import imaplib
import socket
import ssl
from decimal import Decimal
from uuid import uuid4

import pytest
from procrastinate.contrib.django.models import ProcrastinateJob

from alerts.episodes import check_states
from rating.models import Rate, RateImport
from rating.suppliers import create_supplier
from reports.feeds import decks
from reports.feeds.mailbox import Mailbox
from reports.feeds.running import queue_due_feeds, sample_of
from reports.models import FeedFile, FeedState, Reconciliation, SupplierFeed
from reports.tasks import fetch_feed
from tenants.models import AuditEntry
from testbed.dovecot import PASSWORD
from tests.file_servers import imap_server, put, served_folder, sftp_server
from tests.reports.feeds.mail import SENDER, deck, email

BILL = "Call time,Called number,Duration,Price\n2026-03-02 10:00:00,+441134960114,60,0.50\n"


@pytest.fixture
def supplier(db):
    return create_supplier("Carrier")


@pytest.fixture
def inbox(monkeypatch):
    """A new user's own session."""
    server, user = imap_server(), f"{uuid4().hex}@example.com"
    monkeypatch.setenv("SSL_CERT_FILE", str(server.certificate))
    with imaplib.IMAP4_SSL("127.0.0.1", server.port, ssl_context=ssl.create_default_context()) as client:
        client.authenticate("PLAIN", lambda challenge: f"\0{user}\0{PASSWORD}".encode())
        client.user = user
        yield client


@pytest.fixture
def feed(supplier, inbox):
    url = imap_server().url(inbox.user)
    return SupplierFeed.objects.create(
        supplier=supplier, kind="decks", fetch_url=url, senders=[SENDER, "@second.example"], fetch_since=None
    )


def deliver(inbox, *messages, folder="INBOX", at=None):
    for message in messages:
        assert inbox.append(folder, None, at, message.as_bytes())[0] == "OK"


def fetch(feed):
    fetch_feed(feed.pk)
    return FeedState.objects.get(feed=feed).error


def test_a_listed_senders_deck_waits_as_a_preview_until_someone_applies_it(api, supplier, inbox):
    form = {"supplier": supplier.pk, "fetch_url": imap_server().url(inbox.user), "fetch_every_minutes": 15}
    without_senders = {"supplier_id": supplier.pk, "kind": "decks", "fetch_url": form["fetch_url"]}
    assert "List at least one sender" in api.post("/api/supplier-feeds", without_senders).text
    page = api.post("/suppliers/feeds/decks/", form | {"senders": SENDER}, format="multipart").url
    deliver(inbox, email(), email({"cheap.csv": deck("0.0001")}, sender=f'"{SENDER}" <someone@else.example>'))
    assert "Connected." in api.post(f"{page}test/").text

    assert fetch(SupplierFeed.objects.get()) == ""

    run = RateImport.objects.get()
    assert (run.state, run.deck, run.actor, Rate.objects.count()) == ("ready", supplier.deck, f"email from {SENDER}", 0)
    assert "A deck from Carrier came by email, and waits" in api.get("/").text
    assert "A sender can be forged" in api.get(run.get_absolute_url()).text
    shown = [api.get(path).getvalue().decode() for path in (page, "/api/supplier-feeds", "/exports/supplier-feeds.csv")]
    for text in (*shown, str(list(AuditEntry.objects.values("after")))):
        assert inbox.user in text
        assert "p@ss" not in text
    inbox.select("INBOX", readonly=True)
    assert inbox.search(None, "UNSEEN", "RECENT", "UNDELETED")[1] == [b"1 2"]

    api.post(f"{run.get_absolute_url()}apply/")
    assert Rate.objects.get().cost_per_minute == Decimal("0.012")
    assert "came by email" not in api.get("/").text


def test_each_message_is_taken_once_even_when_the_server_numbers_them_anew(feed, inbox):
    def make_folder(*messages):
        inbox.create('"Eing&AOQ-nge &- Co"')
        deliver(inbox, *messages, folder='"Eing&AOQ-nge &- Co"')

    url = imap_server().url(inbox.user, "Eingänge & Co").replace("imaps", "imap")
    feed.fetch_url = url.replace(f":{imap_server().port}", f":{imap_server().starttls_port}")
    feed.save()
    make_folder(email())
    assert (fetch(feed), fetch(feed)) == ("", "")
    RateImport.objects.get().delete()

    inbox.delete('"Eing&AOQ-nge &- Co"')
    make_folder(email({"second.csv": deck("0.02")}, sender="anyone@second.example"), email())
    assert fetch(feed) == ""
    assert RateImport.objects.get().file_name == "second.csv"


def test_old_large_and_empty_messages_hold_up_no_other(feed, inbox, monkeypatch, api):
    monkeypatch.setattr("reports.feeds.mailbox.MAX_MESSAGE_BYTES", 5000)
    SupplierFeed.objects.update(fetch_since="2020-06-01T00:00Z")
    deliver(inbox, email(subject="Old"), at='"01-Jan-2020 00:00:00 +0000"')
    deliver(inbox, email({"a.csv": bytes(5000)}, subject="Large"), email({"a.pdf": b"%PDF"}, subject="Letter"), email())

    assert fetch(feed) == ""

    files = api.get(f"/api/supplier-feeds/{feed.pk}/files").data["data"]
    problems = {file["name"]: file["problem"][:13] for file in files}
    assert problems == {"Large": "It is over th", "Letter": "It has no CSV", "rates.csv": ""}


def test_a_flood_stops_at_the_limit_and_goes_on_when_there_is_room(feed, inbox, monkeypatch):
    monkeypatch.setattr(decks, "MAX_WAITING", 1)
    deliver(inbox, email({"a.csv": deck("0.01"), "b.csv": deck("0.02")}))
    assert "which is the limit" in fetch(feed)
    RateImport.objects.get().delete()
    assert (fetch(feed), RateImport.objects.get().file_name) == ("", "b.csv")


def test_a_lost_server_raises_an_alert_and_the_next_fetch_catches_up(feed, inbox, monkeypatch):
    deliver(inbox, email(subject="1"), email(subject="2"))
    message = Mailbox.message

    def message_then_lost(mailbox, uid):
        found = message(mailbox, uid)
        mailbox._hang_up()
        return found

    with monkeypatch.context() as patch:
        patch.setattr(Mailbox, "message", message_then_lost)
        assert fetch(feed).startswith("Could not read from 127.0.0.1:")
    assert [alert.text[:38] for alert in check_states()] == ["Fetching decks from Carrier has failed"]
    assert RateImport.objects.count() == 1

    FeedState.objects.update(position={})  # as if killed before it noted how far it was
    assert (fetch(feed), RateImport.objects.count()) == ("", 2)


def test_each_mistake_is_one_line(feed, monkeypatch):
    feed.fetch_url += ".Nothing"
    assert "Mailbox doesn't exist" in sample_of(feed).summary
    feed.fetch_password = "wrong"
    assert "it refused the user" in sample_of(feed).summary
    monkeypatch.delenv("SSL_CERT_FILE")
    assert "certificate verify failed" in sample_of(feed).summary
    feed.fetch_url = f"imap://rates@127.0.0.1:{imap_server().starttls_port}"
    assert "certificate verify failed" in sample_of(feed).summary
    feed.fetch_is_trusted = False
    assert "is not a public address" in sample_of(feed).summary

    monkeypatch.setattr("cdrs.fetching.remote.CONNECT_SECONDS", 0.05)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        feed.fetch_url, feed.fetch_is_trusted = f"imaps://rates@127.0.0.1:{silent.getsockname()[1]}", True
        assert "did not answer within" in sample_of(feed).summary


def test_bills_come_by_sftp_and_each_is_checked_once(api, supplier):
    folder = served_folder()
    put(folder / "march.csv", BILL)
    put(folder / "april.csv", BILL.replace("-03-", "-04-"), age=-600)
    settings = {"supplier_id": supplier.pk, "kind": "bills", "fetch_url": sftp_server().url(folder), "timezone": "UTC"}
    path = f"/api/supplier-feeds/{api.post('/api/supplier-feeds', settings).data['data']['id']}"
    api.patch(path, {"fetch_host_key": api.post(f"{path}/test-fetch").data["data"]["host_key"]})
    feed = SupplierFeed.objects.get()
    assert fetch(feed) == ""
    assert "A bill from Carrier needs answers" in api.get("/").text
    api.post(f"/api/supplier-bills/{Reconciliation.objects.get().pk}/answers", {"answers": {"columns": "proposed"}})

    (folder / "march.csv").rename(folder / "march-copy.csv")
    put(folder / "april.csv", BILL.replace("-03-", "-04-") + "2026-04-02 11:00:00,+441134960114,60,0.25\n")
    assert (fetch(feed), fetch(feed)) == ("", "")

    checks = [(check.name, Decimal(check.report["disputed"])) for check in Reconciliation.objects.order_by("id")]
    assert checks == [("march.csv", Decimal("0.50")), ("april.csv", Decimal("0.75"))]
    assert "april.csv" in api.get(feed.get_absolute_url()).text
    assert api.patch(path, {"kind": "decks"}).status_code == 422
    assert (api.delete(path).status_code, FeedFile.objects.count(), Reconciliation.objects.count()) == (200, 0, 2)


def test_due_feeds_are_queued_once(supplier):
    due, _ = (SupplierFeed.objects.create(supplier=supplier, fetch_every_minutes=minutes) for minutes in (15, 0))
    queue_due_feeds()
    queue_due_feeds()
    jobs = ProcrastinateJob.objects.filter(task_name=fetch_feed.name)
    assert list(jobs.values_list("args__feed_id", "queue_name")) == [(due.pk, "fetches")]
