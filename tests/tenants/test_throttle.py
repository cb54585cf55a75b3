from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection
from django.db.models import F
from django.test import Client, RequestFactory

from tenants.models import SignInAttempt
from tenants.sign_in.throttle import client_address, forget_old_attempts

PASSWORD = "a long test password"
DOORS = ["/api/admin/login", "/sign-in/", "/admin/login/"]


@pytest.fixture
def ada(make_user):
    return make_user(email="ada@example.com")


def knock(password, door=DOORS[0], address="192.0.2.1", email="ada@example.com"):
    return Client(REMOTE_ADDR=address).post(door, {"email": email, "username": email, "password": password})


def gets_in(**options):
    return "_auth_user_id" in knock(PASSWORD, **options).client.session


def pass_minutes(minutes):
    SignInAttempt.objects.update(created_at=F("created_at") - timedelta(minutes=minutes))


@pytest.mark.parametrize("door", DOORS)
def test_five_failures_at_any_doors_close_them_all_for_a_while(ada, door):
    assert gets_in(door=door)
    for attempt in range(5):
        knock("wrong", DOORS[attempt % 3])
    assert "Too many attempts. Try again in 15 minutes." in knock(PASSWORD, door).text
    pass_minutes(14)
    assert not gets_in(door=door)
    pass_minutes(1)
    assert gets_in(door=door)


def test_the_api_says_when_to_retry(ada):
    assert [knock("wrong").status_code for _ in range(6)] == [422] * 5 + [429]
    assert 890 < int(knock("wrong")["Retry-After"]) <= 900


def test_a_stranger_locks_out_only_themselves(ada):
    for _ in range(8):
        knock("wrong", address="198.51.100.7")
    assert gets_in()


def test_guesses_from_many_addresses_stop_but_spare_the_owners_usual_one(ada):
    assert gets_in()
    statuses = [knock("wrong", address=f"198.51.100.{host}").status_code for host in range(31)]
    assert statuses == [422] * 30 + [429]
    assert gets_in()


def test_one_address_cannot_try_every_account(ada, monkeypatch):
    monkeypatch.setattr("tenants.sign_in.throttle.FAILURES_PER_ADDRESS", 2)
    assert [knock("wrong", email=f"{name}@example.com").status_code for name in "abc"] == [422, 422, 429]


@pytest.mark.django_db(transaction=True)
def test_parallel_guesses_get_no_more_tries(ada):
    def guess(_):
        try:
            return knock("wrong").status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(10) as pool:
        assert sorted(pool.map(guess, range(10))) == [422] * 5 + [429] * 5


@pytest.mark.parametrize(
    ("remote", "counted"), [("2001:db8::1:2", "2001:db8::/64"), ("::ffff:192.0.2.1", "192.0.2.1"), ("", "unknown")]
)
def test_one_subscriber_counts_as_one_address(remote, counted):
    assert client_address(RequestFactory().get("/", REMOTE_ADDR=remote)) == counted


def test_old_failures_are_forgotten_before_known_addresses(ada):
    gets_in()
    knock("wrong")
    pass_minutes(16)
    forget_old_attempts()
    assert list(SignInAttempt.objects.values_list("succeeded", flat=True)) == [True]
