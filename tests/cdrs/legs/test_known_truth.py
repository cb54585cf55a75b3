"""Whatever calls are played, and however their rows are delivered, the carrier's figures come back."""

from io import BytesIO
from itertools import pairwise
from random import Random

import pytest
from django.db import transaction

from cdrs.intake import bulk
from cdrs.intake.files.importing import import_file, new_import
from cdrs.legs.joining import Findings, join
from cdrs.legs.leg import Leg
from cdrs.legs.linking import groups_of
from cdrs.legs.ordinary import OrdinaryRows
from cdrs.legs.switch import Switch
from cdrs.models import Cdr
from cdrs.repairs.undoing import undo_import
from ledger.accounts import account_of
from tests.cdrs.legs.pbx import SCENARIOS, WRITERS, Pbx, books, charged
from tests.cdrs.readers.call_files import calls
from tests.cdrs.sample_imports import load, owed


def traffic(chance, count):
    """Calls overlap, unless Asterisk restarts, which also starts its serial numbers again."""
    pbx = Pbx(chance.choice(["SIP", "PJSIP"]))
    pbx.played = chance.choices(SCENARIOS, k=count)
    for scenario in pbx.played:
        if chance.random() < 0.25:
            pbx.now, pbx.serial = pbx.last_end + chance.uniform(8, 60), 0
        pbx.now += chance.uniform(1, 50)
        talk = chance.uniform(1000, 4000) if chance.random() < 0.2 else chance.uniform(3, 90)
        getattr(pbx, scenario)(chance.uniform(2, 20), talk, chance.uniform(3, 90))
    return pbx


def assert_is_the_truth(found, pbx, layout):
    """The carrier's seconds, or one less. A table has no end times, so there a call of five rows can lose more."""
    found, truth = sorted(found), sorted(pbx.truth)
    assert [call[:2] for call in found] == [call[:2] for call in truth], pbx.played
    most_lost = 3 if layout == "cdr table" and "passed_around" in pbx.played else 1
    assert all(0 <= true[2] - got[2] <= most_lost for got, true in zip(found, truth, strict=True)), pbx.played


@pytest.mark.parametrize("layout", WRITERS)
@pytest.mark.parametrize("trunks", [(), ("carrier", "cheap")])
def test_joining_gives_the_carriers_calls_in_any_order(layout, trunks):
    switch = Switch(frozenset(trunks))
    for seed in range(250):
        chance = Random(seed)
        pbx = traffic(chance, 4)
        rows = calls(WRITERS[layout](*chance.sample(pbx.rows, len(pbx.rows))))
        groups = groups_of(Leg(None, row, switch) for row in rows)
        joined = {record.uuid: record for group in groups for _, record in join(group, Findings())}
        found = [
            (call.direction, f"44{call.destination_number[1:]}", call.duration_seconds)
            for call in joined.values()
            if not call.leg_of and call.duration_seconds and len(call.destination_number) > 3
        ]
        assert_is_the_truth(found, pbx, layout)

        others = OrdinaryRows(switch, Findings()).others_among(rows)
        for row in (row for place, row in enumerate(rows) if place not in others):
            call = joined[row.uuid]
            assert (call.route, call.leg_of, call.as_written) == (row.route, None, None)


@pytest.mark.parametrize("seed", range(16))
def test_the_books_are_the_same_however_the_file_is_cut(office, monkeypatch, seed):
    chance = Random(seed)
    pbx, layout = traffic(chance, 4), chance.choice(list(WRITERS))
    cuts = sorted({0, len(pbx.rows), *chance.choices(range(len(pbx.rows)), k=4)})
    parts = [pbx.rows[max(0, since - chance.randrange(3)) : until] for since, until in pairwise(cuts)]
    chance.shuffle(parts)

    def books_after(files, *, undoing_the_first=False):
        with transaction.atomic():
            runs = [load(WRITERS[layout](*rows), tenant=office) for rows in files]
            if undoing_the_first:
                undo_import(runs[0])
            result = books(), account_of(office.pk).balance, charged()
            assert owed(office) == sum(row[7] or 0 for row in result[0])
            transaction.set_rollback(True)
        return result

    whole = books_after([pbx.rows])
    assert_is_the_truth(whole[2], pbx, layout)
    monkeypatch.setattr(bulk, "BATCH_ROWS", chance.choice([1, 2, 100]))
    assert books_after(parts) == whole
    assert books_after(parts, undoing_the_first=True) == books_after(parts[1:])


@pytest.mark.parametrize("seed", range(6))
def test_a_dry_run_foresees_the_books_however_its_batches_are_cut(office, monkeypatch, seed):
    chance = Random(seed)
    text = WRITERS[chance.choice(list(WRITERS))](*traffic(chance, 5).rows)
    shown = []

    def note(calls, costs, sign):
        shown.extend((sign, sign * (cost or 0)) for cost in costs)

    with monkeypatch.context() as patch:
        patch.setattr(bulk, "BATCH_ROWS", 1 + seed % 3)
        run = new_import("Master.csv", tenant=office)
        foreseen = import_file(run, BytesIO(text.encode()), dry_run=True, on_rehearsed=note)
    booked = load(text, tenant=office).report
    assert (foreseen.cost, foreseen.legs, foreseen.unrated) == (owed(office), booked["legs"], booked["unrated"])
    assert list(map(sum, zip(*shown, strict=True))) == [Cdr.objects.filter(leg_of=None).count(), owed(office)]
