"""Each call talks for 90 s: 0.10 to Britain, 0.04 to America, 4.00 to a 118 number, 1.00 to Turkey."""

from decimal import Decimal

import pytest

from billing_portal.errors import Refusal
from cdrs.intake.bulk import Intake
from cdrs.intake.sources.changing import set_rule
from cdrs.models import Cdr, Source
from cdrs.record import LEFT_BY_TRUNK
from cdrs.repairs.first_pricing import price_waiting_calls
from tests.cdrs.sample_calls import add_rate, add_supplier
from tests.cdrs.sample_imports import command, record

FULL_CALLER = {"caller_number": "441632960002"}
BY_TRUNK = {"route": LEFT_BY_TRUNK}


@pytest.fixture
def british(make_tenant):
    tenant = make_tenant("Leeds Looms", country="GB", currency="GBP")
    for prefix, price in (("44", "0.05"), ("1", "0.02"), ("90", "0.50")):
        add_rate(tenant, prefix, price, 60)
    add_rate(tenant, "118", "2.00", 60, is_short_code=True)
    return tenant


def take(destination, tenant=None, source=None, **fields):
    Intake(tenant=tenant, source=source).take([record(destination_number=destination, **fields)])
    return Cdr.objects.get()


def outcome(call):
    return call.unrated_reason or f"{call.direction} {call.kind} {call.cost:.2f}"


@pytest.mark.parametrize(
    ("destination", "fields", "expected"),
    [
        ("sip:+447700900123@trunk.example", {}, "outbound pstn 0.10"),
        ("+4407700900123", {}, "outbound pstn 0.10"),
        ("14107700900123", {}, "outbound pstn 0.10"),
        ("141118118#", {}, "outbound pstn 4.00"),
        ("sip:999@pbx.example", BY_TRUNK, "outbound emergency 0.00"),
        ("1010288447700900123", {}, "too_many_digits"),
        ("+1010288447700900123", {}, "too_many_digits"),
        ("118960", FULL_CALLER, "outbound pstn 4.00"),
        ("116123", FULL_CALLER, "no_short_code_rate"),
        ("301", FULL_CALLER, "inbound internal 0.00"),
        ("301", {}, "outbound internal 0.00"),
        ("*97", {}, "outbound internal 0.00"),
        ("123", BY_TRUNK, "no_short_code_rate"),
        ("123", {"reported_cost": Decimal("0.4")}, "no_short_code_rate"),
        ("496012", BY_TRUNK, "local_number"),
        ("s", BY_TRUNK, "not_a_number"),
        ("client:alice", {}, "not_a_number"),
        ("0770090O123", {}, "not_a_number"),
        ("client:alice", {"direction": "inbound"}, "inbound internal 0.00"),
    ],
)
def test_a_call_is_free_only_where_something_shows_that_it_should_be(british, destination, fields, expected):
    assert outcome(take(destination, british, **fields)) == expected


def test_a_trunk_that_a_source_or_a_supplier_names_leads_outside(british):
    supplier = add_supplier()
    supplier.trunks = ["lantern"]
    supplier.save()
    source = Source.objects.create(name="pbx", tenant=british, trunks=["Carrier"])
    trunks = ("carrier", "lantern", "phone")
    Intake(source=source).take([record(at, destination_number="123", trunk=name) for at, name in enumerate(trunks)])
    assert [call.cost for call in Cdr.objects.order_by("started_at")] == [None, None, 0]


def test_a_doubtful_call_waits_until_it_has_a_rate(british):
    take("123", british, reported_cost=Decimal("0.4"))
    assert price_waiting_calls(Cdr.objects.all()) == 0
    add_rate(british, "123", "0.30", 60, is_short_code=True)
    assert price_waiting_calls(Cdr.objects.all()) == 1
    assert Cdr.objects.get().cost == Decimal("0.60")


@pytest.mark.parametrize(
    ("dialled", "number"),
    [
        ("1010288447700900123", "447700900123"),
        ("sip:7701%2307700900123@sbc.example", "447700900123"),
        ("1010288901134960114", "441134960114"),
        ("914107700900123", "447700900123"),
        ("141907700900123", "447700900123"),
        ("12025550100", "12025550100"),
        ("1202", ""),
    ],
)
def test_a_source_strips_its_tech_prefixes(british, dialled, number):
    prefixes = ["1010", "1010288", "7701#", "120"]
    source = Source.objects.create(name="sbc", tenant=british, tech_prefixes=prefixes, outside_line_prefix="9")
    call = take(dialled, source=source)
    assert (call.number, call.destination_number) == (number, dialled)


def test_a_tech_prefix_finds_the_tenant_and_is_no_part_of_the_number(british, tenant):
    source = Source.objects.create(name="sbc", tenant=tenant)
    set_rule(source, "tech_prefix", "7701#", british)
    call = take("7701#447700900123", source=source)
    assert (call.tenant, call.number, call.cost) == (british, "447700900123", Decimal("0.10"))
    with pytest.raises(Refusal, match="up to 20 digits"):
        set_rule(source, "tech_prefix", "north", british)


def test_a_waiting_call_is_priced_once_its_source_knows_the_prefix(british):
    source = Source.objects.create(name="sbc", tenant=british)
    take("1010288447700900123", source=source)
    set_rule(source, "tech_prefix", "1010288", british)
    assert price_waiting_calls(Cdr.objects.all()) == 1
    assert Cdr.objects.get().cost == Decimal("0.10")


def test_replay_and_quotes_read_a_number_as_its_source_does(british, tmp_path):
    source = Source.objects.create(name="pbx", tenant=british, outside_line_prefix="9")
    assert take("901134960114", source=source).cost == Decimal("0.10")
    _, quoted = command("quote_call", "901134960114", "--tenant", british.pk, "--source", "pbx", "--json")
    assert (quoted["number"], Decimal(quoted["cost"])) == ("441134960114", Decimal("0.05"))
    deck = tmp_path / "dearer.csv"
    deck.write_text("prefix,destination,cost_per_minute,billing_increment\n44,Britain,0.06,60\n90,Turkey,0.50,60\n")
    _, replayed = command("replay_calls", deck, "--tenant", british.pk, "--since", "2026-04-01", "--json")
    (line,) = replayed["by_destination"]
    assert (line["name"], Decimal(line["revenue_after"])) == ("Britain", Decimal("0.12"))


def test_a_source_is_given_its_trunks_prefixes_and_direction_by_page_or_api(api):
    typed = {"name": "pbx", "trunks": "carrier, cheap", "tech_prefixes": "7701#", "direction": "inbound"}
    assert "not known" in api.post("/sources/new/", typed | {"direction": "up"}, format="multipart").text
    assert api.post("/sources/new/", typed, format="multipart").status_code == 302
    source = Source.objects.get()
    assert source.read_options == {"direction": "inbound", "trunks": "carrier,cheap"}
    assert api.patch(f"/api/sources/{source.pk}", {"tech_prefixes": ["north"]}).status_code == 422
    changed = api.patch(f"/api/sources/{source.pk}", {"trunks": ["main"]}).json()["data"]
    assert (changed["trunks"], changed["tech_prefixes"]) == (["main"], ["7701#"])
    assert api.post("/api/sources", {"name": "plain"}).json()["data"]["trunks"] == []
