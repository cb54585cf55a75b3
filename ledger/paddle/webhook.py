from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST
from rest_framework.exceptions import ParseError

from billing_portal.errors import Refusal
from ledger.paddle.booking import receive_event
from ledger.paddle.wire import is_signed
from tenants.access import public
from tenants.isolation.contexts import public_context


@public
@csrf_exempt
@require_POST
def paddle_webhook(request: HttpRequest) -> JsonResponse:
    """Paddle sends an event again until it gets a 200, so whatever is kept gets one, booked or not."""
    if not settings.PADDLE_WEBHOOK_SECRET:
        return _failure(403, "Paddle is not set up. Set BILLING_PADDLE_WEBHOOK_SECRET.")
    try:
        if not is_signed(request.body, request.headers.get("Paddle-Signature", ""), settings.PADDLE_WEBHOOK_SECRET):
            return _failure(401, "The signature is wrong or too old. Check the secret and this server's clock.")
        with public_context():
            event = receive_event(request.body)
    except RequestDataTooBig:
        return _failure(413, "The body is too large for a Paddle event.")
    except (Refusal, ParseError) as error:
        return _failure(400, str(error))
    return JsonResponse({"message": "Event received.", "data": {"event_id": event.event_id, "outcome": event.outcome}})


def _failure(status: int, message: str) -> JsonResponse:
    return JsonResponse({"message": message}, status=status)
