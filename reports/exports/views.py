from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_POST

from billing_portal.errors import Refusal
from billing_portal.languages import ENGLISH, say, speaking
from billing_portal.tables.downloads import CONTENT_TYPES, table_file
from reports.exports import files
from reports.models.exports import KEPT_FOR, Export, ExportStatus
from reports.rollups.upkeep import catch_up_for_page
from tenants.access import requires
from tenants.capabilities import Can
from tenants.chosen_zone import use_chosen_zone
from tenants.contributions import LISTS
from tenants.guards.downloads import counts_as_download
from tenants.viewer import viewer_of


@requires(Can.READ_PORTAL)
def export_list(request: HttpRequest) -> HttpResponse:
    exports = Export.objects.made_by(viewer_of(request)).order_by("-id")
    context = {
        "rows": [(export, LISTS[export.list_name].title) for export in exports],
        "is_working": any(export.is_unfinished for export in exports),
        "days_kept": KEPT_FOR.days,
        "most_rows": files.MOST_ROWS_AT_ONCE,
    }
    return render(request, "exports/list.html", context)


@never_cache
@requires(Can.READ_PORTAL, writes=Can.SELF_SERVICE)
@counts_as_download
def export(request: HttpRequest, list_name: str, file_format: str) -> HttpResponseBase:
    """The query string is that of the list's own page. A GET stores nothing, so a large export asks first."""
    viewer, query = viewer_of(request), request.GET.dict()
    if list_name not in LISTS or file_format not in CONTENT_TYPES:
        raise Http404
    listed = LISTS[list_name]
    if not listed.is_open_to(viewer):
        raise PermissionDenied("Your role does not allow this. Ask an operator admin.")
    context = {"title": listed.title}
    use_chosen_zone(request)
    try:
        is_behind = listed.reads_rollups and not catch_up_for_page()
        with speaking(ENGLISH):
            sheet = listed.sheet(viewer, query)
        if request.method == "POST":
            files.queue_export(viewer, list_name, query, file_format)
            return redirect("exports:list")
        if is_behind or files.is_large(sheet):
            return render(request, "exports/large.html", context)
        with speaking(ENGLISH):
            file = table_file(sheet.header, sheet.rows, listed.title, file_format)
        return files.as_attachment(file, list_name, timezone.now(), file_format)
    except Refusal as refusal:
        return render(request, "exports/large.html", {**context, "problem": refusal.message}, status=422)


@never_cache
@requires(Can.READ_PORTAL)
@require_GET
def download(request: HttpRequest, pk: int) -> HttpResponseBase:
    done = viewer_of(request).get_or_404(Export.objects.made_by(viewer_of(request)), pk=pk, status=ExportStatus.DONE)
    return files.download_of(done)


@requires(Can.READ_PORTAL, writes=Can.SELF_SERVICE)
@require_POST
def remove(request: HttpRequest, pk: int) -> HttpResponse:
    if not files.remove_exports(Export.objects.made_by(viewer_of(request)).filter(pk=pk)):
        raise Http404
    messages.success(request, say("Removed the export."))
    return redirect("exports:list")
