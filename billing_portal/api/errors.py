"""Every failure of the session API as `{message}`, with `errors` by field where the input was at fault."""

from typing import Any

from django.core.exceptions import ValidationError as ModelValidationError
from rest_framework import exceptions
from rest_framework.response import Response
from rest_framework.serializers import as_serializer_error
from rest_framework.views import exception_handler, set_rollback

from billing_portal.errors import Conflict, Refusal


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, Refusal):
        set_rollback()
        body = {"message": error.message, "errors": {error.field or "non_field_errors": [error.message]}}
        return Response(body, status=409 if isinstance(error, Conflict) else 422)
    if isinstance(error, exceptions.ValidationError | ModelValidationError):
        set_rollback()
        return Response(invalid_input(error), status=422)
    response = exception_handler(error, context)
    if response is None:
        return None
    if response.status_code == 401:
        message = "Unauthorized."
    elif response.status_code == 404 and not isinstance(error, exceptions.NotFound):
        message = "Not found."
    else:
        message = str(response.data["detail"])
    response.data = {"message": message}
    return response


def invalid_input(error: exceptions.ValidationError | ModelValidationError) -> dict[str, Any]:
    errors = {field: _texts(detail) for field, detail in as_serializer_error(error).items()}
    field, texts = next(iter(errors.items()))
    message = texts[0] if field == "non_field_errors" else f"{field}: {texts[0]}"
    if others := sum(map(len, errors.values())) - 1:
        message += f" (and {others} more {'error' if others == 1 else 'errors'})"
    return {"message": message, "errors": errors}


def _texts(detail: Any) -> list[str]:
    if isinstance(detail, dict):
        return [f"{key}: {text}" for key, inner in detail.items() for text in _texts(inner)]
    if isinstance(detail, list):
        return [text for inner in detail for text in _texts(inner)]
    return [str(detail)]
