"""Links that keep the page's query string."""

from django.http import HttpRequest


def changed_query(request: HttpRequest, **changes: str | None) -> str:
    """This page's query string with some parameters set, and those given as None left out."""
    query = request.GET.copy()
    for name, value in changes.items():
        if value is None:
            query.pop(name, None)
        else:
            query[name] = value
    return f"?{query.urlencode()}"
