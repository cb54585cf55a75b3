"""What an import leaves besides rates: its files, its emails, and the planner's statistics."""

import os
import time

from aiosmtpd.controller import Controller
from django.core.files.storage import default_storage
from django.db import connection

from rating.decks.sharing import assign_deck
from rating.imports.notices import send_due_notices
from rating.imports.uploads import delete_stray_files, discard_import, start_import
from rating.models import Deck
from testbed.processes import free_port
from tests.rating.prices import deck_file, load
from tests.tenants.test_mail_delivery import Inbox


def test_a_deleted_decks_uploads_go_once_they_are_a_day_old(tenant):
    delete_stray_files()  # before any upload, there is no folder
    deck = Deck.objects.create(name="Retail", currency="USD")
    kept, old, fresh = (start_import(owner, deck_file("44,UK,0.1")).file.name for owner in (tenant, deck, deck))
    deck.delete()
    for name in (kept, old):
        os.utime(default_storage.path(name), (time.time() - 2 * 86400,) * 2)
    delete_stray_files()
    assert [default_storage.exists(name) for name in (kept, old, fresh)] == [True, False, True]


def test_a_notice_waits_for_the_mail_server_and_then_arrives_once(make_tenant, settings):
    settings.EMAIL_IS_CONFIGURED, settings.EMAIL_BACKEND = True, "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT, settings.EMAIL_USE_TLS = "127.0.0.1", free_port(), False
    deck, inbox = Deck.objects.create(name="Retail", currency="USD"), Inbox()
    assign_deck(make_tenant(email="a@example.com"), deck)
    load(deck, "262,Réunion,0.10")
    load(deck, "262,Réunion,0.25", notify=True)
    send_due_notices()
    mail_server = Controller(inbox, hostname="127.0.0.1", port=settings.EMAIL_PORT)
    mail_server.start()
    try:
        send_due_notices()
        send_due_notices()
    finally:
        mail_server.stop()
    (message,) = inbox
    (attachment, full_deck) = message.iter_attachments()
    assert message["To"] == "a@example.com"
    assert "Réunion" in message.get_body().get_content()
    assert "262,Réunion,,0.1,0.25," in attachment.get_content()
    assert "262,Réunion,0.25," in full_deck.get_content()


def test_a_discarded_imports_file_stays_until_the_commit(tenant, django_capture_on_commit_callbacks):
    run = start_import(tenant, deck_file("44,UK,0.1"))
    name = run.file.name
    with django_capture_on_commit_callbacks(execute=True):
        discard_import(run)
        assert default_storage.exists(name)
    assert not default_storage.exists(name)


def test_the_planner_learns_of_a_big_deck_at_once(tenant, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        load(tenant, *(f"{prefix},UK,0.1" for prefix in range(441_000, 442_000)))
    with connection.cursor() as cursor:
        cursor.execute("SELECT reltuples FROM pg_class WHERE oid = 'public.rating_rate'::regclass")
        assert cursor.fetchone() == (1000,)
