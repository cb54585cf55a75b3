from django.db import models
from django.utils import timezone

from tenants.isolation.classes import Isolation


class SignInAttempt(models.Model):
    """A failed or unfinished try at an account or, if `succeeded`, an address that its owner is known to use."""

    isolation = Isolation.OPERATOR_ONLY

    # A keyed hash of the email, as people sometimes type their password in its place.
    account = models.CharField(max_length=64)
    address = models.CharField(max_length=64)
    succeeded = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        indexes = [
            models.Index(fields=["account", "created_at"], name="sign_ins_by_account"),
            models.Index(fields=["address", "created_at"], name="sign_ins_by_address"),
        ]
