"""The page around a form: it shows the form, runs one operation once that is valid, and says what was done."""

from collections.abc import Callable
from typing import Any, TypeVar

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from billing_portal.reach import limit_choices
from billing_portal.ui.forms import posted, refusals_on

Result = TypeVar("Result")


def form_page(
    request: HttpRequest,
    form: forms.BaseForm,
    act: Callable[[], Result] | None = None,
    *,
    back: str | tuple[str, str],
    done: str | Callable[[Result], str] = "",
    then: str | Callable[[Result], str] = "",
    template: str = "components/form_page.html",
    **context: Any,
) -> HttpResponse:
    """`back` is where Cancel leads, and where success does without `then`. A refusal from `act` shows on the form.

    With a label, as (label, address), `back` is the breadcrumb too.
    `done` and `then` may be functions of what `act` returns. If that is a response, it is the answer.
    The template takes `title`, `intro`, `submit_label`, `danger` and `breadcrumbs`.
    """
    if isinstance(back, tuple):
        context, back = {"breadcrumbs": [back], **context}, back[1]
    limit_choices(request, form)
    if act and form.is_valid():
        with refusals_on(form):
            result = act()
            if isinstance(result, HttpResponse):
                return result
            if said := done(result) if callable(done) else done:
                messages.success(request, said)
            return redirect(then(result) if callable(then) else then or back)
    return render(request, template, {"form": form, "cancel_url": back, **context})


def confirm_page(request: HttpRequest, act: Callable[[], Any], **options: Any) -> HttpResponse:
    """A form page with no fields, which shows `message` and any `facts`."""
    options = {"template": "components/confirm_page.html", "danger": True, **options}
    return form_page(request, forms.Form(posted(request)), act, **options)
