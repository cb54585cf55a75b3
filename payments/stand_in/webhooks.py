"""Sending an event as Stripe does."""

import hmac
import json
import time
from http.client import HTTPConnection, HTTPException
from urllib.parse import urlsplit

from billing_portal.runtime.variables import is_loopback
from payments.stand_in.account import Object
from payments.stand_in.api import public


def signed(event: Object, secret: str, at: float | None = None) -> tuple[bytes, str]:
    """The body, and its Stripe-Signature header."""
    body, moment = json.dumps(public(event)).encode(), int(time.time() if at is None else at)
    return body, f"t={moment},v1={hmac.new(secret.encode(), b'%d.%b' % (moment, body), 'sha256').hexdigest()}"


def post_event(event: Object, url: str, secret: str) -> int | None:
    """The answer's status, if there was one."""
    if not is_loopback(url):
        raise ValueError(f"The stand-in sends events to loopback only, not to {url}.")
    body, signature = signed(event, secret)
    connection = HTTPConnection(urlsplit(url).netloc, timeout=10)
    try:
        headers = {"Content-Type": "application/json", "Stripe-Signature": signature}
        connection.request("POST", urlsplit(url).path, body, headers)
        return connection.getresponse().status
    except (OSError, HTTPException):
        return None
    finally:
        connection.close()
