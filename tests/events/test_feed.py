from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from datetime import timedelta
from threading import Event as Signal

import pytest
from django.db import connection, transaction
from django.utils import timezone

from events import feed, verify
from events.models import Event, Feed, WebhookDelivery
from events.outbox import announce, event
from tenants.models import OPERATOR_SELLER_ID


def tell(*names):
    announce(*(event("import.finished", {"name": name}, seller_id=OPERATOR_SELLER_ID) for name in names))


def read(client, cursor=None, **query):
    reply = client.get("/api/events", query | ({"cursor": cursor} if cursor else {})).json()
    return [each["data"]["name"] for each in reply["data"]], reply["meta"]["cursor"]


def on_its_own_connection(work):
    def run(*arguments):
        try:
            return work(*arguments)
        finally:
            connection.close()

    return run


@contextmanager
def open_transaction(name):
    """Another connection has written this event, and commits when the block ends."""
    is_written, may_commit = Signal(), Signal()

    @on_its_own_connection
    def write():
        with transaction.atomic():
            tell(name)
            is_written.set()
            assert may_commit.wait(60)

    with ThreadPoolExecutor(1) as thread:
        writer = thread.submit(write)
        try:
            assert is_written.wait(60)
            yield
        finally:
            may_commit.set()
        writer.result()


def test_a_key_pages_through_events_and_asks_again_later(client_with_key, make_tenant):
    crm, acme = client_with_key("events:read"), make_tenant(currency="EUR")
    tell("b", "c")
    first = crm.get("/api/events?page_size=2").json()
    assert set(first["data"][0]) == {"id", "type", "created_at", "data"}
    assert first["data"][0]["type"] == "tenant.created"
    assert {"id": acme.pk, "name": "Acme", "currency": "EUR"}.items() <= first["data"][0]["data"].items()
    last = crm.get(first["meta"]["next"]).json()
    assert ([each["data"]["name"] for each in last["data"]], last["meta"]["next"]) == (["c"], None)
    tell("d")
    assert read(crm, last["meta"]["cursor"])[0] == ["d"]
    assert read(crm, type="tenant.created,tenant.closed")[0] == read(crm, tenant_id=acme.pk)[0] == ["Acme"]


@pytest.mark.parametrize("query", ["cursor=x", "cursor=-1", f"cursor={'9' * 18}", "page_size=1001", "type=tenant"])
def test_a_bad_query_is_refused_by_name(api, query):
    reply = api.get(f"/api/events?{query}")
    assert (reply.status_code, list(reply.json()["errors"])) == (422, [query.partition("=")[0]])


@pytest.mark.django_db(transaction=True)
def test_an_open_transaction_holds_nothing_up_and_its_event_is_not_skipped(api):
    with open_transaction("late"):
        tell("prompt")
        names, cursor = read(api)
        assert names == ["prompt"]
    assert read(api, cursor)[0] == ["late"]
    assert list(Event.objects.order_by("pk").values_list("data__name", flat=True)) == ["late", "prompt"]


@pytest.mark.django_db(transaction=True)
def test_readers_beside_writers_each_get_every_event_once_in_one_order():
    @on_its_own_connection
    def write(writer):
        for number in range(15):
            with transaction.atomic():
                tell(f"{writer} {number}")
                tell(f"{writer} {number} again")
                transaction.set_rollback(number % 5 == 0)

    @on_its_own_connection
    def follow(size):
        names, cursor = [], 0
        while True:
            is_last = all(each.done() for each in writers)
            events, cursor, has_more = feed.page_after(Event.objects.all(), cursor, size)
            names += [each.data["name"] for each in events]
            if is_last and not has_more:
                return names

    with ThreadPoolExecutor(5) as threads:
        writers = [threads.submit(write, writer) for writer in "abc"]
        one, other = threads.map(follow, [3, 50])
    kept = [f"{writer} {n}{again}" for writer in "abc" for n in range(15) if n % 5 for again in ("", " again")]
    assert (sorted(one), one) == (sorted(kept), other)


def test_a_cursor_from_after_the_backup_misses_nothing_that_happens_after_the_restore(api):
    tell("kept")
    read(api)
    with transaction.atomic():
        tell("lost", "lost too")
        _, cursor = read(api)
        transaction.set_rollback(True)
    assert read(api, cursor) == ([], cursor)
    tell("new")
    assert read(api, cursor)[0] == ["new"]


def test_a_backlog_is_published_in_batches_and_the_reader_is_told_to_go_on(api, monkeypatch):
    monkeypatch.setattr(feed, "BATCH_EVENTS", 2)
    tell("a", "b", "c")
    first = api.get("/api/events").json()
    assert (len(first["data"]), len(api.get(first["meta"]["next"]).json()["data"])) == (2, 1)


def test_old_events_go_with_their_deliveries_and_a_cursor_that_lost_some_is_told(api, add_endpoint, monkeypatch):
    add_endpoint("https://crm.invalid/")
    cursors, now = {}, timezone.now()
    for days in (92, 91, 89):
        monkeypatch.setattr(timezone, "now", lambda days=days: now - timedelta(days=days))
        tell(f"{days} days old")
        feed.publish()
        cursors[days] = Feed.objects.get().last_position
    monkeypatch.undo()
    feed.forget_old_events()
    assert read(api)[0] == read(api, cursors[91])[0] == ["89 days old"]
    assert WebhookDelivery.objects.count() == 1
    assert "are gone" in api.get("/api/events", {"cursor": cursors[92]}).json()["errors"]["cursor"][0]


def test_verify_finds_an_event_out_of_reach_and_one_sent_to_the_wrong_owner(tenant, other_tenant, add_endpoint):
    endpoint = add_endpoint("https://crm.invalid/", tenant=tenant)
    assert list(verify.find_faults()) == []
    WebhookDelivery.objects.create(endpoint=endpoint, event=Event.objects.get(customer=other_tenant), due_at=None)
    Feed.objects.update(last_position=1)
    assert [fault.rpartition(", ")[2] for fault in verify.find_faults()] == [
        "so no reader gets it.",
        "and is never due.",
        "which its owner may not read.",
    ]
