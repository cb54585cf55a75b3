from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from console.verify.models import BooksCheck
from console.verify.tasks import check_is_under_way, request_check
from tenants.access import operator_only


@operator_only
def books_check(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        request_check()
        return redirect("console:books-check")
    is_running = check_is_under_way()
    checks = BooksCheck.objects.order_by("-pk")
    context = {"is_running": is_running, "latest": checks.first(), "earlier": checks.defer("parts")[1:15]}
    return render(request, "console/books_check.html", context)
