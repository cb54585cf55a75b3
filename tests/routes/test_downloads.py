"""A file that is written before it is sent takes its place among the downloads first."""

import pytest
from django.urls import reverse

from billing_portal.tables import downloads
from rating.models import Deck, Supplier
from reports.models.reconciliation import Reconciliation
from tests.locks import note_at_each_call


@pytest.fixture
def addresses(tenant):
    deck = Deck.objects.create(name="Carrier", kind=Deck.Kind.BUY)
    supplier = Supplier.objects.create(name="Carrier", deck=deck)
    check = Reconciliation.objects.create(
        supplier=supplier, status=Reconciliation.Status.DONE, report={"currency": "USD", "timezone": "UTC"}
    )
    return [
        f"/api/decks/{deck.pk}/export",
        f"/api/rates/export?tenant_id={tenant.pk}",
        "/api/routing/export",
        "/api/lists/inbox",
        f"/api/rates/price-list?tenant_id={tenant.pk}",
        f"/api/supplier-bills/{check.pk}/dispute",
        reverse("rating:export-deck", args=[deck.pk]),
        reverse("rating:export-rates", query={"tenant": tenant.pk}),
        reverse("routing:export"),
        reverse("exports:export", args=["inbox", "csv"]),
        reverse("reconciliation:csv", args=[check.pk]),
    ]


def test_past_the_cap_no_export_is_even_written(api, addresses, settings, monkeypatch):
    written = note_at_each_call(monkeypatch, downloads, "write_table", lambda: None)
    for address in addresses:
        answer = api.get(address)
        assert (address, answer.status_code, bool(b"".join(answer.streaming_content))) == (address, 200, True)
    settings.DOWNLOADS_PER_KEY = 0
    refusals = [api.get(address) for address in addresses]
    assert {(each.status_code, each["Retry-After"]) for each in refusals} == {(429, "5")}
    assert len(written) == len(addresses)
