from datetime import timedelta

import pytest
from django.utils import timezone

from rating.decks.sharing import assign_deck
from rating.models import Deck
from rating.suppliers import create_supplier
from tests.rating.prices import load, utc


class Clock:
    """Starts at 10:00 UTC on 1 December 2026, and gains a microsecond whenever it is read."""

    def __init__(self):
        self.at = utc(2026, 12, 1, 10)

    def now(self):
        self.move(microseconds=1)
        return self.at

    def move(self, **by):
        self.at += timedelta(**by)


@pytest.fixture
def clock(monkeypatch):
    clock = Clock()
    monkeypatch.setattr(timezone, "now", clock.now)
    return clock


@pytest.fixture
def north(db, clock):
    supplier = create_supplier("North", trunks=["north"])
    load(supplier.deck, "44,UK,0.004", "53,Cuba,0.60")
    return supplier


@pytest.fixture
def retail(tenant, clock):
    deck = Deck.objects.create(name="Retail")
    assign_deck(tenant, deck)
    return deck
