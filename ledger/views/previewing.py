"""A form that shows what it would book, and books it when it is sent again unchanged."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from billing_portal.ui.formats import money
from billing_portal.ui.pages import form_page
from ledger.catalogue.effects import Booked, try_out
from ledger.posting.booking import digest_of
from tenants.models import Tenant

TEMPLATE = "ledger/previewing_form.html"


def terms_page_context(tenant: Tenant) -> dict[str, Any]:
    back = reverse("ledger:terms", args=[tenant.pk])
    return {"tenant": tenant, "breadcrumbs": [("Balances", reverse("ledger:accounts")), (tenant.name, back)]}


def previewing_page(
    request: HttpRequest,
    tenant: Tenant,
    form: forms.BaseForm,
    act: Callable[[], object],
    *,
    done: str,
    asks: bool = True,
    **context: Any,
) -> HttpResponse:
    """What books nothing now is done at once. It leads back to the tenant's terms."""
    back, context = reverse("ledger:terms", args=[tenant.pk]), terms_page_context(tenant) | context

    def answer_to(lines: list[Booked]) -> str:
        return digest_of(*lines, *form.cleaned_data.items())

    def act_or_ask() -> HttpResponse | None:
        effect = try_out(
            tenant, act, lambda lines: not (asks and lines) or request.POST.get("confirmed") == answer_to(lines)
        )
        if effect.is_kept:
            return None
        amount = money(abs(effect.total), tenant.currency)
        label = f"{context['submit_label']} and {'give back' if effect.total < 0 else 'charge'} {amount}"
        asked = {"effect": effect, "answer": answer_to(effect.lines), "submit_label": label}
        return render(request, TEMPLATE, {**context, "form": form, "cancel_url": back, **asked})

    return form_page(request, form, act_or_ask, back=back, done=done, template=TEMPLATE, **context)
