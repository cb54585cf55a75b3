"""The pages that list, change and forget remembered column mappings."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from billing_portal.ui.forms import posted
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from cdrs.intake.files.mappings import change_mapping, columns_by_field, labelled_columns
from cdrs.intake.forms.mappings import MappingTextForm
from cdrs.intake.uploads.questions import QuestionsForm
from cdrs.models import ColumnMapping
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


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
    return form_page(
        request,
        form,
        lambda: change_mapping(mapping, form.answers()["columns"]),
        done="Later files with these headers are read this way.",
        title="Change a column mapping",
        intro="Calls that are already stored stay as they were read. To correct those, undo their import.",
        **_way_back(),
    )


@requires(Can.MANAGE_INTAKE)
def forget(request: HttpRequest, pk: int) -> HttpResponse:
    mapping = viewer_of(request).get_or_404(ColumnMapping, pk=pk)
    return confirm_page(
        request,
        mapping.delete,
        done="The mapping is forgotten.",
        title="Forget this mapping?",
        message="The next file with these headers asks again. A command or program that sends one must then name "
        "its columns. Stored calls stay as they are.",
        facts=labelled_columns(mapping.columns),
        submit_label="Forget mapping",
        **_way_back(),
    )


def _way_back() -> dict[str, Any]:
    url = reverse("intake:mappings")
    return {"back": url, "breadcrumbs": [("Imports", reverse("intake:imports")), ("Column mappings", url)]}
