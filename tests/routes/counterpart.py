"""How `counterparts/` says which API routes do what a page does.

An entry of `COUNTERPARTS` is a text like "GET api-plans-list, POST api-plans-list", or else `BrowserOnly`.
"""

from typing import NamedTuple


class BrowserOnly(NamedTuple):
    """For what has no meaning outside a browser. `routes` are those for the rest of the page."""

    reason: str
    routes: str = ""


def table(text, prefix=""):
    """From lines like `new-plan edit-plan = POST api-plans-list, PATCH api-plans-detail`."""
    lines = (line.split(" = ") for line in text.strip().splitlines())
    return {prefix + page: routes.strip() for pages, routes in lines for page in pages.split()}
