"""Lets middleware, which runs outside any view, fail a request in the words of the API that it was sent to."""

from django.http import HttpRequest, HttpResponse
from django.urls import Resolver404, resolve
from rest_framework.exceptions import APIException


class Failure(APIException):
    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status_code = status


def failure_of_api(request: HttpRequest, error: APIException) -> HttpResponse | None:
    """None unless the address is an API's. It needs no database."""
    try:
        view = (request.resolver_match or resolve(request.path_info)).func
    except Resolver404:
        return None
    if not hasattr(view, "cls"):
        return None
    api = view.cls()
    answer = api.get_exception_handler()(error, {"view": api, "request": request})
    renderer = api.get_renderers()[0]
    return HttpResponse(renderer.render(answer.data), answer.content_type or renderer.media_type, answer.status_code)
