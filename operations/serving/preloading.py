"""What the web server imports before it forks: its processes then share that memory, and no call waits for it."""

import cryptography.fernet  # noqa: F401  (seals the reply to a call that has an Idempotency-Key)
import django.contrib.messages.storage.fallback
import django.contrib.sessions.serializers  # noqa: F401
from django.db import router
from django.urls import get_resolver
from procrastinate.contrib.django import app

from billing_portal.api.hooks import NEW_TRY
from billing_portal.runtime.handler import ChunkReadingHandler
from billing_portal.runtime.loading import loading_for_good
from tenants.hooks import ANNOUNCERS


def loaded_application() -> ChunkReadingHandler:
    """tests/operations/test_start_up.py names whatever a first call still imports.

    A country's numbering plan is left to its first call: each takes a fraction of a millisecond, and there are 500.
    """
    with loading_for_good():
        get_resolver().reverse_dict  # noqa: B018  (every view)
        router.routers  # noqa: B018
        app.perform_import_paths()
        NEW_TRY.get()
        len(ANNOUNCERS)
        "".encode("unicode_escape")
        return ChunkReadingHandler()
