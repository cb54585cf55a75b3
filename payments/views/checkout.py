"""Leaving for the gateway's checkout, and coming back from it."""

from contextlib import suppress
from typing import Any
from urllib.parse import urlsplit
from uuid import UUID

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from billing_portal.errors import Refusal
from billing_portal.runtime.lanes import turn
from payments.collecting.outcomes import look_up
from payments.collecting.wording import sentence
from payments.gateways.interface import State
from payments.models import UNFINISHED, Attempt, GatewayAccount, Purpose
from tenants.guards.content_policy import policy_with_forms_to
from tenants.isolation.contexts import public_context

_LEVELS = {State.SUCCEEDED: messages.SUCCESS, State.FAILED: messages.ERROR}


def page_with_checkout(
    request: HttpRequest, template: str, context: dict[str, Any], account: GatewayAccount | None
) -> HttpResponse:
    """A browser holds a form's redirect, too, to the policy of the page that has the form."""
    response = render(request, template, {**context, "is_stand_in": bool(account and account.is_stand_in)})
    if account:
        response["Content-Security-Policy"] = policy_with_forms_to(account.gateway.checkout_origin)
    return response


def go_to_checkout(request: HttpRequest, url: str, account: GatewayAccount, **context: Any) -> HttpResponse:
    if urlsplit(url)[:2] == urlsplit(account.gateway.checkout_origin)[:2]:
        return HttpResponse(status=303, headers={"Location": url})
    # The seller has a checkout domain of its own, which the form's policy could not know of.
    return render(request, "payments/leaving.html", {"url": url, **context})


def waiting_for_gateway() -> None:
    turn.step_aside()  # So that a slow gateway holds up no other page.


def report_outcome(request: HttpRequest, attempts: QuerySet[Attempt]) -> None:
    """Says how the checkout ended, without waiting for its event."""
    try:
        attempt = attempts.filter(reference=UUID(request.GET["after"])).first()
    except ValueError:
        return
    if not attempt:
        return
    if attempt.state in UNFINISHED:
        waiting_for_gateway()
        with suppress(Refusal), public_context():
            look_up(attempt)
    outcome = "unknown" if attempt.state in (State.SENDING, State.OPEN) else attempt.state
    name = f"{'saving' if attempt.purpose == Purpose.SAVE_METHOD else 'payment'}_{outcome}"
    text = sentence(name, amount=attempt.amount, currency=attempt.currency)
    messages.add_message(request, _LEVELS.get(State(attempt.state), messages.INFO), text)
