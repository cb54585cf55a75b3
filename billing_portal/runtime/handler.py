"""Django's WSGI handler, which by itself takes a chunked request body for an empty one, and any codec for a charset."""

import codecs
from collections.abc import Iterable
from io import BytesIO
from typing import Any

from django.core.handlers.wsgi import WSGIHandler
from django.http import JsonResponse
from django.utils.http import parse_header_parameters

LARGEST_CHUNKED_BYTES = 16 * 2**20
# Of Python's other codecs, some can give half of a surrogate pair, as UTF-7 does, and some give no text at all.
_CHARACTER_SETS = ("utf-8", "utf-16", "utf-32", "ascii", "iso", "cp", "mac", "koi", "gb", "big5", "euc", "shift")


class ChunkReadingHandler(WSGIHandler):
    def __call__(self, environ: dict[str, Any], start_response: Any) -> Any:
        if not _has_a_usable_charset(environ.get("CONTENT_TYPE", "")):
            return _refuse(start_response, 400, "The charset in Content-Type is not one that we read. Send UTF-8.")
        if "chunked" in environ.get("HTTP_TRANSFER_ENCODING", "").lower() and environ.get("wsgi.input_terminated"):
            try:
                body = environ["wsgi.input"].read(LARGEST_CHUNKED_BYTES + 1)
            except OSError:
                return _refuse(start_response, 400, "The body's chunks are malformed or cut short. Send it again.")
            if len(body) > LARGEST_CHUNKED_BYTES:
                return _refuse(start_response, 411, "A body of over 16 MB needs a Content-Length header.")
            environ.update({"wsgi.input": BytesIO(body), "CONTENT_LENGTH": str(len(body))})
        return super().__call__(environ, start_response)


def _has_a_usable_charset(content_type: str) -> bool:
    try:
        charset = parse_header_parameters(content_type)[1].get("charset")
    except (ValueError, LookupError):
        return False
    try:
        return not charset or codecs.lookup(charset).name.startswith(_CHARACTER_SETS)
    except LookupError:  # Django then reads UTF-8.
        return True


def _refuse(start_response: Any, status: int, message: str) -> Iterable[bytes]:
    response = JsonResponse({"message": message}, status=status)
    start_response(f"{status} {response.reason_phrase}", list(response.items()))
    return response
