import io
import re

import pytest
from django.core.management import call_command
from django.test import Client
from procrastinate.contrib.django.models import ProcrastinateJob

from billing_portal.errors import Refusal
from tenants.domains import set_domains
from tenants.models import AuditEntry, User
from tenants.sign_in import two_factor
from tenants.tasks import email_password_link

PASSWORD = "a long test password"
NEW_PASSWORD = "another long password"


@pytest.fixture
def delivered(settings, mailoutbox):
    settings.EMAIL_IS_CONFIGURED = True
    settings.PUBLIC_URL = "https://billing.example.com"

    def run_jobs():
        for job in ProcrastinateJob.objects.filter(task_name=email_password_link.name):
            email_password_link(**job.args)
        return mailoutbox

    return run_jobs


def can_sign_in(email, password, host="testserver"):
    return Client(HTTP_HOST=host).post("/api/admin/login", {"email": email, "password": password}).status_code == 200


def choose_password(link, password=NEW_PASSWORD):
    client = Client()
    page = client.get(link, follow=True)
    if page.context["validlink"]:
        client.post(page.redirect_chain[-1][0], {"new_password1": password, "new_password2": password})
    return client


def test_an_invitation_lets_its_reader_choose_a_password_once(api, tenant, delivered):
    form = {"email": "Bo@Example.com", "role": "tenant", "tenant": tenant.pk}
    link = api.post("/users/invite/", form, format="multipart").context["link"]
    (mail,) = delivered()
    assert (mail.to, mail.subject) == (["bo@example.com"], "You are invited to Billing Portal")
    choose_password(link, "short")
    assert User.objects.get(email="bo@example.com").is_invited
    choose_password(link)
    choose_password(link, "a second try at it")
    assert can_sign_in("bo@example.com", NEW_PASSWORD)


@pytest.mark.parametrize(
    ("form", "message"),
    [
        ({"email": "bo@example.com", "role": "tenant"}, "needs a tenant"),
        ({"email": "bo@example.com", "role": "partner"}, "needs a partner"),
        ({"email": "ADMIN1@example.com", "role": "viewer"}, "already exists"),
    ],
)
def test_a_bad_invitation_is_explained(api, form, message):
    assert message in api.post("/users/invite/", form, format="multipart").text


def test_a_reset_link_ignores_the_host_header_and_signs_nobody_in(make_user, delivered):
    user = make_user()
    answers = [
        Client(HTTP_HOST="elsewhere.example").post("/password/forgot/", {"email": email})
        for email in (user.email, "nobody@example.com")
    ]
    assert [answer.url for answer in answers] == ["/sign-in/"] * 2
    (mail,) = delivered()
    link = re.search(r"http\S+", mail.body)[0]
    assert link.startswith("https://billing.example.com/password/")
    assert "_auth_user_id" not in choose_password(link).session
    assert (can_sign_in(user.email, PASSWORD), can_sign_in(user.email, NEW_PASSWORD)) == (False, True)
    entry = AuditEntry.objects.latest("id")
    assert (entry.actor, entry.differences()) == (user.email, [("password", "(hidden)", "(changed)")])


def test_reset_emails_are_limited_and_do_not_block_signing_in(make_user, delivered):
    user = make_user()
    for _ in range(7):
        Client().post("/password/forgot/", {"email": user.email})
    assert len(delivered()) == 5
    assert can_sign_in(user.email, PASSWORD)


@pytest.mark.parametrize("user_id", ["AA", "_w", "OTk5OTk5OTk5OTk5OTk5OTk5OTk5OTk5"])
def test_a_mangled_link_is_explained(client, db, user_id):
    assert "no longer works" in client.get(f"/password/{user_id}/abc-def/").text


def test_changing_a_password_needs_the_old_one_and_ends_other_sessions(client_as, tenant):
    here, elsewhere = client_as("tenant", tenant=tenant), Client()
    elsewhere.force_login(here.user)
    form = {"new_password1": NEW_PASSWORD, "new_password2": NEW_PASSWORD}
    assert "not your password" in here.post("/profile/password/", form | {"password": "x"}, format="multipart").text
    here.post("/profile/password/", form | {"password": PASSWORD}, format="multipart")
    assert [client.get("/api/admin/me").status_code for client in (here, elsewhere)] == [200, 401]
    assert can_sign_in(here.user.email, NEW_PASSWORD)


def test_an_admin_cannot_remove_their_own_access(api):
    form = {"email": api.user.email, "role": "viewer", "is_active": "on"}
    assert "your own access" in api.post(f"/users/{api.user.pk}/", form, format="multipart").text
    assert "remove yourself" in api.post(f"/users/{api.user.pk}/delete/").text
    api.post(f"/admin/tenants/user/{api.user.pk}/change/", form, format="multipart")
    assert api.post(f"/admin/tenants/user/{api.user.pk}/delete/").status_code == 403
    assert User.objects.get().is_superuser


def test_a_deactivated_user_is_signed_out_at_once(api, client_as):
    colleague = client_as("viewer")
    api.post(f"/users/{colleague.user.pk}/", {"email": colleague.user.email, "role": "viewer"}, format="multipart")
    assert colleague.get("/api/admin/me").status_code == 401
    assert not can_sign_in(colleague.user.email, PASSWORD)


def test_a_tenants_domain_admits_its_own_people_only(make_tenant, other_tenant, make_user, partner):
    tenant = make_tenant(partner=partner)
    set_domains(tenant, ["acme.example.com"])
    set_domains(other_tenant, ["globex.example.com"])
    hosts = ["127.0.0.1:8000", "unclaimed.example.com", "WWW.acme.example.com:8443", "globex.example.com."]
    for user in (make_user("tenant", tenant=tenant), make_user("partner", partner=partner)):
        assert [can_sign_in(user.email, PASSWORD, host) for host in hosts] == [True, True, True, False]
        client = Client(HTTP_HOST=hosts[-1])
        client.force_login(user)
        assert client.get("/api/tenants").status_code == 403
    assert can_sign_in(make_user().email, PASSWORD, hosts[-1])


@pytest.mark.parametrize("address", ["https://elsewhere.example/", "//elsewhere.example/", "/\\elsewhere.example", "x"])
def test_signing_in_never_leads_to_another_site(client, make_user, address):
    form = {"username": make_user().email, "password": PASSWORD, "next": address}
    assert client.post("/sign-in/", form).url == "/"


def run(*arguments):
    output = io.StringIO()
    call_command(*arguments, stdout=output)
    return output.getvalue().split()[-1]


def test_the_shell_creates_an_admin(db):
    assert can_sign_in("bo@example.com", run("create_admin", "Bo@example.com"))
    assert User.objects.get().is_superuser
    with pytest.raises(Refusal, match="already exists"):
        run("create_admin", "BO@example.com")


def test_the_shell_lets_a_locked_out_user_back_in(make_user, monkeypatch):
    user = make_user(is_active=False)
    user.totpdevice_set.create(name="lost phone")
    for _ in range(5):
        can_sign_in(user.email, "wrong")
    run("reset_sign_in", user.email)
    assert two_factor.is_on(user)
    monkeypatch.setattr("sys.stdin", io.StringIO(NEW_PASSWORD + "\n"))
    run("reset_sign_in", user.email, "--two-factor", "--password-stdin")
    assert can_sign_in(user.email, NEW_PASSWORD)
    with pytest.raises(Refusal, match="No user"):
        run("reset_sign_in", "nobody@example.com")
