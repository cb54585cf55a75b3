"""Saving the prices that were edited in the admin's list of rates."""

from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import BadRequest
from django.db import transaction
from django.http import HttpRequest

from billing_portal.api.fields import MAX_ID
from billing_portal.ui.edits import EditsOnlyForm
from rating.models import Rate


def save_edited_rows(rates: admin.ModelAdmin, request: HttpRequest) -> None:
    """Each row by itself, with faults as messages.

    Django would show the list again with the posted rows beside whichever rates are on the page by then.
    """
    form_class: Any = rates.get_changelist_form(request, fields=rates.list_editable)
    saved = changed_by_others = 0
    for prefix, pk in _posted_rows(request):
        with transaction.atomic():
            rate = Rate.objects.select_for_update(no_key=True).filter(pk=pk).first()
            if rate is None:
                messages.warning(request, f"Rate {pk} was deleted after you opened the list.")
                continue
            form = form_class(request.POST, instance=rate, prefix=prefix)
            if not form.has_changed():
                changed_by_others += form.is_stale
            elif form.is_valid():
                rates.save_model(request, form.save(commit=False), form, change=True)
                rates.log_change(request, rate, rates.construct_change_message(request, form, None))
                saved += 1
            else:
                messages.error(request, f"{rate} was not saved. {_faults_of(form)}")
    if saved:
        messages.success(request, f"{saved} {'rate was' if saved == 1 else 'rates were'} changed successfully.")
    if changed_by_others:
        rows = "1 other row" if changed_by_others == 1 else f"{changed_by_others} other rows"
        messages.warning(request, f"Someone changed {rows} after you opened the list. Their changes were kept.")


def _posted_rows(request: HttpRequest) -> list[tuple[str, int]]:
    ids = {name.removesuffix("-id"): request.POST[name] for name in request.POST if name.endswith("-id")}
    if not all(pk.isdecimal() and len(pk) < len(str(MAX_ID)) for pk in map(str, ids.values())):
        raise BadRequest("A row of the list has no id.")
    return [(prefix, int(str(pk))) for prefix, pk in ids.items()]


def _faults_of(form: EditsOnlyForm) -> str:
    by_field = (f"{field.label}: {error}" for field in form for error in field.errors)
    return " ".join([*map(str, form.non_field_errors()), *by_field])
