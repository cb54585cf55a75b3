"""Asking before a form does what is seldom meant. It is tried first, so the question shows the real effect."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from django.db import transaction
from django.http import HttpRequest

from billing_portal.ui.formats import money
from ledger.catalogue.backlog import Service, backlog_of, latest_entry_id
from ledger.posting.booking import digest_of
from tenants.models import Tenant

Started = TypeVar("Started", bound=Service)


def start_or_ask(
    request: HttpRequest, tenant: Tenant, start: Callable[[], Started], doubts: Sequence[str] = ()
) -> tuple[Started | None, dict[str, Any]]:
    """The service that was started, or else None and the context with which `ledger/asking_form.html` asks."""
    with transaction.atomic():
        before = latest_entry_id(tenant)
        service = start()
        backlog = backlog_of(service, before)
        questions = [*doubts, *([backlog.text] if backlog else [])]
        # The answer holds for these questions alone, so a form that is changed to something as odd asks again.
        answer = digest_of(*questions)
        if not questions or request.POST.get("confirmed") == answer:
            return service, {}
        transaction.set_rollback(True)
    label = f"Charge {money(backlog.amount, tenant.currency)} now" if backlog else "Use it anyway"
    return None, {"questions": questions, "answer": answer, "submit_label": label}
