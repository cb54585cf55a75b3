import json
from collections.abc import Mapping
from decimal import Decimal, InvalidOperation
from typing import IO, Any, NoReturn

from rest_framework.exceptions import APIException, ParseError
from rest_framework.parsers import JSONParser

MAX_BODY_BYTES = 5 * 1024 * 1024
MAX_DEPTH = 32


class BodyTooLarge(APIException):
    status_code = 413
    default_detail = f"The request body is over {MAX_BODY_BYTES // 1024**2} MB. Send it in smaller parts."


class ExactJSONParser(JSONParser):
    """Reads 0.025 as that decimal, never as a float, and refuses what PostgreSQL could not store."""

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        body = stream.read(MAX_BODY_BYTES + 1)
        if len(body) > MAX_BODY_BYTES:
            raise BodyTooLarge
        return parse_json(body)


def parse_json(body: bytes) -> Any:
    try:
        value = _decode(body.decode(json.detect_encoding(body), "surrogatepass"))
    except RecursionError:
        _refuse_depth()
    except (ValueError, InvalidOperation) as error:
        raise ParseError(f"The body is not valid JSON: {error}.") from error
    has_escapes = b"\\" in body or not body.isascii()
    if has_escapes or body.count(b"{") + body.count(b"[") >= MAX_DEPTH:
        _check(value, 0, has_escapes)
    return value


def _check(value: Any, depth: int, has_escapes: bool) -> None:
    if isinstance(value, dict | list):
        if depth >= MAX_DEPTH:
            _refuse_depth()
        for item in (*value, *value.values()) if isinstance(value, dict) else value:
            _check(item, depth + 1, has_escapes)
    elif has_escapes and isinstance(value, str):
        try:
            value.encode()
        except UnicodeEncodeError as error:
            raise ParseError("The body holds half of a Unicode surrogate pair. Send whole characters.") from error


def _refuse_constant(name: str) -> NoReturn:
    raise ValueError(f"{name} is not a number")


_decode = json.JSONDecoder(parse_float=Decimal, parse_constant=_refuse_constant).decode


def _refuse_depth() -> NoReturn:
    raise ParseError(f"The body is nested more than {MAX_DEPTH} levels deep. Flatten it.")
