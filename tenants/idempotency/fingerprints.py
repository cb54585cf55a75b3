"""What makes two requests the same, however a client spells each try."""

import hashlib
import json
from contextlib import suppress
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.http.request import RawPostDataException
from rest_framework.exceptions import ParseError
from rest_framework.request import Request

from billing_portal.api.parsers import parse_json


def content_of(request: Request) -> bytes:
    where = [request.path_info.removesuffix("/"), sorted(request.query_params.lists())]
    return json.dumps([where, _body_of(request)], sort_keys=True, default=repr).encode()


def _body_of(request: Request) -> Any:
    # Each try of an upload has a boundary of its own, and the file may be larger than memory.
    if not request.content_type.lower().startswith("multipart/"):
        with suppress(RawPostDataException):
            body = request._request.body
            try:
                return {"json": parse_json(body)}
            except ParseError:
                return {"bytes": hashlib.sha256(body).hexdigest()}
    sent: Any = request.data
    return {"form": {name: [_value(each) for each in sent.getlist(name)] for name in sent}}


def _value(sent: Any) -> Any:
    if not isinstance(sent, UploadedFile):
        return sent
    digest = hashlib.sha256()
    for chunk in sent.chunks():
        digest.update(chunk)
    sent.seek(0)
    return [sent.name, digest.hexdigest()]
