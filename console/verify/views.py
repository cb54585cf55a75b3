from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from console.verify.models import BooksCheck
from console.verify.tasks import check_is_under_way, request_check
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


@requires(Can.READ_SYSTEM, writes=Can.MANAGE_SYSTEM)
def books_check(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        request_check()
        return redirect("console:books-check")
    is_running = check_is_under_way()
    checks = viewer_of(request).rows(BooksCheck).order_by("-pk")
    context = {"is_running": is_running, "latest": checks.first(), "earlier": checks.defer("parts")[1:15]}
    return render(request, "console/books_check.html", context)
