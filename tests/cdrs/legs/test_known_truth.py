"""Whatever calls are played, and however their rows are delivered, the carrier's figures come back."""

from django.db import transaction
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from cdrs.intake import bulk
from cdrs.legs.joining import Findings, join
from cdrs.legs.leg import Leg
from cdrs.legs.linking import groups_of
from cdrs.legs.ordinary import OrdinaryRows
from cdrs.legs.switch import Switch
from cdrs.repairs.undoing import undo_import
from ledger.accounts import account_of
from tests.cdrs.legs.pbx import SCENARIOS, WRITERS, Pbx, books, charged
from tests.cdrs.readers.call_files import calls
from tests.cdrs.sample_imports import load, owed


def seconds(least, most):
    return st.integers(least * 100, most * 100).map(lambda hundredths: hundredths / 100)


@st.composite
def traffic(draw, most=4):
    pbx = Pbx(draw(st.sampled_from(["SIP", "PJSIP"])))
    for scenario in draw(st.lists(st.sampled_from(SCENARIOS), min_size=1, max_size=most)):
        # Calls overlap, unless Asterisk restarts, which also starts its serial numbers again.
        if pbx.rows and draw(st.integers(0, 5)) == 0:
            pbx.now, pbx.serial = pbx.last_end + draw(seconds(8, 60)), 0
        pbx.now += draw(seconds(1, 50))
        talk, more = draw(seconds(3, 90) | seconds(1000, 4000)), draw(seconds(3, 90))
        getattr(pbx, scenario)(draw(seconds(2, 20)), talk, more)
    return pbx


def seconds_short(found, truth):
    assert [call[:2] for call in sorted(found)] == [call[:2] for call in sorted(truth)]
    return [true - got for (*_, got), (*_, true) in zip(sorted(found), sorted(truth), strict=True)]


@seed(13)
@settings(max_examples=300)
@given(traffic(), st.sampled_from(list(WRITERS)), st.sampled_from([(), ("carrier", "cheap")]), st.randoms())
def test_joining_gives_the_carriers_calls_in_any_order(pbx, layout, trunks, chance):
    rows = calls(WRITERS[layout](*chance.sample(pbx.rows, len(pbx.rows))))
    switch = Switch(frozenset(trunks))
    groups = groups_of(Leg(None, row, switch) for row in rows)
    joined = [record for group in groups for _, record in join(group, Findings())]
    found = [
        (call.direction, f"44{call.destination_number[1:]}", call.duration_seconds)
        for call in joined
        if not call.leg_of and call.duration_seconds and len(call.destination_number) > 3
    ]
    assert set(seconds_short(found, pbx.truth)) <= {0, 1}

    by_uuid = {record.uuid: record for record in joined}
    others = OrdinaryRows(switch, Findings()).others_among(rows)
    for row in (row for place, row in enumerate(rows) if place not in others):
        call = by_uuid[row.uuid]
        assert (call.route, call.leg_of, call.as_written) == (row.route, None, None)


def test_the_books_are_the_same_however_the_file_is_cut(office, monkeypatch):
    def books_after(deliver):
        with transaction.atomic():
            deliver()
            result = books(), account_of(office.pk).balance, charged()
            assert owed(office) == sum(row[7] for row in result[0])
            transaction.set_rollback(True)
        return result

    @seed(13)
    @settings(max_examples=20)
    @given(traffic(3), st.sampled_from(list(WRITERS)), st.data())
    def check(pbx, layout, data):
        def take(rows):
            return load(WRITERS[layout](*rows), tenant=office)

        cuts = sorted({0, len(pbx.rows), *data.draw(st.lists(st.integers(0, len(pbx.rows)), max_size=3))})
        overlap = data.draw(st.integers(0, 2))
        parts = [pbx.rows[max(0, since - overlap) : until] for since, until in zip(cuts, cuts[1:], strict=False)]
        first, *rest = data.draw(st.permutations(parts))

        whole = books_after(lambda: take(pbx.rows))
        assert set(seconds_short(whole[2], pbx.truth)) <= {0, 1}
        with monkeypatch.context() as patch:
            patch.setattr(bulk, "BATCH_ROWS", data.draw(st.sampled_from([1, 2, 100])))
            assert books_after(lambda: [take(part) for part in (first, *rest)]) == whole
        without_first = books_after(lambda: [take(part) for part in rest])
        assert books_after(lambda: undo_import([take(part) for part in (first, *rest)][0])) == without_first

    check()
