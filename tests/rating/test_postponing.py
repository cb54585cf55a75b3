"""A file that gives a scheduled price a later date may postpone it, or only repeat it."""

from datetime import timedelta

import pytest
from django.utils import timezone

from rating.deckfiles import DeckQuestions
from rating.imports.running import roll_back
from rating.imports.uploads import apply_import, revise_import, start_import
from rating.models import Deck
from tests.rating.prices import counts, deck_file, load, price

DATED = "Prefix,Destination,Rate,Effective Date"
POSTPONE = {"later_dates": "postpone"}


def day(number):
    return timezone.now().replace(hour=0, minute=0, second=0, microsecond=0) + timedelta(days=number)


def row(amount, starts, prefix="44"):
    return f"{prefix},UK,{amount},{day(starts):%Y-%m-%d}"


def timeline(tenant, prefix="44"):
    return [price(tenant, prefix, day(number)) for number in (5, 10, 15, 25)]


@pytest.fixture
def scheduled(tenant):
    load(tenant, row("0.1", -30), row("0.2", 7), header=DATED)
    return tenant


@pytest.mark.parametrize(
    ("rows", "mode"),
    [([("0.2", 14)], "update"), ([("0.2", 14)], "replace"), ([("0.1", -30), ("0.2", 14)], "update")],
)
def test_a_later_date_is_asked_about_and_can_postpone_the_price(scheduled, rows, mode):
    rows, choices = [row(*terms) for terms in rows], {"header": DATED, "mode": mode}
    with pytest.raises(DeckQuestions, match="--later-dates"):
        load(scheduled, *rows, **choices)
    assert counts(load(scheduled, *rows, **choices, answers={"later_dates": "keep"}))[:3] == (0, 0, 0)
    run = load(scheduled, *rows, **choices, answers=POSTPONE)
    assert (counts(run)[:3], timeline(scheduled)) == ((0, 1, 0), ["0.1", "0.1", "0.2", "0.2"])
    assert counts(load(scheduled, *rows, **choices, dry_run=True))[:3] == (0, 0, 0)
    roll_back(run)
    assert timeline(scheduled) == ["0.1", "0.2", "0.2", "0.2"]


def test_postponing_leaves_no_gap_beside_other_changes(scheduled):
    load(scheduled, row("0.3", 20), row("0.5", 7, prefix="33"), header=DATED)
    load(scheduled, row("0.15", 3), row("0.2", 14), row("0.5", 14, prefix="33"), header=DATED, answers=POSTPONE)
    assert timeline(scheduled) == ["0.15", "0.15", "0.2", "0.3"]
    assert timeline(scheduled, "33") == ["no_rate", "no_rate", "0.5", "0.5"]


def test_the_operators_date_can_postpone_and_the_answer_is_not_remembered(scheduled):
    load(scheduled, "44,UK,0.2", effective_from=day(14), answers=POSTPONE)
    assert timeline(scheduled) == ["0.1", "0.1", "0.2", "0.2"]
    with pytest.raises(DeckQuestions):
        load(scheduled, "44,UK,0.2", effective_from=day(21))


def test_a_file_that_keeps_the_date_or_repeats_todays_price_needs_no_answer(scheduled):
    for rows in ([row("0.2", 7)], [row("0.2", 7), row("0.2", 14)], [row("0.1", 3)]):
        load(scheduled, *rows, header=DATED)
        assert timeline(scheduled) == ["0.1", "0.2", "0.2", "0.2"]


def test_a_longer_notice_period_postpones_nothing(db):
    deck = Deck.objects.create(name="Retail", currency="USD")
    load(deck, "44,UK,0.1")
    load(deck, "44,UK,0.2", notice_days=7)
    assert counts(load(deck, "44,UK,0.2", notice_days=8)) == (0, 0, 0, 1)


def test_an_upload_stops_at_the_question(scheduled):
    run = start_import(scheduled, deck_file(row("0.2", 14), header=DATED))
    assert [question["key"] for question in run.questions] == ["later_dates"]
    apply_import(revise_import(run, POSTPONE))
    assert timeline(scheduled) == ["0.1", "0.1", "0.2", "0.2"]
