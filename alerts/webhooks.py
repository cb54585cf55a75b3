"""Posts an alert to a recipient, the way that events are posted."""

import json
from typing import Any

from alerts.models import AlertRecipient
from events import sending
from events.sending import TIMEOUT_SECONDS
from events.sending import signature as signature


def post(recipient: AlertRecipient, message_id: str, event: dict[str, Any]) -> None:
    """Raises OSError unless the answer is 2xx."""
    body, secrets = json.dumps(event).encode(), [recipient.secret]
    sending.post(recipient.address, message_id, body, signed_with=secrets, public_only=False, timeout=TIMEOUT_SECONDS)
