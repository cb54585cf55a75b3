"""What the invoice pages' forms and buttons answer with."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.contrib import messages
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from billing_portal.errors import Refusal


def form_page(request: HttpRequest, title: str, form: BaseForm, back: tuple[str, str], **context: Any) -> HttpResponse:
    context |= {"title": title, "form": form, "breadcrumbs": [back], "cancel_url": back[1]}
    template = "ledger/money_form.html" if "label_with_amount" in context else "components/form_page.html"
    return render(request, template, context)


@contextmanager
def refusals_as_messages(request: HttpRequest) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        messages.error(request, refusal.message)
