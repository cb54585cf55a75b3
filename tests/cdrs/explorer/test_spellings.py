import pytest

from tests.cdrs.sample_calls import add_call

STORED = ["07700900123", "+447700900123", "00447700900123", "+44 (0)7700 900123", "447700900123"]
TYPED = [
    "07700900123",
    "07700 900123",
    "+44 (0)7700 900123",
    "+44 7700 900123",
    "0044 7700 900123",
    "tel:+447700900123",
]
BEGINNINGS = ["07700", "+44 (0)7700", "+447700", "07700…"]


def found(api, **query):
    return {call.pk for call in api.get("/calls/", query).context["page"].rows}


@pytest.fixture
def british(make_tenant):
    tenant = make_tenant(country="GB")
    add_call(tenant, caller_number="+441134960000", destination_number="01134960001")
    return tenant


@pytest.mark.parametrize(("column", "name"), [("destination_number", "called"), ("caller_number", "caller")])
def test_every_spelling_finds_every_other(api, british, column, name):
    ids = {add_call(british, **{column: number}).pk for number in STORED if number != STORED[3] or name == "called"}
    for text in [*TYPED, *BEGINNINGS]:
        assert (text, found(api, q=text), found(api, **{name: text})) == (text, ids, ids)
        assert {call["id"] for call in api.get("/api/cdrs", {"search": text}).json()["data"]} == ids
        assert {call.pk for call in api.get("/search/", {"q": text}).context["calls"]} == ids


def test_a_caller_written_with_its_trunk_zero_in_brackets_is_found(api, british):
    call = add_call(british, caller_number=STORED[3])
    assert [found(api, caller=text) for text in [*TYPED, *BEGINNINGS]] == [{call.pk}] * 10


def test_the_same_digits_in_another_country_are_another_number(api, british):
    add_call(british, caller_number="+917700900123", destination_number="+917700900123")
    assert found(api, q="+44 7700 900123") == set()


def test_a_national_beginning_finds_the_calls_of_a_tenant_with_no_country(client_as, tenant):
    call = add_call(tenant, destination_number="+447700900123")
    add_call(tenant, destination_number="+12127700123")
    assert found(client_as("tenant", tenant=tenant), q="07700") == {call.pk}
