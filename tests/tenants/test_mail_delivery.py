import pytest
from aiosmtpd.controller import Controller
from django.test import Client

from testbed.processes import free_port, server_on_this_database, wait_until
from tests.mail_server import Inbox


@pytest.mark.django_db(transaction=True)
def test_the_worker_delivers_a_reset_link_over_smtp(make_user, settings):
    settings.EMAIL_IS_CONFIGURED = True
    user, inbox = make_user(), Inbox()
    Client().post("/password/forgot/", {"email": user.email})
    mail_server = Controller(inbox, hostname="127.0.0.1", port=free_port())
    mail_server.start()
    smtp = {
        "BILLING_SMTP_HOST": "127.0.0.1",
        "BILLING_SMTP_PORT": str(mail_server.port),
        "BILLING_SMTP_SECURITY": "none",
    }
    try:
        with server_on_this_database(BILLING_PUBLIC_URL="https://billing.example.com", **smtp):
            wait_until(lambda: inbox, what="the email")
    finally:
        mail_server.stop()
    assert inbox[0]["To"] == user.email
    assert "https://billing.example.com/password/" in inbox[0].get_content()
