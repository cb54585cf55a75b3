from django.db import models
from django.utils import timezone

from tenants.isolation.classes import Isolation


class KeptRequest(models.Model):
    """A POST that came with an Idempotency-Key, and its reply once it has one."""

    isolation = Isolation.OPERATOR_ONLY

    # A hash of the caller and its Idempotency-Key, which is not stored: the reply is sealed with it.
    name = models.CharField(max_length=64, unique=True)
    fingerprint = models.CharField(max_length=64)
    # Set in the operation's own transactions, so it is true after a crash only if one of them committed.
    has_written = models.BooleanField(default=False)
    sealed_reply = models.BinaryField(null=True)
    created_at = models.DateTimeField(default=timezone.now, db_index=True)
