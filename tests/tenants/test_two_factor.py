import base64
import hmac
import time

import pytest
from django.test import Client
from django_otp.plugins.otp_static.models import StaticToken

from tenants.sign_in import two_factor
from tenants.sign_in.passwords import restore_access

PASSWORD = "a long test password"


@pytest.fixture(autouse=True)
def _no_delay_between_codes(settings):
    settings.OTP_TOTP_THROTTLE_FACTOR = settings.OTP_STATIC_THROTTLE_FACTOR = 0


def app_code(secret, steps_ahead=0):
    """RFC 6238, worked out apart from the library."""
    counter = int(time.time()) // 30 + steps_ahead
    digest = hmac.digest(base64.b32decode(secret), counter.to_bytes(8), "sha1")
    return f"{(int.from_bytes(digest[digest[-1] & 15 :][:4]) & 0x7FFFFFFF) % 10**6:06}"


def enrol(client):
    secret = client.get("/profile/two-factor/").context["secret"]
    response = client.post("/profile/two-factor/", {"password": PASSWORD, "code": app_code(secret)})
    return secret, response.context["codes"]


def signed_in(user):
    client = Client()
    client.post("/sign-in/", {"username": user.email, "password": PASSWORD})
    return client


def is_in(client):
    return client.get("/api/admin/me").status_code == 200


def api_login(user, **more):
    return Client().post("/api/admin/login", {"email": user.email, "password": PASSWORD, **more})


@pytest.fixture
def ada(make_user):
    user = make_user()
    user.browser = signed_in(user)
    user.secret, user.codes = enrol(user.browser)
    return user


@pytest.mark.parametrize("door", ["/sign-in/", "/admin/login/"])
def test_a_password_alone_opens_nothing(ada, door):
    client = Client()
    asked = client.post(f"{door}?next=/admin/", {"username": ada.email, "password": PASSWORD})
    assert not is_in(client)
    assert client.get("/admin/").status_code == 302
    assert "wrong or already used" in client.post(asked.url, {"code": "abcdef"}).text
    assert client.post(asked.url, {"code": app_code(ada.secret, 1)}).url == "/admin/"
    assert client.get("/admin/").status_code == 200


def test_the_api_asks_for_the_code_and_takes_each_once(ada):
    assert list(api_login(ada).json()["errors"]) == ["code"]
    for code in (app_code(ada.secret, 1), ada.codes[0].upper()):
        assert [api_login(ada, code=code).status_code for _ in range(2)] == [200, 422]


def test_recovery_codes_are_not_kept_as_they_are_shown(ada):
    kept = set(StaticToken.objects.values_list("token", flat=True))
    assert len(kept) == len(set(ada.codes)) == 10
    assert not {code.replace("-", "") for code in ada.codes} & {token.lower() for token in kept}


def test_new_recovery_codes_replace_the_old(ada):
    codes = ada.browser.post("/profile/recovery-codes/", {"password": PASSWORD}).context["codes"]
    assert [api_login(ada, code=code).status_code for code in (ada.codes[0], codes[0])] == [422, 200]


def test_the_right_password_buys_no_more_guesses_at_the_code(ada):
    assert [api_login(ada, code="abcdef").status_code for _ in range(6)] == [422] * 5 + [429]


def test_each_wrong_code_lengthens_the_wait_from_any_address(ada, settings):
    settings.OTP_TOTP_THROTTLE_FACTOR = 30
    assert [api_login(ada, code="abcdef").status_code for _ in range(2)] == [422, 429]


def test_a_wrong_code_or_password_turns_nothing_on(make_user):
    user = make_user()
    client = signed_in(user)
    secret = client.get("/profile/two-factor/").context["secret"]
    for password, code, field in [(PASSWORD, "abcdef", "code"), ("wrong", app_code(secret), "password")]:
        response = client.post("/profile/two-factor/", {"password": password, "code": code})
        assert list(response.context["form"].errors) == [field]
    assert not two_factor.is_on(user)


def test_turning_it_on_ends_other_sessions(make_user):
    user = make_user()
    here, elsewhere = signed_in(user), signed_in(user)
    enrol(here)
    assert (is_in(here), is_in(elsewhere)) == (True, False)


def test_once_required_it_must_be_set_up_before_anything_else(ada, make_user, tenant):
    customer, colleague = make_user("tenant", tenant=tenant), make_user("viewer")
    earlier = signed_in(colleague)
    ada.browser.post("/users/sign-in-rules/", {"two_factor": "operators"})
    assert (is_in(earlier), is_in(signed_in(customer)), is_in(ada.browser)) == (False, True, True)
    ada.browser.post("/users/sign-in-rules/", {"two_factor": "everyone"})
    for user in (customer, colleague):
        assert api_login(user).status_code == 403
        client = signed_in(user)
        assert {client.get(path).url for path in ("/keys/", "/admin/")} == {"/profile/two-factor/"}
        assert client.get("/api/tenants").status_code == 403
        enrol(client)
        assert client.get("/keys/").status_code == 200
        assert client.post("/profile/two-factor/off/", {"password": PASSWORD}).status_code == 403


def test_an_admin_without_it_cannot_require_it(make_user):
    assert (
        "your own profile first"
        in signed_in(make_user()).post("/users/sign-in-rules/", {"two_factor": "everyone"}).text
    )


def test_its_owner_or_another_admin_can_turn_it_off(ada, make_user):
    assert "in your profile" in ada.browser.post(f"/users/{ada.pk}/reset-two-factor/").text
    signed_in(make_user()).post(f"/users/{ada.pk}/reset-two-factor/")
    client = signed_in(ada)
    enrol(client)
    client.post("/profile/two-factor/off/", {"password": PASSWORD})
    assert is_in(client) and is_in(signed_in(ada))


def test_the_admin_shows_nobodys_secret(ada):
    assert ada.browser.get("/admin/otp_totp/totpdevice/").status_code == 404


def test_reset_sign_in_lifts_the_wait_that_wrong_codes_built_up(ada, settings):
    settings.OTP_TOTP_THROTTLE_FACTOR = settings.OTP_STATIC_THROTTLE_FACTOR = 3600
    for wrong, right in (("wrong!", app_code(ada.secret, 1)), ("not-a-recovery-code", ada.codes[0])):
        api_login(ada, code=wrong)
        assert api_login(ada, code=right).status_code == 429
        restore_access(ada.email, PASSWORD, keep_two_factor=True)
        assert api_login(ada, code=right).status_code == 200
