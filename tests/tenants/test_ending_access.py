import pytest
from django.contrib.auth.tokens import default_token_generator
from django.test import Client
from django.urls import reverse

from billing_portal.mail import MailServerDown
from tenants.models import ApiKey, User
from tenants.people import invite
from tenants.sign_in.passwords import link_tokens, password_link
from tenants.tasks import email_password_link
from testbed.processes import free_port
from tests.mail_server import mail_server, send_to


def opens(link):
    return Client().get(link, follow=True).context["validlink"]


def issue(client, name, scope="calls:read"):
    return client.post("/api/keys", {"name": name, "scopes": [scope]}).json()["data"]


@pytest.mark.parametrize("way", ["page", "query"])
def test_reactivating_a_user_brings_back_no_session_or_link(api, client_as, way):
    theirs = client_as("viewer")
    user, link = theirs.user, password_link(theirs.user)
    assert theirs.get("/users/").status_code == 200 and opens(link)
    for is_active in (False, True):
        if way == "page":
            fields = {"email": user.email, "role": "viewer", "is_active": is_active}
            assert api.post(f"/users/{user.pk}/", fields, format="multipart").status_code == 302
        else:
            User.objects.filter(pk=user.pk).update(is_active=is_active)
    user.save()  # a copy read before any of it
    assert theirs.get("/users/").status_code == 302 and not opens(link)
    theirs.force_login(user)
    assert theirs.get("/users/").status_code == 200


def test_a_new_invitation_cancels_the_earlier_link_and_a_strangers_reset_does_not(api, settings):
    user = User(email="ada@example.com", role="viewer")
    first = invite(user)
    second = api.post(reverse("tenants:user-password-link", args=[user.pk]), follow=True).context["link"]
    settings.EMAIL_IS_CONFIGURED = True
    Client().post("/password/forgot/", {"email": user.email})
    assert (opens(first), opens(second)) == (False, True)


def test_a_link_sent_by_the_first_release_still_opens(make_user):
    user = make_user()
    assert link_tokens.check_token(user, default_token_generator.make_token(user))


def test_an_invitation_that_was_not_delivered_is_shown_until_one_is(api, settings):
    user = User(email="ada@example.com", role="viewer")
    invite(user)
    send_to(settings, free_port())
    with pytest.raises(MailServerDown):  # so the job is tried again
        email_password_link(user_id=user.pk)
    (concern,) = api.get("/").context["concerns"]
    listed = api.get(concern.url)
    assert list(listed.context["page"]) == [user] and "cannot be reached" in listed.text
    with mail_server(settings) as inbox:
        inbox.objections.append("550 No such user")
        email_password_link(user_id=user.pk)
        assert "refused the address ada@example.com (550 No such user)" in api.get(f"/users/{user.pk}/").text
        email_password_link(user_id=user.pk)
    assert len(inbox) == 1 and api.get("/").context["concerns"] == []


def test_a_key_names_its_issuer_but_not_the_operators_staff_to_a_customer(api, client_as, tenant):
    customer = client_as("tenant", tenant=tenant)
    api.post("/api/keys", {"name": "Switch", "scopes": ["calls:write"], "tenant_id": tenant.pk})
    assert issue(customer, "Reports")["issued_by"] == customer.user.email
    assert api.user.email in api.get("/exports/keys.csv").getvalue().decode()
    shown = customer.get("/keys/").text
    assert "Issued by The operator" in shown and api.user.email not in shown


@pytest.mark.parametrize(("answer", "status"), [({"revoke_keys": "on"}, "revoked"), ({}, "active")])
def test_removing_a_user_offers_to_revoke_their_keys(api, client_as, answer, status):
    leaver = client_as()
    issue(leaver, "Theirs"), issue(api, "Mine")
    page = reverse("tenants:user-delete", args=[leaver.user.pk])
    assert api.get(reverse("admin:tenants_user_delete", args=[leaver.user.pk])).url == page
    offer = api.get(page).text
    assert "Theirs" in offer and "Mine" not in offer
    assert api.post(page, answer, format="multipart").status_code == 302
    assert {key.name: key.status for key in ApiKey.objects.all()} == {"Theirs": status, "Mine": "active"}
    assert f"Issued by {leaver.user.email}" in api.get("/keys/").text
