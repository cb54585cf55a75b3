from django.db import transaction
from django.http import HttpRequest, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from billing_portal.errors import Refusal
from payments.collecting.following import keep_events
from payments.collecting.tasks import follow_gateway, queue
from payments.models import GatewayAccount
from tenants.access import public
from tenants.isolation.contexts import public_context

LARGEST_EVENT_BYTES = 1024 * 1024


@public
@csrf_exempt
@require_POST
@public_context()
def webhook(request: HttpRequest, seller_id: int) -> JsonResponse:
    """It only keeps the event. A job then asks the gateway what is so."""
    account = GatewayAccount.objects.current().filter(seller_id=seller_id).first()
    if not account or not account.webhook_secret:
        return JsonResponse({"message": "No signing secret is set for this address."}, status=403)
    try:
        event = account.gateway.read_event(request.body, request.headers)
    except Refusal as refusal:
        return JsonResponse({"message": refusal.message}, status=401)
    if event:
        with transaction.atomic():
            keep_events(account, [event])
            queue(follow_gateway, account.pk)
    return JsonResponse({"message": "Event received."})


webhook.max_body_bytes = LARGEST_EVENT_BYTES  # type: ignore[attr-defined]
