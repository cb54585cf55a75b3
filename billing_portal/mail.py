"""Handing an email to the mail server, and saying in plain words why it would not take it."""

import smtplib
import socket
import ssl
from email.utils import parseaddr

from django.conf import settings
from django.core.mail import EmailMessage

from billing_portal.errors import Refusal

_TOO_LARGE = 552
_MUST_SIGN_IN = 530
_NO_SUCH_MAILBOX = 550
_LONGEST_QUOTE = 200


class MailRefused(Refusal):
    """The server will never take this message as it is."""


class MailTooLarge(MailRefused):
    """It might take the message without its attachments."""


class MailDeferred(Exception):
    """The server asks for this one message again later, as greylisting and rate limits do."""


class MailServerDown(Exception):
    """Unlike a refusal, it is not about one message, so the others wait for the next round too."""


MAIL_FAILURES = (MailRefused, MailDeferred, MailServerDown)


def deliver(message: EmailMessage) -> None:
    """Raises one of `MAIL_FAILURES`, whose text is fit to show an operator."""
    try:
        message.send()
    except smtplib.SMTPRecipientsRefused as error:
        code, reply = min(error.recipients.values(), default=(_NO_SUCH_MAILBOX, b""))
        raise _about_the_message(code, reply, f"the address {', '.join(message.to)}", "Check the address") from error
    except smtplib.SMTPDataError as error:
        raise _about_the_message(error.smtp_code, error.smtp_error, "the message", "Ask its owner why") from error
    except smtplib.SMTPSenderRefused as error:
        # A server that states its size limit is told the size along with the sender, and answers for both.
        if error.smtp_code == _TOO_LARGE:
            raise _too_large(error.smtp_code, error.smtp_error) from error
        # One seller's address must not hold up every other seller's mail.
        if error.smtp_code >= 500 and error.smtp_code != _MUST_SIGN_IN and not _is_from_the_usual_address(message):
            raise MailRefused(
                f"The mail server will not send from {error.sender} ({_quoted(error.smtp_code, error.smtp_error)}). "
                "Have it allow this address, or change the seller's sender address, then send again."
            ) from error
        raise MailServerDown(_about_the_server(error)) from error
    except OSError as error:
        raise MailServerDown(_about_the_server(error)) from error
    except ValueError as error:
        raise MailRefused(f"{', '.join(message.to)} is no address that mail can go to. Correct it.") from error


def _is_from_the_usual_address(message: EmailMessage) -> bool:
    return parseaddr(message.from_email)[1] == parseaddr(settings.DEFAULT_FROM_EMAIL)[1]


def _about_the_message(code: int, reply: bytes | str, what: str, remedy: str) -> Exception:
    if code == _MUST_SIGN_IN:
        return MailServerDown(_wants_sign_in(code, reply))
    if code < 500:
        return MailDeferred(f"The mail server put it off ({_quoted(code, reply)}). It will be tried again.")
    if code == _TOO_LARGE:
        return _too_large(code, reply)
    return MailRefused(f"The mail server refused {what} ({_quoted(code, reply)}). {remedy}, then send again.")


def _too_large(code: int, reply: bytes | str) -> MailTooLarge:
    return MailTooLarge(
        f"The message is too large for the mail server ({_quoted(code, reply)}). Raise its limit, then send again."
    )


def _wants_sign_in(code: int, reply: bytes | str) -> str:
    return (
        f"The mail server wants encryption or a sign-in first ({_quoted(code, reply)}). "
        "Check BILLING_SMTP_SECURITY, BILLING_SMTP_USER and BILLING_SMTP_PASSWORD."
    )


def _about_the_server(error: OSError) -> str:
    server = f"The mail server at {settings.EMAIL_HOST}:{settings.EMAIL_PORT}"
    check_security = "Check BILLING_SMTP_PORT and BILLING_SMTP_SECURITY."
    match error:
        case smtplib.SMTPAuthenticationError(smtp_code=code, smtp_error=reply):
            return (
                f"{server} did not accept the user name and password ({_quoted(code, reply)}). "
                "Check BILLING_SMTP_USER and BILLING_SMTP_PASSWORD."
            )
        case smtplib.SMTPResponseException(smtp_code=code, smtp_error=reply) if code == _MUST_SIGN_IN:
            return _wants_sign_in(code, reply)
        case smtplib.SMTPSenderRefused(smtp_code=code, smtp_error=reply) if code >= 500:
            return f"{server} will not send from {error.sender} ({_quoted(code, reply)}). Check BILLING_FROM_EMAIL."
        case smtplib.SMTPResponseException(smtp_code=code, smtp_error=reply):
            return f"{server} is not taking mail ({_quoted(code, reply)}). It will be tried again."
        case smtplib.SMTPServerDisconnected() | TimeoutError() | ConnectionResetError():
            return f"{server} hung up or did not answer. {check_security}"
        case smtplib.SMTPException():
            return f"{server} does not offer the encryption or sign-in that is set. {check_security}"
        case ssl.SSLCertVerificationError():
            return f"{server} has a certificate that is not trusted ({error.verify_message}). Check BILLING_SMTP_HOST."
        case ssl.SSLError():
            return f"{server} did not agree on encryption. {check_security}"
        case socket.gaierror():
            return f"No mail server is named {settings.EMAIL_HOST}. Check BILLING_SMTP_HOST."
    return f"{server} cannot be reached. Check that it is running, and BILLING_SMTP_HOST and BILLING_SMTP_PORT."


def _quoted(code: int, reply: bytes | str) -> str:
    text = reply.decode(errors="replace") if isinstance(reply, bytes) else reply
    return " ".join(f"{code} {text}".replace("\0", "").split())[:_LONGEST_QUOTE]
