"""Django's WSGI handler, which by itself takes a chunked request body for an empty one."""

from collections.abc import Iterable
from io import BytesIO
from typing import Any

from django.core.handlers.wsgi import WSGIHandler
from django.http import JsonResponse

LARGEST_CHUNKED_BYTES = 16 * 2**20


class ChunkReadingHandler(WSGIHandler):
    def __call__(self, environ: dict[str, Any], start_response: Any) -> Any:
        if "chunked" in environ.get("HTTP_TRANSFER_ENCODING", "").lower() and environ.get("wsgi.input_terminated"):
            try:
                body = environ["wsgi.input"].read(LARGEST_CHUNKED_BYTES + 1)
            except OSError:
                return _refuse(start_response, 400, "The body's chunks are malformed or cut short. Send it again.")
            if len(body) > LARGEST_CHUNKED_BYTES:
                return _refuse(start_response, 411, "A body of over 16 MB needs a Content-Length header.")
            environ.update({"wsgi.input": BytesIO(body), "CONTENT_LENGTH": str(len(body))})
        return super().__call__(environ, start_response)


def _refuse(start_response: Any, status: int, message: str) -> Iterable[bytes]:
    response = JsonResponse({"message": message}, status=status)
    start_response(f"{status} {response.reason_phrase}", list(response.items()))
    return response
