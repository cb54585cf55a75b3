"""Every receiver is on loopback, and every name is answered by a stub."""

import ssl
from datetime import timedelta
from threading import Barrier

import pytest
from django.utils import timezone
from standardwebhooks import Webhook, WebhookVerificationError

from billing_portal import outbound
from events import sending
from events.dispatching import send_due
from events.models import WebhookDelivery, WebhookEndpoint
from testbed.certificates import loopback_certificate
from tests.programs import require_program

ENDPOINTS = "/api/webhook-endpoints"


@pytest.fixture
def later(monkeypatch):
    def move_on(**by):
        moment = timezone.now() + timedelta(**by)
        monkeypatch.setattr(timezone, "now", lambda: moment)

    return move_on


@pytest.fixture
def names_lead_to_loopback(monkeypatch):
    monkeypatch.setattr(outbound, "_look_up", lambda host, port: ["127.0.0.1"])


def verified(secret, post):
    return Webhook(secret).verify(post["body"], post["headers"])


def test_chosen_types_are_posted_as_the_feed_shows_them_and_pass_the_librarys_check(api, receiver, make_tenant):
    make_tenant("From before the endpoint")
    made = api.post(ENDPOINTS, {"url": receiver.url, "types": ["tenant.created"]}).json()["data"]
    make_tenant('Müller "&" Söhne').suspend()
    send_due()
    send_due()
    (post,) = receiver.posts
    listed = api.get("/api/events").json()["data"][1]
    assert verified(made["secret"], post) == listed | {"timestamp": listed["created_at"]}
    assert (post["path"], post["headers"]["webhook-id"]) == ("/in?t=1", listed["id"])
    with pytest.raises(WebhookVerificationError):
        verified(made["secret"], post | {"body": post["body"].replace(b"active", b"closed")})
    (logged,) = api.get("/api/webhook-deliveries", {"endpoint_id": made["id"]}).json()["data"]
    assert (logged["event_id"], logged["status"], logged["response_status"]) == (listed["id"], "delivered", 204)


def test_https_needs_a_trusted_certificate_for_that_host(
    api, make_receiver, tmp_path, monkeypatch, names_lead_to_loopback
):
    require_program("openssl")
    certificate = loopback_certificate(tmp_path)
    receiver = make_receiver(certificate)
    made = api.post(ENDPOINTS, {"url": receiver.url}).json()["data"]

    def problem():
        return api.post(f"{ENDPOINTS}/{made['id']}/test").json()["data"]["problem"]

    assert problem().startswith("Its certificate was not accepted")
    monkeypatch.setattr(sending, "_tls", lambda: ssl.create_default_context(cafile=certificate[0]))
    assert problem() == ""
    api.patch(f"{ENDPOINTS}/{made['id']}", {"url": receiver.url.replace("127.0.0.1", "crm.test")})
    assert "mismatch" in problem()
    assert [verified(made["secret"], post)["type"] for post in receiver.posts] == ["webhook.test"]


def test_both_secrets_sign_during_the_overlap_and_neither_is_shown_again(api, receiver, later):
    made = api.post(ENDPOINTS, {"url": receiver.url}).json()["data"]
    own, old = f"{ENDPOINTS}/{made['id']}", made["secret"]
    new = api.post(f"{own}/rotate-secret", {"overlap_hours": 2}).json()["data"]["secret"]
    api.post(f"{own}/test")
    later(hours=2, seconds=1)
    api.post(f"{own}/test")
    during, after = receiver.posts
    assert verified(old, during) == verified(new, during) and verified(new, after)
    with pytest.raises(WebhookVerificationError):
        verified(old, after)
    pages = [own, ENDPOINTS, f"/webhooks/{made['id']}/", f"/webhooks/{made['id']}/edit/", "/exports/audit-log.csv"]
    shown = b"".join(api.get(page).getvalue() for page in pages).decode() + str(WebhookEndpoint.objects.values()[0])
    assert old not in shown and new not in shown


def test_a_failure_is_tried_eleven_times_in_four_days_with_one_id_and_then_replayed(
    api, receiver, add_endpoint, make_tenant, later
):
    add_endpoint(receiver.url)
    receiver.statuses += [500] * 10 + [307]
    make_tenant()
    send_due()
    send_due()
    assert len(receiver.posts) == 1
    first = timezone.now()
    while due_at := WebhookDelivery.objects.get().due_at:
        later(seconds=(due_at - timezone.now()).total_seconds() + 1)
        send_due()
    delivery = WebhookDelivery.objects.get()
    assert ((timezone.now() - first).days, len(receiver.posts), delivery.status) == (3, 11, "failed")
    assert delivery.problem == "It answered with status 307. Redirects are not followed."
    api.post(f"/api/webhook-deliveries/{delivery.pk}/replay")
    send_due()
    assert (WebhookDelivery.objects.get().status, WebhookEndpoint.objects.get().failing_since) == ("delivered", None)
    assert len({(post["path"], post["headers"]["webhook-id"], post["body"]) for post in receiver.posts}) == 1


def test_a_message_that_is_refused_holds_up_none_but_an_outage_ends_the_round(receiver, add_endpoint, make_tenant):
    add_endpoint(receiver.url)
    receiver.statuses += [400, 204, 503]
    for name in "abcd":
        make_tenant(name)
    send_due()
    assert [post["data"]["name"] for post in receiver.posts] == ["a", "b", "c"]


def test_receivers_that_hang_delay_no_other(make_receiver, add_endpoint, make_tenant):
    """Twelve answer only once the thirteenth, which was added last, has had all three of its events."""
    slow, prompt, all_arrived = make_receiver(), make_receiver(), Barrier(13, timeout=8)
    for number in range(12):
        add_endpoint(f"{slow.url}&n={number}", types=["tenant.created"])
    add_endpoint(prompt.url)
    slow.before_answering = all_arrived.wait
    prompt.before_answering = lambda: len(prompt.posts) == 3 and all_arrived.wait()
    tenant = make_tenant()
    tenant.suspend()
    tenant.resume()
    send_due()
    assert [post["type"] for post in prompt.posts] == ["tenant.created", "tenant.suspended", "tenant.resumed"]
    assert list(WebhookDelivery.objects.values_list("status", flat=True)) == ["delivered"] * 15


def test_an_endpoint_whose_worker_died_is_taken_up_a_minute_later(receiver, add_endpoint, make_tenant, later):
    add_endpoint(receiver.url)
    make_tenant()
    WebhookEndpoint.objects.update(busy_until=timezone.now() + timedelta(minutes=1))
    send_due()
    assert not receiver.posts
    later(seconds=61)
    send_due()
    assert len(receiver.posts) == 1


@pytest.mark.parametrize(("statuses", "why"), [([410], "410"), ([500, 500], "5 days")])
def test_a_dead_endpoint_is_switched_off_and_can_catch_up(
    api, receiver, add_endpoint, make_tenant, later, statuses, why
):
    since, endpoint = timezone.now().isoformat(), add_endpoint(receiver.url)
    own = f"{ENDPOINTS}/{endpoint.pk}"
    make_tenant("delivered")
    send_due()
    receiver.statuses += statuses
    make_tenant("refused")
    send_due()
    later(days=5, seconds=1)
    send_due()
    make_tenant("while off")
    api.force_login(api.user)
    assert why in api.get(own).json()["data"]["disabled_because"]
    assert f"Events are not reaching {endpoint.host}" in api.get("/").text
    assert api.post(f"{own}/replay", {"since": since}).status_code == 422
    api.patch(own, {"is_enabled": True})
    receiver.posts.clear()
    assert api.post(f"{own}/replay", {"since": since}).json()["data"] == {"events": 2}
    send_due()
    assert [post["data"]["name"] for post in receiver.posts] == ["refused", "while off"]
    assert api.post(f"{own}/replay", {"since": since, "includes_delivered": True}).json()["data"] == {"events": 3}


def test_only_an_operator_admins_address_may_be_private(
    api, client_as, client_with_key, tenant, receiver, names_lead_to_loopback
):
    named = receiver.url.replace("127.0.0.1", "crm.test")
    customer, key = client_as("tenant_admin", tenant=tenant), client_with_key("events:write")
    for client in (customer, key):
        assert "public" in client.post(ENDPOINTS, {"url": receiver.url}).json()["errors"]["url"][0]
        made = client.post(ENDPOINTS, {"url": named}).json()["data"]
        tried = client.post(f"{ENDPOINTS}/{made['id']}/test").json()["data"]
        assert tried["problem"].startswith("crm.test is not a public address")
    # The customer cannot keep an admin's trust for an address of its own.
    trusted = api.post(ENDPOINTS, {"url": f"{named}&by=admin", "tenant_id": tenant.pk}).json()["data"]
    customer.patch(f"{ENDPOINTS}/{trusted['id']}", {"url": f"{named}&by=customer"})
    tenant.suspend()
    send_due()
    assert (receiver.posts, WebhookDelivery.objects.filter(problem__contains="public").count()) == ([], 5)


@pytest.mark.parametrize(
    "url",
    ["crm.test", "ftp://crm.test/", "https://a:b@crm.test/", "https://crm.test:99999/", "http://[", "http://ü.test"],
)
def test_an_address_that_could_never_work_is_refused(api, url):
    assert list(api.post(ENDPOINTS, {"url": url}).json()["errors"]) == ["url"]


def test_a_customer_has_five_endpoints_each_at_another_address(client_as, tenant):
    customer = client_as("tenant_admin", tenant=tenant)
    replies = [customer.post(ENDPOINTS, {"url": f"https://crm.invalid/{number}"}) for number in (1, 1, 2, 3, 4, 5, 6)]
    assert [reply.status_code for reply in replies] == [201, 422, 201, 201, 201, 201, 422]


def test_a_secret_that_cannot_be_read_is_a_failure_that_rotating_mends(api, receiver, add_endpoint):
    own = f"{ENDPOINTS}/{add_endpoint(receiver.url).pk}"
    WebhookEndpoint.objects.update(secret=type(WebhookEndpoint().secret)("sealed with another key"))
    assert "Rotate the secret" in api.post(f"{own}/test").json()["data"]["problem"]
    secret = api.post(f"{own}/rotate-secret").json()["data"]["secret"]
    api.post(f"{own}/test")
    assert verified(secret, receiver.posts[0])


def test_the_pages_add_test_switch_off_and_delete_an_endpoint(api, receiver):
    assert ">Webhooks<" not in api.get("/").text
    shown = api.post("/webhooks/new/", {"url": receiver.url, "types": ["invoice.paid"]}, format="multipart")
    own = WebhookEndpoint.objects.get(types=["invoice.paid"], is_enabled=True).get_absolute_url()
    assert "The test was delivered." in api.post(f"{own}test/", format="multipart", follow=True).text
    assert verified(shown.context["secret"], receiver.posts[0]) and ">Webhooks<" in api.get("/").text
    assert "Switched off" in api.post(f"{own}edit/", {"url": receiver.url}, format="multipart", follow=True).text
    assert "No endpoints yet" in api.post(f"{own}delete/", format="multipart", follow=True).text
