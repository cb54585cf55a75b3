"""A real mail server on loopback, and the settings that send to it."""

import email.policy
import ssl
from contextlib import contextmanager

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from testbed.processes import free_port

USER, PASSWORD = "billing", "a mail password"


class Inbox(list):
    """It first gives the answers in `objections`, and then takes everything."""

    def __init__(self):
        self.objections = []
        self.were_encrypted = []

    async def handle_RCPT(self, server, session, envelope, address, options):
        if self.objections:
            return self.objections.pop(0)
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        self.were_encrypted.append(server.transport.get_extra_info("ssl_object") is not None)
        return "250 OK"


def send_to(settings, port, security="none"):
    settings.EMAIL_IS_CONFIGURED, settings.EMAIL_BACKEND = True, "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", port
    settings.EMAIL_USE_TLS, settings.EMAIL_USE_SSL = security == "starttls", security == "tls"


@contextmanager
def mail_server(settings, security="none", **options):
    server = Controller(Inbox(), hostname="127.0.0.1", port=free_port(), ready_timeout=30, **options)
    send_to(settings, server.port, security)
    server.start()
    try:
        yield server.handler
    finally:
        server.stop()


def secured(security, certificate, key):
    """Options for a server that takes mail only encrypted, and from one user."""
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    context.load_cert_chain(certificate, key)

    def check(server, session, envelope, mechanism, given):
        return AuthResult(success=(given.login, given.password) == (USER.encode(), PASSWORD.encode()), handled=False)

    # aiosmtpd counts only STARTTLS as encryption.
    tls = {"ssl_context": context, "auth_require_tls": False}
    encryption = tls if security == "tls" else {"tls_context": context, "require_starttls": True}
    return {"authenticator": check, "auth_required": True, **encryption}
