"""The form and confirmation pages that rates, decks and suppliers have in common."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from billing_portal.errors import Refusal
from billing_portal.ui.forms import refusals_on
from rating.models import Deck, Owner


def owner_url(owner: Owner) -> str:
    if isinstance(owner, Deck):
        return reverse("rating:deck", args=[owner.pk])
    return f"{reverse('rating:rates')}?tenant={owner.pk}"


def owner_crumbs(owner: Owner) -> list[tuple[str, str]]:
    top = ("Decks", reverse("rating:decks")) if isinstance(owner, Deck) else ("Tenant rates", reverse("rating:rates"))
    return [top, (owner.name, owner_url(owner))]


def form_page(
    request: HttpRequest, form: forms.BaseForm, act: Callable[[], str], title: str, cancel_url: str, **context: Any
) -> HttpResponse:
    """`act` runs once the form is valid, and says where to go next."""
    if form.is_valid():
        with refusals_on(form):
            return redirect(act())
    template = context.pop("template", "components/form_page.html")
    return render(request, template, {"title": title, "form": form, "cancel_url": cancel_url, **context})


def saving_page(request: HttpRequest, form: forms.ModelForm, title: str, back: str, **context: Any) -> HttpResponse:
    def save() -> str:
        messages.success(request, f"Saved {form.save()}.")
        return back

    return form_page(request, form, save, title, back, **context)


def deleting_page(
    request: HttpRequest, name: object, delete: Callable[[], object], message: str, back: str, then: str | None = None
) -> HttpResponse:
    if request.method == "POST":
        try:
            delete()
        except Refusal as refusal:
            messages.error(request, refusal.message)
            return redirect(back)
        messages.success(request, f"Deleted {name}.")
        return redirect(then or back)
    context = {"title": f"Delete {name}?", "message": message, "submit_label": "Delete", "danger": True}
    return render(request, "components/confirm_page.html", context | {"cancel_url": back})
