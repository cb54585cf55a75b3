"""Whether pages should mention Paddle."""

from django.conf import settings

from ledger.models import PaddleEvent


def uses_paddle() -> bool:
    return bool(settings.PADDLE_WEBHOOK_SECRET) or PaddleEvent.objects.exists()
