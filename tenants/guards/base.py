from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase, JsonResponse
from django.shortcuts import render

from billing_portal.api.refusing import Failure, failure_of_api

_API_PREFIXES = ("/api/", "/v1/", "/v1.0/", "/webhooks/paddle", "/webhooks/stripe/")


class Guard:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        return self.get_response(request)


def is_api_request(request: HttpRequest) -> bool:
    return request.path.startswith(_API_PREFIXES)


def refuse(request: HttpRequest, message: str, status: int) -> HttpResponseBase:
    if is_api_request(request):
        return failure_of_api(request, Failure(message, status)) or JsonResponse({"message": message}, status=status)
    return render(request, "tenants/refused.html", {"message": message}, status=status)
