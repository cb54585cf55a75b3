"""The two shapes that this app's pages for changing things share."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from billing_portal.ui.forms import posted, refusals_on


def edit_page(
    request: HttpRequest,
    form: forms.BaseForm,
    save: Callable[[], object],
    *,
    done: str,
    back: str,
    template: str = "components/form_page.html",
    **context: Any,
) -> HttpResponse:
    if form.is_valid():
        with refusals_on(form):
            save()
            messages.success(request, done)
            return redirect(back)
    return render(request, template, {"form": form, "cancel_url": back, **context})


def confirm_page(request: HttpRequest, act: Callable[[], object], **options: Any) -> HttpResponse:
    form = forms.Form(posted(request))
    return edit_page(request, form, act, template="components/confirm_page.html", danger=True, **options)
