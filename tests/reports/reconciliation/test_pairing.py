import random
from collections import Counter
from decimal import Decimal

import pytest

from rating.pricing import Tariff
from rating.terms import Terms
from reports.reconciliation.pairing import Clock, Leg, pair_calls
from reports.reconciliation.verdicts import judge

CENT_A_SECOND = Terms("44", "UK", Tariff.of(Decimal("0.60"), 1))
NUMBER = "+447700900123"


def ours(start, seconds, number=NUMBER, **fields):
    return Leg(start, number, "201", start, seconds, **fields)


def theirs(start, seconds, cost=None, number="07700 900123"):
    return Leg(start, number, "01134960100", start, seconds, None if cost is None else Decimal(cost))


def verdicts(their_legs, our_legs, terms=CENT_A_SECOND):
    # Sound calls to other numbers show that the clocks agree.
    others = [(100_000 + 997 * n, 30 + n, f"+44113496{n:04}") for n in range(20)]
    their_legs = [*their_legs, *(theirs(start, seconds, number=number) for start, seconds, number in others)]
    our_legs = [*our_legs, *(ours(start, seconds, number) for start, seconds, number in others)]
    answered = [leg for leg in our_legs if leg.seconds]
    findings = judge(their_legs, answered, pair_calls(their_legs, our_legs), lambda leg: terms)
    return [(f.verdict.value, f.at_stake) for f in findings if (f.theirs or f.ours).start < 100_000]


def test_a_few_seconds_of_difference_still_agree():
    assert verdicts([theirs(1004, 61, "0.61")], [ours(1000, 60)]) == [("agrees", 0)]


def test_each_kind_of_difference_has_its_money_at_stake():
    assert verdicts(
        [
            theirs(1000, 90, "0.90"),
            theirs(2000, 60, "0.75"),
            *[theirs(3000, 20, "0.20") for _ in "12"],
            theirs(4000, 5),
        ],
        [ours(1000, 60), ours(2000, 60), ours(3000, 20), ours(5000, 7)],
    ) == [
        ("longer", Decimal("0.30")),
        ("above_rate", Decimal("0.15")),
        ("agrees", 0),
        ("twice", Decimal("0.20")),
        ("only_theirs", Decimal("0.05")),
        ("only_ours", Decimal("0.07")),
    ]


def test_a_charge_for_a_call_that_was_never_answered_is_wholly_at_stake():
    assert verdicts([theirs(1000, 2, "0.02")], [ours(1000, 0)]) == [("longer", Decimal("0.02"))]


def test_two_real_calls_at_once_are_not_a_double_charge():
    assert verdicts([theirs(1000, 60), theirs(1000, 60)], [ours(1000, 60), ours(1000, 60)]) == [("agrees", 0)] * 2


def test_redials_pair_off_even_when_the_nearest_is_the_wrong_one():
    assert verdicts([theirs(1004, 2), theirs(1009, 2)], [ours(1000, 2), ours(1005, 2)]) == [("agrees", 0)] * 2


def test_numbers_that_only_end_alike_are_different_calls():
    found = verdicts([theirs(1000, 60, number="+441630900123")], [ours(1000, 60)])
    assert [verdict for verdict, _ in found] == ["only_theirs", "only_ours"]


def test_a_bill_that_prints_billed_seconds_is_not_longer():
    by_the_minute = Terms("44", "UK", Tariff.of(Decimal("0.60"), 60))
    assert verdicts([theirs(1000, 120, "1.20")], [ours(1000, 61, billed_seconds=120)], by_the_minute) == [("agrees", 0)]


def test_the_agreed_price_printed_to_more_places_is_no_overcharge():
    terms = Terms("44", "UK", Tariff.of(Decimal("0.01"), 1))  # 20 s is 0.003333…
    assert verdicts([theirs(1000, 20, "0.003333")], [ours(1000, 20)], terms) == [("agrees", 0)]
    assert verdicts([theirs(1000, 20, "0.003400")], [ours(1000, 20)], terms) == [("above_rate", Decimal("0.0001"))]


@pytest.mark.parametrize("clock", [Clock(7200), Clock(-19_800), Clock(37), Clock(3600, from_dialling=True)])
def test_the_clock_offset_is_found_among_many_redials(clock):
    chance = random.Random(8)
    our_legs = [
        ours(
            40 * n, chance.randint(1, 300), f"+4477009000{chance.randrange(10):02}", ring_seconds=chance.randint(1, 30)
        )
        for n in range(2000)
    ]
    their_legs = [
        theirs(clock.our_time(leg) + chance.randint(-2, 2), leg.seconds, number=leg.number) for leg in our_legs
    ]

    pairing = pair_calls(their_legs, our_legs)

    assert pairing.clock == clock
    assert Counter(f.verdict for f in judge(their_legs, our_legs, pairing, lambda leg: None)) == {"agrees": 2000}
