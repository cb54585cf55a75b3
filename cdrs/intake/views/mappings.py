"""The pages that list, change and forget remembered column mappings."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from billing_portal.ui.forms import posted, refusals_on
from billing_portal.ui.paging import paginate
from cdrs.intake.mappings import change_mapping, columns_by_field, labelled_columns
from cdrs.intake.questions import QuestionsForm
from cdrs.models import ColumnMapping
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


class MappingTextForm(forms.Form):
    """For a mapping whose headers are not known."""

    columns = forms.CharField(max_length=2000, help_text="Like start=Date,destination=To,duration=Secs.")

    def answers(self) -> dict[str, str]:
        return self.cleaned_data


@requires(Can.READ_INTAKE)
def mapping_list(request: HttpRequest) -> HttpResponse:
    page = paginate(request, viewer_of(request).rows(ColumnMapping), "-id")
    rows = [(mapping, labelled_columns(mapping.columns)) for mapping in page]
    return render(request, "intake/mappings.html", {"page": page, "rows": rows})


@requires(Can.MANAGE_INTAKE)
def change(request: HttpRequest, pk: int) -> HttpResponse:
    mapping = viewer_of(request).get_or_404(ColumnMapping, pk=pk)
    form: QuestionsForm | MappingTextForm = MappingTextForm(posted(request), initial={"columns": mapping.columns})
    if mapping.headers:
        asked = {"columns": mapping.headers, "proposal": columns_by_field(mapping.columns)}
        form = QuestionsForm(asked, posted(request))
    if form.is_valid():
        with refusals_on(form):
            change_mapping(mapping, form.answers()["columns"])
            messages.success(request, "Later files with these headers are read this way.")
            return redirect("intake:mappings")
    intro = "Calls that are already stored stay as they were read. To correct those, undo their import."
    context = {"title": "Change a column mapping", "intro": intro, "form": form, **_way_back()}
    return render(request, "components/form_page.html", context)


@requires(Can.MANAGE_INTAKE)
def forget(request: HttpRequest, pk: int) -> HttpResponse:
    mapping = viewer_of(request).get_or_404(ColumnMapping, pk=pk)
    if request.method == "POST":
        mapping.delete()
        messages.success(request, "The mapping is forgotten.")
        return redirect("intake:mappings")
    context = {
        "title": "Forget this mapping?",
        "message": "The next file with these headers asks again. A command or program that sends one must then name "
        "its columns. Stored calls stay as they are.",
        "facts": labelled_columns(mapping.columns),
        "submit_label": "Forget mapping",
        "danger": True,
    }
    return render(request, "components/confirm_page.html", context | _way_back())


def _way_back() -> dict[str, object]:
    url = reverse("intake:mappings")
    return {"cancel_url": url, "breadcrumbs": [("Imports", reverse("intake:imports")), ("Column mappings", url)]}
