from decimal import Decimal

import pytest

from cdrs.models import Cdr, Source
from cdrs.record import LEFT_BY_TRUNK
from cdrs.repairs.first_pricing import price_waiting_calls
from cdrs.repairs.undoing import undo_import
from reports.leaks import checking, findings
from reports.leaks.checking import find_leaks
from reports.models import Leak
from tenants.models import Extension
from tests.cdrs.sample_calls import add_rate, add_supplier
from tests.cdrs.sample_imports import owed
from tests.reports.leaks.leaky_calls import MOBILE, british_tenant, call, found, store

OLD = {"route": None}


@pytest.fixture
def british(make_tenant):
    return british_tenant(make_tenant)


def row(channel, digest):
    return f"1798186921.{channel}-{digest:016x}"


def test_right_bills_raise_nothing(british):
    add_rate(british, "44800", "0", 1)
    store(
        british,
        call("plain", trunk="carrier"),
        call("redial", at=91),
        call("colleague", caller_number="311"),
        call("internal", to="311", trunk="311", **OLD),
        call("named phone", to="312", trunk="ada", **OLD),
        call("emergency", to="999", route=LEFT_BY_TRUNK),
        call("freephone", to="08001570019", route=LEFT_BY_TRUNK),
        call("four hours", at=500, seconds=14_400),
        call("unanswered", seconds=0, to="+1410770090012", disposition="BUSY"),
    )
    assert found() == []


def test_a_free_call_that_left_by_a_trunk_or_cost_us_money_is_found(british):
    Extension.objects.create(tenant=british, extension_number="500")
    supplier = add_supplier(currency="GBP")
    add_rate(None, "44808", "0.20", 1, deck=supplier.deck, direction="inbound")
    inbound = call("freephone", to="08081570019", direction="inbound", supplier_id=supplier.pk)
    store(british, call("tie line", to="500", route=LEFT_BY_TRUNK), inbound)
    assert sorted(found()) == [("sold_for_nothing", ["freephone"], "0.30"), ("sold_for_nothing", ["tie line"], None)]


@pytest.mark.parametrize(
    ("copy", "is_found"),
    [
        ({"at": 1, "seconds": 91, "to": "+447700900123"}, True),
        ({"at": 20, "caller_number": "+441632960001"}, True),
        ({"at": -8, "seconds": 98}, True),
        ({"at": 20, "caller_number": "311"}, False),
        ({"at": 20, "seconds": 30}, False),
        ({"to": "07700900124"}, False),
    ],
)
def test_the_same_talk_from_another_source_is_found_on_a_later_night(british, copy, is_found):
    store(british, call("first", ring_seconds=8))
    assert found() == []
    store(british, call("second", **copy), source=Source.objects.create(name="sbc"))
    stake = f"{copy.get('seconds', 90) / 100:.2f}"
    assert found() == ([("billed_twice", ["second"], stake)] if is_found else [])


def test_one_talk_billed_to_two_tenants_needs_the_same_outside_caller(british, make_tenant):
    other = british_tenant(make_tenant, "Hull Hats")
    store(british, call("a", caller_number="01632960001"), call("b", at=500))
    store(other, call("c", caller_number="+441632960001"), call("d", at=500))
    assert found() == [("billed_twice", ["c"], "0.90")]


def test_of_three_records_the_one_with_the_trunk_stands(british):
    store(british, call("outer", at=-4, seconds=94, **OLD), call("inner", **OLD), call("real", trunk="carrier", **OLD))
    assert found() == [("billed_twice", ["inner", "outer"], "1.84")]


def test_a_long_call_and_an_impossible_number_are_found_and_nothing_is_booked(british):
    store(british, call("lost", seconds=18_000), call("odd", to="+44770090012345"))
    assert found() == [("long_call", ["lost"], "36.00"), ("impossible_length", ["odd"], "0.90")]
    assert owed(british) == Decimal("180.90")


def test_an_old_call_is_found_if_it_is_now_read_differently_but_not_if_its_rate_was_edited(make_tenant):
    tenant = british_tenant(make_tenant, country="")
    add_rate(tenant, "118", "2.00", 60, is_short_code=True)
    service = call("service", to="118960", caller_number="441632960001", direction="inbound", **OLD)
    store(tenant, call("withheld", to="141" + MOBILE, **OLD), call("plain", to="+12025550100", **OLD), service)
    tenant.country = "GB"
    tenant.save()
    tenant.rates.filter(prefix="1").update(cost_per_minute=1)
    # 0.90 in place of 0.09, and 4.00 in place of nothing.
    assert found() == [("priced_differently", ["service", "withheld"], "4.81")]


def test_an_old_message_and_an_old_transfer_are_found(british):
    refused = call(row(1, 1), seconds=0, disposition="FAILED", trunk="cheap", **OLD)
    before = call(row(2, 1), at=600, seconds=4, trunk="carrier", **OLD)
    after = call(row(3, 1), 604, 7, "203", caller_number=MOBILE, direction="inbound", incoming_trunk="carrier", **OLD)
    store(british, refused, call(row(1, 2), seconds=4, **OLD), before, after)
    assert found() == [("never_connected", [row(1, 2)], "0.04"), ("billed_short", [row(2, 1)], "0.07")]


def test_a_night_looks_only_at_what_came_since_the_last(british, django_assert_max_num_queries):
    store(british, *(call(f"old-{at}", at=at * 100) for at in range(300)))
    assert find_leaks() == 300
    store(british, call("new", at=-500))
    with django_assert_max_num_queries(30):
        assert find_leaks() == 1
    assert (find_leaks(), find_leaks(everything=True)) == (0, 301)


def test_calls_are_looked_at_again_if_others_were_still_being_stored(british, monkeypatch):
    store(british, call("one"))
    monkeypatch.setattr(checking, "_PATIENCE_SECONDS", 0)
    monkeypatch.setattr(checking, "_writers", lambda: {"3/17"})
    assert (find_leaks(), find_leaks()) == (1, 1)


def test_a_call_without_a_price_is_looked_at_once_it_has_one(british):
    store(british, call("lost", to="+33199001234", seconds=18_000))
    assert found() == []
    add_rate(british, "33", "0.60", 1)
    price_waiting_calls(Cdr.objects.all())
    assert found() == [("long_call", ["lost"], "36.00")]


@pytest.mark.parametrize("undone", [0, 1])
def test_a_finding_goes_when_either_import_is_undone(british, undone):
    runs = [store(british, call("first")), store(british, call("second"))]
    assert len(found()) == 1
    undo_import(runs[undone])
    assert found() == []


def test_an_accepted_finding_stays_quiet_and_later_calls_make_another(british):
    store(british, call("odd", to="+44770090012345"))
    find_leaks()
    findings.accept(Leak.objects.get(), "A test line")
    assert found(everything=True) == []
    store(british, call("later", at=900, to="+44770090012345"))
    assert found() == [("impossible_length", ["later"], "0.90")]


def test_many_calls_are_split_into_findings_that_a_request_can_repair(british, monkeypatch):
    monkeypatch.setattr(findings, "MOST_CALLS_IN_A_FINDING", 2)
    store(british, *(call(str(at), at=at * 100, to="+44770090012345") for at in range(5)))
    assert [len(calls) for _, calls, _ in found()] == [2, 2, 1]


def test_a_finding_follows_the_rates_that_are_added_for_it(british):
    old = {"trunk": "carrier", **OLD}
    store(british, call("charged", **old), call("clock", 200, to="123", **old), call("help", 400, to="111", **old))
    assert found() == found() == [("sold_for_nothing", ["clock", "help"], None)]
    add_rate(british, "123", "0.30", 60, is_short_code=True)
    add_rate(british, "111", "0", 60, is_short_code=True)
    assert found() == [("sold_for_nothing", ["clock"], "0.60")]
    findings.accept(Leak.objects.get())
    assert found(everything=True) == []
