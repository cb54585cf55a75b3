import os
import subprocess
import sys

import pytest
from django.core.mail import EmailMessage

from billing_portal.mail import MailRefused, MailServerDown, deliver
from testbed.certificates import loopback_certificate
from testbed.processes import free_port
from tests.mail_server import PASSWORD, USER, mail_server, secured, send_to

pytestmark = pytest.mark.filterwarnings("ignore:Requiring AUTH", "ignore:Session.login_data")

SEND_ONE = """
from django.core.mail import EmailMessage
from billing_portal.mail import deliver
deliver(EmailMessage("Hello", "Text", to=["ada@example.com"]))
"""


@pytest.fixture(scope="module")
def certificate(tmp_path_factory):
    return loopback_certificate(tmp_path_factory.mktemp("mail"))


def hello():
    return EmailMessage("Hello", "Text", to=["ada@example.com"])


@pytest.mark.parametrize("security", ["starttls", "tls"])
def test_the_variables_send_mail_encrypted_and_signed_in(settings, certificate, security, tmp_path):
    with mail_server(settings, **secured(security, *certificate)) as inbox:
        variables = {
            "DJANGO_SETTINGS_MODULE": "billing_portal.settings",
            "BILLING_DATA_DIR": str(tmp_path),
            "BILLING_SMTP_HOST": "127.0.0.1",
            "BILLING_SMTP_PORT": str(settings.EMAIL_PORT),
            "BILLING_SMTP_SECURITY": security,
            "BILLING_SMTP_USER": USER,
            "BILLING_SMTP_PASSWORD": PASSWORD,
            "SSL_CERT_FILE": str(certificate[0]),
        }
        subprocess.run([sys.executable, "-c", SEND_ONE], env=os.environ | variables, check=True)
    assert ([mail["To"] for mail in inbox], inbox.were_encrypted) == (["ada@example.com"], [True])


@pytest.mark.parametrize(
    ("offered", "used", "password", "is_trusted", "words"),
    [
        ("starttls", "starttls", "wrong", True, "did not accept the user name and password"),
        ("tls", "tls", "wrong", True, "did not accept the user name and password"),
        ("starttls", "starttls", "", True, "wants encryption or a sign-in first"),
        ("starttls", "none", "", True, "wants encryption or a sign-in first"),
        ("starttls", "starttls", PASSWORD, False, "certificate that is not trusted"),
        ("tls", "tls", PASSWORD, False, "certificate that is not trusted"),
        ("starttls", "tls", PASSWORD, True, "did not agree on encryption"),
        ("none", "starttls", PASSWORD, True, "does not offer the encryption"),
    ],
)
def test_a_wrong_setting_is_named_and_nothing_is_sent(
    settings, certificate, monkeypatch, offered, used, password, is_trusted, words
):
    settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = USER, password
    if is_trusted:
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate[0]))
    options = {} if offered == "none" else secured(offered, *certificate)
    with mail_server(settings, used, **options) as inbox, pytest.raises(MailServerDown, match=f"{words}.*BILLING_SMTP"):
        deliver(hello())
    assert inbox == []


def test_a_server_that_is_not_running_is_named(settings):
    send_to(settings, port := free_port())
    with pytest.raises(MailServerDown, match=f"^The mail server at 127.0.0.1:{port} cannot be reached"):
        deliver(hello())


def test_a_refusal_quotes_the_server(settings):
    with mail_server(settings) as inbox, pytest.raises(MailRefused) as refusal:
        inbox.objections.append("550 No such user")
        deliver(hello())
    assert refusal.value.message == (
        "The mail server refused the address ada@example.com (550 No such user). Check the address, then send again."
    )
