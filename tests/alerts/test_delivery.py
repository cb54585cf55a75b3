import base64
import hashlib
import hmac
import time
from datetime import timedelta

import pytest
from aiosmtpd.controller import Controller
from django.utils import timezone

from alerts.delivery import send_again, send_due
from alerts.episodes import check_new_calls
from alerts.kinds import DEFINITIONS
from alerts.models import AlertDelivery, AlertRecipient, AlertRule
from reports.models import Export
from testbed.processes import free_port, server_on_this_database, wait_until
from tests.tenants.test_mail_delivery import Inbox


@pytest.fixture
def attack(arrive):
    def attack(tenant):
        arrive(tenant, 3, "+881612345678", seconds=0)
        return check_new_calls()[0]

    return attack


def send_early():
    AlertDelivery.objects.exclude(due_at=None).update(due_at=timezone.now())
    send_due()


def test_a_webhook_is_signed_over_its_id_time_and_body(receiver, attack, tenant):
    attack(tenant)
    send_due()
    send_early()
    (post,) = receiver.posts
    headers, key = post["headers"], base64.b64decode(receiver.recipient.secret[len("whsec_") :])
    signed = f"{headers['webhook-id']}.{headers['webhook-timestamp']}.{post['body'].decode()}"
    expected = base64.b64encode(hmac.new(key, signed.encode(), hashlib.sha256).digest()).decode()
    assert headers["webhook-signature"] == f"v1,{expected}"
    assert (post["path"], post["type"], post["data"]["tenant_id"]) == ("/in?t=1", "alert.raised", tenant.pk)


def test_a_failure_or_redirect_is_tried_again_later_with_the_same_id(receiver, attack, tenant):
    receiver.statuses += [500, 307]
    attack(tenant)
    send_due()
    send_due()
    waiting = AlertDelivery.objects.get()
    assert (len(receiver.posts), waiting.problem) == (1, "It answered with status 500.")
    assert waiting.due_at - timezone.now() > timedelta(seconds=20)
    send_early()
    send_early()
    assert [(post["path"], post["headers"]["webhook-id"]) for post in receiver.posts] == [
        ("/in?t=1", str(waiting.message_id))
    ] * 3
    assert AlertDelivery.objects.get().sent_at


def test_it_gives_up_after_eight_attempts_until_asked_again(receiver, attack, tenant):
    receiver.statuses += [503] * 8
    alert = attack(tenant)
    for _ in range(10):
        send_early()
    assert len(receiver.posts) == 8
    send_again(alert)
    send_due()
    assert AlertDelivery.objects.get().sent_at


def test_a_failing_recipient_holds_up_no_other(receiver, attack, tenant, other_tenant, settings, mailoutbox):
    settings.EMAIL_IS_CONFIGURED = True
    AlertRecipient.objects.create(channel="email", name="noc@example.com", address="noc@example.com")
    receiver.statuses += [500, 500]
    attack(tenant)
    attack(other_tenant)
    send_due()
    assert (len(receiver.posts), [mail.to for mail in mailoutbox]) == (1, [["noc@example.com"]] * 2)


def test_admins_are_emailed_and_the_tenant_only_if_the_rule_says(attack, make_tenant, make_user, settings, mailoutbox):
    settings.EMAIL_IS_CONFIGURED = True
    admin, _ = make_user(), make_user("viewer")
    told = make_tenant("B & <b>\nBcc: x@example.com", email="it@b.example")
    AlertRule.objects.create(kind="high_risk", tenant=told, tells_tenant=True, **DEFINITIONS["high_risk"].defaults)
    attack(make_tenant(email="it@a.example"))
    attack(told)
    send_due()
    assert [mail.recipients() for mail in mailoutbox] == [[admin.email], [admin.email], ["it@b.example"]]
    assert mailoutbox[2].subject == "[Billing Portal] High-risk calls: B & <b> Bcc: x@example.com"
    assert mailoutbox[2].body.startswith("B & <b>")


@pytest.mark.django_db(transaction=True)
def test_the_worker_reports_a_stolen_pbx_within_a_minute_and_writes_an_export(receiver, arrive, tenant, client_as):
    admin, customer, inbox = client_as(), client_as("tenant", tenant=tenant), Inbox()
    mail_server = Controller(inbox, hostname="127.0.0.1", port=free_port())
    mail_server.start()
    smtp = {"HOST": "127.0.0.1", "PORT": str(mail_server.port), "SECURITY": "none"}
    try:
        with server_on_this_database(**{f"BILLING_SMTP_{name}": value for name, value in smtp.items()}):
            arrive(tenant, 3, "+881612345678")
            arrived_at = time.monotonic()
            customer.post("/exports/calls.csv")
            wait_until(lambda: inbox and receiver.posts, what="the alert")
            assert time.monotonic() - arrived_at < 60
            wait_until(Export.objects.filter(status="done", rows_written=3).exists, what="the export")
    finally:
        mail_server.stop()
    assert inbox[0]["To"] == admin.user.email
    assert "Acme tried 3 calls to high-risk prefixes" in inbox[0].get_content()
    assert receiver.posts[0]["data"]["kind"] == "high_risk"
