from typing import Any
from uuid import uuid4

from django.core.serializers.json import DjangoJSONEncoder
from django.core.validators import MaxValueValidator
from django.db import models
from django.db.models import Q
from django.urls import reverse

from billing_portal.validators import validate_time_zone
from rating.models.decks import Deck
from rating.models.rates import Owner
from tenants.capabilities import Can
from tenants.isolation.classes import Isolation
from tenants.models import Tenant
from tenants.viewer import Viewer

MAX_NOTICE_DAYS = 365
UPLOADS_FOLDER = "rate-imports"


def stored_name(instance: Any, name: str) -> str:
    return f"{UPLOADS_FOLDER}/{uuid4().hex}"


class RateImport(models.Model):
    """A deck file on its way into a tenant's own rates or a deck, and afterwards the record of what it did."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = ("tenant__seller", "deck__seller")

    class Mode(models.TextChoices):
        UPDATE = "update", "Update the prefixes in the file, and keep the others"
        REPLACE = "replace", "Replace: end the rates not in the file, for the directions that it prices"

    class State(models.TextChoices):
        READING = "reading"
        QUESTIONS = "questions", "Needs answers"
        READY = "ready", "Ready to apply"
        APPLYING = "applying"
        APPLIED = "applied"
        ROLLED_BACK = "rolled_back", "Rolled back"
        FAILED = "failed"

    tenant = models.ForeignKey(Tenant, null=True, blank=True, on_delete=models.CASCADE, related_name="rate_imports")
    deck = models.ForeignKey(Deck, null=True, blank=True, on_delete=models.CASCADE, related_name="rate_imports")
    file = models.FileField(upload_to=stored_name, blank=True)
    file_name = models.CharField(max_length=255)

    mode = models.CharField(max_length=10, choices=Mode.choices, default=Mode.UPDATE)
    effective_from = models.DateTimeField(null=True, blank=True, help_text="For rows that have no date of their own.")
    notice_days = models.PositiveSmallIntegerField(default=0, validators=[MaxValueValidator(MAX_NOTICE_DAYS)])
    notify = models.BooleanField(default=False)
    answers = models.JSONField(default=dict, blank=True)
    remembers = models.BooleanField(default=True, help_text="Use the answers given for the owner's last file.")

    state = models.CharField(max_length=12, choices=State.choices, default=State.READING)
    percent_read = models.PositiveSmallIntegerField(default=0)
    error = models.TextField(blank=True)
    questions = models.JSONField(default=list)
    sample = models.JSONField(null=True, help_text="The rows to show beside the questions.")
    report = models.JSONField(null=True, encoder=DjangoJSONEncoder)
    rates_seen = models.CharField(max_length=100, blank=True, help_text="Tells whether the preview is still true.")
    remembered = models.JSONField(default=dict, help_text="The answers to use for the owner's next file.")
    changes_file = models.FileField(upload_to=stored_name, blank=True, help_text="What price notices are made from.")

    actor = models.CharField(max_length=300)
    created_at = models.DateTimeField(auto_now_add=True)
    applied_at = models.DateTimeField(null=True)
    rolled_back_at = models.DateTimeField(null=True)

    notice_zone = models.CharField(
        max_length=64,
        blank=True,
        db_default="",
        default="",
        validators=[validate_time_zone],
        help_text="Increases start at midnight in this zone. Empty: the server's, and only those that are held back.",
    )
    recipe = models.JSONField(null=True, blank=True, help_text="For a build, which has no file: how it is made.")
    is_automatic = models.BooleanField(default=False, db_default=False, help_text="A build that nobody asked for.")

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=Q(tenant__isnull=False, deck__isnull=True) | Q(tenant__isnull=True, deck__isnull=False),
                name="rate_import_is_for_a_tenant_or_a_deck",
            )
        ]

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return reverse("rating:import", args=[self.pk])

    @classmethod
    def narrow_for(cls, viewer: Viewer, runs: Any) -> Any:
        if not (viewer.can(Can.READ_RATE_IMPORTS) or viewer.can(Can.MANAGE_RATES)):
            return runs.none()
        # A supplier's deck is costs, and a build is costs plus a markup that it states.
        return (
            runs if viewer.can(Can.READ_MARGIN) else runs.filter(recipe__isnull=True).exclude(deck__kind=Deck.Kind.BUY)
        )

    @property
    def owner(self) -> Owner:
        owner = self.tenant or self.deck
        assert owner is not None
        return owner

    @property
    def is_build(self) -> bool:
        return bool(self.recipe)

    @property
    def is_running(self) -> bool:
        return self.state in (self.State.READING, self.State.APPLYING)

    @property
    def is_open(self) -> bool:
        """It has changed nothing yet, and waits for the operator."""
        return self.state in (self.State.QUESTIONS, self.State.READY, self.State.FAILED)

    @property
    def is_for_sell_deck(self) -> bool:
        return self.deck is not None and self.deck.kind == Deck.Kind.SELL


class ReplacedRate(models.Model):
    """How a rate stood before an import ended or deleted it, which is what a roll-back puts back."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = ("rate_import__tenant__seller", "rate_import__deck__seller")

    rate_import = models.ForeignKey(
        RateImport, on_delete=models.CASCADE, related_name="replaced_rates", db_constraint=False
    )
    rate_id = models.BigIntegerField()
    effective_to = models.DateTimeField(null=True)
    deleted_row = models.JSONField(null=True)
    ended_at = models.DateTimeField(null=True, help_text="The end that the import gave it.")


class PriceNotice(models.Model):
    """An email that a tenant is owed about an import."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = "tenant__seller"

    class State(models.TextChoices):
        DUE = "due", "Waiting to be sent"
        SENT = "sent"
        UNAFFECTED = "unaffected", "No price of theirs changed"
        NO_ADDRESS = "no_address", "No email address"
        FAILED = "failed", "Refused by the mail server"

    rate_import = models.ForeignKey(RateImport, on_delete=models.CASCADE, related_name="notices")
    tenant = models.ForeignKey(Tenant, on_delete=models.CASCADE, related_name="price_notices")
    is_withdrawal = models.BooleanField(default=False, help_text="Says that the import was rolled back.")
    state = models.CharField(max_length=12, choices=State.choices, default=State.DUE)
    sent_at = models.DateTimeField(null=True)
    problem = models.TextField(blank=True, default="", db_default="", help_text="Why the last try failed.")
    recall = models.PositiveIntegerField(
        default=0, db_default=0, help_text="From 1: says that some of the import's changes were cancelled by hand."
    )

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["rate_import", "tenant", "is_withdrawal", "recall"], name="price_notice_is_sent_once"
            )
        ]
