"""The pages of statements: upload, look at the effect, import, undo."""

from datetime import timedelta
from io import BytesIO
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers
from billing_portal.reach import operating
from billing_portal.tables.limits import MEGABYTE
from billing_portal.ui.formats import money
from billing_portal.ui.forms import posted
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from cdrs.intake.uploads.questions import what_is_asked
from payments.models import BankLine, LineState, StatementImport, StatementUpload
from payments.statements.filters import BankLineFilters
from payments.statements.forms import StatementQuestionsForm, UploadForm
from payments.statements.importing import OPEN_STATES, Outcome, import_statement
from payments.statements.reading.columns import labelled
from payments.statements.reading.files import ASK, LARGEST_FILE_BYTES
from payments.statements.undoing import lines_that_stay, totals_to_reverse, undo_import
from tenants.access import requires
from tenants.capabilities import Can
from tenants.sellers import chosen_seller, seller_url
from tenants.viewer import viewer_of

_PREVIEWED_LINES = 200
_UPLOADS_ARE_KEPT = timedelta(days=1)


def back_to_list(seller_id: int) -> tuple[str, str]:
    return "Bank statements", seller_url("payments:statements", seller_id)


@requires(Can.READ_RECEIVABLES)
def statements(request: HttpRequest) -> HttpResponse:
    viewer, seller = viewer_of(request), chosen_seller(request)
    context = {
        "page": paginate(request, viewer.rows(StatementImport.objects.with_counts()).filter(seller=seller), "-id"),
        "waiting": viewer.rows(BankLine).filter(seller=seller, state__in=OPEN_STATES).count(),
        "upload_url": seller_url("payments:upload-statement", seller.pk),
        "queue_url": seller_url("payments:bank-queue", seller.pk),
        "seller": seller,
    }
    return render(request, "statements/list.html", context)


@requires(Can.MOVE_MONEY)
def upload(request: HttpRequest) -> HttpResponse:
    seller, form = chosen_seller(request), UploadForm(posted(request), request.FILES or None)

    def keep() -> StatementUpload:
        seller.statement_uploads.filter(created_at__lt=timezone.now() - _UPLOADS_ARE_KEPT).delete()
        file = form.cleaned_data["file"]
        return seller.statement_uploads.create(name=file.name, content=file.read())

    return form_page(
        request,
        form,
        keep,
        back=back_to_list(seller.pk),
        then=lambda kept: reverse("payments:preview-statement", args=[kept.pk]),
        title="Import a bank statement",
        intro=f"Of an account of {seller}. You will see what it does before anything is booked.",
        submit_label="Show what it does",
    )


upload.max_body_bytes = LARGEST_FILE_BYTES + MEGABYTE  # type: ignore[attr-defined]


@requires(Can.MOVE_MONEY)
def preview(request: HttpRequest, pk: int) -> HttpResponse:
    kept, action = viewer_of(request).get_or_404(StatementUpload, pk=pk), request.POST.get("action")
    if action == "ask":
        return _answered(kept, {"columns": ASK})
    context: dict[str, Any] = {"upload": kept, "back": back_to_list(kept.seller_id)}
    try:
        outcome = _read(kept, dry_run=action != "import")
    except NeedsAnswers as needs:
        context["form"] = form = StatementQuestionsForm(what_is_asked(needs), None if action else posted(request))
        if form.is_valid():
            return _answered(kept, kept.answers | form.answers())
    except Refusal as refusal:
        context |= {"problem": refusal.message, "upload_url": seller_url("payments:upload-statement", kept.seller_id)}
    else:
        if outcome.statement:
            messages.success(request, f"Imported: {outcome.summary}.")
            return redirect(outcome.statement)
        order = [LineState.MATCHED, LineState.WAITING, LineState.IGNORED, LineState.OUTGOING, LineState.DUPLICATE]
        lines = sorted(outcome.lines, key=lambda line: order.index(LineState(line.state)))[:_PREVIEWED_LINES]
        context |= {"outcome": outcome, "lines": lines, "booked": _booked(outcome)}
        context["columns"] = [each for mapping in outcome.columns for each in labelled(mapping)]
    return render(request, "statements/preview.html", context)


def _read(kept: StatementUpload, *, dry_run: bool) -> Outcome:
    with operating():
        file = BytesIO(kept.content)
        return import_statement(kept.seller, file, kept.name, kept.answers, dry_run=dry_run, may_queue=True)


def _answered(kept: StatementUpload, answers: dict[str, str]) -> HttpResponse:
    kept.answers = answers
    with operating():
        kept.save(update_fields=["answers"])
    return redirect("payments:preview-statement", kept.pk)


def _booked(outcome: Outcome) -> str:
    matched = [line for line in outcome.lines if line.state == LineState.MATCHED]
    currencies = sorted({line.currency for line in matched})
    return " and ".join(
        money(sum(line.amount for line in matched if line.currency == each), each) for each in currencies
    )


@requires(Can.READ_RECEIVABLES)
def statement(request: HttpRequest, pk: int) -> HttpResponse:
    shown = viewer_of(request).get_or_404(StatementImport.objects.with_counts(), pk=pk)
    filters = BankLineFilters(request.GET)
    context = {
        "statement": shown,
        "filters": filters,
        "page": paginate(request, filters.narrow(shown.lines.all()), "id"),
        "back": back_to_list(shown.seller_id),
        "queue_url": seller_url("payments:bank-queue", shown.seller_id),
    }
    return render(request, "statements/detail.html", context)


@requires(Can.MOVE_MONEY)
def undo(request: HttpRequest, pk: int) -> HttpResponse:
    shown = viewer_of(request).get_or_404(StatementImport, pk=pk)
    totals = totals_to_reverse(shown)
    facts = [(f"Reversed in {code}", f"{money(total, code)} (lines: {count:,})") for code, count, total in totals]
    if staying := lines_that_stay(shown).count():
        facts.append(("Lines that stay, as another statement has them too", f"{staying:,}"))
    return confirm_page(
        request,
        lambda: undo_import(shown, may_queue=True),
        back=(shown.name, shown.get_absolute_url()),
        done=lambda is_done: "The import is undone." if is_done else "The import is being undone.",
        title="Undo this import?",
        message="What it booked is reversed, and its lines leave the queue. You can import the file again.",
        facts=facts,
        submit_label="Undo the import",
    )
