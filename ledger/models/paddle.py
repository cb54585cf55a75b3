from django.db import models

from tenants.isolation.classes import Isolation
from tenants.models import Tenant


class PaddleEvent(models.Model):
    """A correctly signed notification, kept as it came, with what we made of it."""

    class Outcome(models.TextChoices):
        BOOKED = "booked", "Booked"
        IGNORED = "ignored", "Nothing to book"
        WAITING = "waiting", "Waiting"
        UNMATCHED = "unmatched", "Needs attention"
        # Release 0.1.0 booked Paddle's credit as paid. Only the operator knows whether that was mended by hand.
        OVERBOOKED = "overbooked", "Booked for too much"
        REVIEWED = "reviewed", "Booked, and dealt with"

    OPEN_OUTCOMES = (Outcome.UNMATCHED, Outcome.WAITING, Outcome.OVERBOOKED)
    BOOKED_OUTCOMES = (Outcome.BOOKED, Outcome.OVERBOOKED, Outcome.REVIEWED)

    isolation = Isolation.OPERATOR_ONLY

    event_id = models.CharField(max_length=100, unique=True)
    event_type = models.CharField(max_length=100)
    transaction_id = models.CharField(max_length=100, blank=True, db_index=True)
    body = models.TextField()
    outcome = models.CharField(max_length=10, choices=Outcome.choices)
    note = models.TextField(blank=True)
    tenant = models.ForeignKey(Tenant, null=True, on_delete=models.SET_NULL, related_name="paddle_events")
    received_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        verbose_name = "Paddle event"

    def __str__(self) -> str:
        return self.event_id
