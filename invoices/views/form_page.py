"""The page around one of the invoice forms."""

from typing import Any

from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render


def form_page(request: HttpRequest, title: str, form: BaseForm, back: tuple[str, str], **context: Any) -> HttpResponse:
    context |= {"title": title, "form": form, "breadcrumbs": [back], "cancel_url": back[1]}
    template = (
        "ledger/money_form.html" if {"label_with_amount", "message"} & set(context) else "components/form_page.html"
    )
    return render(request, template, context)
