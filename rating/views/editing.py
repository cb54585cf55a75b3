"""The form and confirmation pages that rates, decks and suppliers have in common."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from billing_portal.ui import pages
from billing_portal.ui.forms import refusals_as_messages
from rating.models import Deck, Owner


def owner_url(owner: Owner) -> str:
    if isinstance(owner, Deck):
        return reverse("rating:deck", args=[owner.pk])
    return f"{reverse('rating:rates')}?tenant={owner.pk}"


def owner_crumbs(owner: Owner) -> list[tuple[str, str]]:
    top = ("Decks", reverse("rating:decks")) if isinstance(owner, Deck) else ("Tenant rates", reverse("rating:rates"))
    return [top, (owner.name, owner_url(owner))]


def saving_page(
    request: HttpRequest, form: forms.ModelForm, title: str, back: str | tuple[str, str], **context: Any
) -> HttpResponse:
    return pages.form_page(request, form, form.save, back=back, done="Saved {}.".format, title=title, **context)


def deleting_page(
    request: HttpRequest, name: object, delete: Callable[[], object], message: str, back: str, then: str | None = None
) -> HttpResponse:
    def delete_or_go_back() -> HttpResponse | None:
        with refusals_as_messages(request):
            delete()
            return None
        return redirect(back)

    page = {"title": f"Delete {name}?", "message": message, "submit_label": "Delete"}
    return pages.confirm_page(request, delete_or_go_back, back=back, then=then or back, done=f"Deleted {name}.", **page)
