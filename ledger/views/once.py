"""What a page says when its form has booked something, or had already."""

from collections.abc import Callable

from django.contrib import messages
from django.forms import BaseForm
from django.http import HttpRequest

from billing_portal.errors import Conflict
from billing_portal.ui.forms import refusals_on

_REPEAT = "That had already been booked, so nothing was done this time."
_CONFLICT = "That form had already booked an entry, so nothing was done this time. Check the statement, and start anew."


def book_once(request: HttpRequest, form: BaseForm, book: Callable[..., str | None]) -> bool:
    """Whether the form is done with. `book` takes its values, and says what it did, or None for a repeat."""
    if form.is_valid():
        with refusals_on(form):
            try:
                done = book(**form.cleaned_data)
            except Conflict:
                messages.warning(request, _CONFLICT)
            else:
                messages.add_message(request, messages.SUCCESS if done else messages.WARNING, done or _REPEAT)
            return True
    return False
