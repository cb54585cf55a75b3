"""What a reply says of a request that was carried out, but may not have been meant."""

from collections.abc import Sequence

from rest_framework.response import Response


def with_warnings(response: Response, warnings: Sequence[str]) -> Response:
    if warnings:
        response.data["warnings"] = [*response.data.get("warnings", ()), *warnings]
    return response
