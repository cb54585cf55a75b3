from datetime import timedelta
from decimal import Decimal as D

import pytest
from django.utils import timezone

from rating.decks.sharing import assign_deck
from rating.decks.stacks import stack_deck
from rating.models import Deck
from reports.replay.candidates import trial_of_deck
from reports.replay.replaying import replay
from reports.replay.traffic import calls_by_prefix
from tests.cdrs.sample_calls import add_call, add_supplier
from tests.rating.prices import add


@pytest.fixture
def decks(tenant):
    """A minute within New York, ported, at 0.02 by the upper deck; a minute to London at 0.10 by the lower."""
    domestic, world, supplier = Deck.objects.create(name="US"), Deck.objects.create(name="World"), add_supplier()
    add(domestic, "1212", "0.02")
    add(world, "44", "0.10")
    assign_deck(tenant, world)
    stack_deck(tenant, domestic, 1)
    call = {"caller_number": "+17185550100", "duration_seconds": 60, "started_at": timezone.now() - timedelta(hours=1)}
    add_call(tenant, destination_number="+12125550100", lrn="+16462000000", supplier=supplier, **call)
    add_call(tenant, destination_number="+442079460000", **call)
    return domestic, world, supplier.deck


def test_a_trial_takes_one_decks_place_and_the_others_calls_keep_their_price(decks):
    domestic, world, _ = decks
    domestic.rates.update(cost_per_minute=9)
    candidate = Deck.objects.create(name="Candidate")
    add(candidate, "1212555", "5")
    add(candidate, "44", "0.01", minimum_charge=D("0.25"))
    assert replay(trial_of_deck(world, candidate)).totals[0].figures.revenue_after == D("0.27")
    assert calls_by_prefix(world, timezone.now() - timedelta(days=1)) == {"44": 1}


def test_a_trial_goes_by_the_candidates_own_rules_for_us_calls(decks):
    domestic, _, buying = decks
    candidate = Deck.objects.create(name="Candidate", uses_lrn=True)
    add(candidate, "1646200", "0.03", intrastate_cost_per_minute=D("0.04"))
    assert replay(trial_of_deck(domestic, candidate)).totals[0].figures.revenue_after == D("0.14")
    assert replay(trial_of_deck(buying, candidate)).totals[0].figures.cost_after == D("0.04")
