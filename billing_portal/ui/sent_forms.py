"""Keeps Back and Reload from doing a form's work twice, or from saying that they did. See docs/maintainers/pages.md."""

import hashlib
import hmac
import time
import zlib
from base64 import b64decode, b64encode
from collections.abc import Callable
from typing import Any
from uuid import uuid4

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase, HttpResponseRedirect
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers

SECRET_KEPT_SECONDS = 600

_FORMS_KEPT = 50
_SENT, _SECRET_PAGE = "sent_forms", "secret_page"
_KEY, _TOKEN, _CSRF = "idempotency_key", "form_token", "csrfmiddlewaretoken"
_SAME = "You had already sent that form, so nothing was done this time. To do it again, open the form anew."
_CHANGED = (
    "That form had already booked an entry or already added an item, so nothing was done this time. "
    "For another, fill in this new form."
)


def render_secret(request: HttpRequest, template: str, context: dict[str, Any]) -> HttpResponse:
    """For the page that shows a new key, password or link: a reload shows it again, and makes no other."""
    response = render(request, template, context)
    response.shows_secret = True  # type: ignore[attr-defined]
    return response


class SentForm:
    """One posted form, known by the random values that its page was given."""

    def __init__(self, request: HttpRequest) -> None:
        self.request = request
        posted = request.POST
        # Back may fetch a form anew, and then only its key is put back.
        random_fields = [_KEY] if posted.get(_KEY) else [_TOKEN, _CSRF]
        self._secret = "\n".join([request.path, *(posted.get(name, "") for name in random_fields)]).encode()
        fields = [field for field in posted.lists() if field[0] not in (_KEY, _TOKEN, _CSRF)]
        self.content = hmac.new(self._secret, repr(fields).encode(), "sha256").hexdigest()[:32]
        self.has_identity = bool(posted.get(_KEY) or posted.get(_TOKEN))
        # A key books once whatever else is sent with it. Any other form may be changed and sent again.
        self.name = hashlib.sha256(self._secret).hexdigest()[:32] if posted.get(_KEY) else self.content

    def earlier_answer(self) -> HttpResponse | None:
        session = self.request.session
        secret_page = session.get(_SECRET_PAGE)
        if secret_page and secret_page["form"] == self.content and time.time() < secret_page["until"]:
            sealed = b64decode(secret_page["sealed"])
            return HttpResponse(zlib.decompress(self._mask(sealed, secret_page["nonce"])))
        for name, content, result_url in session.get(_SENT, ()):
            if name == self.name:
                is_same = content == self.content
                messages.warning(self.request, _SAME if is_same else _CHANGED)
                return HttpResponseRedirect(result_url if is_same else self.request.get_full_path())
        return None

    def remember(self, response: HttpResponseBase) -> None:
        session = self.request.session
        if isinstance(response, HttpResponse) and getattr(response, "shows_secret", False):
            nonce, result_url = uuid4().hex, "/"
            session[_SECRET_PAGE] = {
                "form": self.content,
                "until": time.time() + SECRET_KEPT_SECONDS,
                "nonce": nonce,
                "sealed": b64encode(self._mask(zlib.compress(response.content), nonce)).decode(),
            }
        elif isinstance(response, HttpResponseRedirect) and self.has_identity and not self._was_refused():
            result_url = response.url
        else:
            return
        session[_SENT] = [*session.get(_SENT, ())[1 - _FORMS_KEPT :], (self.name, self.content, result_url)]

    def _was_refused(self) -> bool:
        queued = getattr(messages.get_messages(self.request), "_queued_messages", ())
        return any(message.level == messages.ERROR for message in queued)

    def _mask(self, data: bytes, nonce: str) -> bytes:
        """Only the browser has the form's random values, so what the session stores gives no secret away."""
        stream = hashlib.shake_256(nonce.encode() + self._secret).digest(len(data))
        return (int.from_bytes(data) ^ int.from_bytes(stream)).to_bytes(len(data))


class SentFormsMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        response = self.get_response(request)
        if (form := getattr(request, "sent_form", None)) and request.user.is_authenticated:
            form.remember(response)
        return response

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], args: Any, kwargs: Any
    ) -> HttpResponse | None:
        # The APIs have their own keys, and a file that comes twice is told by its content.
        is_page_form = request.method == "POST" and not getattr(view, "csrf_exempt", False) and not request.FILES
        if not (is_page_form and request.user.is_authenticated):
            return None
        if not any(request.POST.get(name) for name in (_KEY, _TOKEN, _CSRF)):
            return None
        form = SentForm(request)
        if answer := form.earlier_answer():
            add_never_cache_headers(answer)
            return answer
        request.sent_form = form  # type: ignore[attr-defined]
        return None
