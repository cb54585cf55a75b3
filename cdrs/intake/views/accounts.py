from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from billing_portal.reach import limit_choices
from billing_portal.ui.forms import refusals_on
from cdrs.intake.accounts.files import COLUMN_GROUPS
from cdrs.intake.accounts.uploads import import_upload
from cdrs.intake.forms.accounts import AccountsForm
from tenants.access import requires
from tenants.capabilities import Can


@requires(Can.MANAGE_INTAKE)
def import_accounts(request: HttpRequest) -> HttpResponse:
    form = AccountsForm(request.POST, request.FILES) if request.method == "POST" else AccountsForm()
    limit_choices(request, form)
    report = None
    if form.is_valid():
        previewed = form.cleaned_data["previewed"] or None
        options = {name: form.cleaned_data[name] for name in ("source", "decimal_mark", "date_order")}
        with refusals_on(form):
            report = import_upload(form.content, form.name, dry_run=not previewed, previewed=previewed, **options)
        if report and previewed and not report.refused:
            messages.success(request, " ".join([f"Loaded {form.name}.", *report.sentences()]))
            for problem in report.overtaken:
                messages.warning(request, f"Line {problem['line']}: {problem['reason']}")
            return redirect("tenants:list")
    return render(request, "intake/import_accounts.html", {"form": form, "report": report, "columns": COLUMN_GROUPS})
