"""Each seller's brand, and the operator's choices for the whole portal."""

from typing import Self

from django.core.validators import RegexValidator
from django.db import models

from tenants.isolation.classes import Isolation
from tenants.models.audit import Audited, AuditedQuerySet
from tenants.models.sellers import SellerSettings


class SingleRow(Audited):
    """Its table has one row, or none while the defaults stand."""

    class Meta:
        abstract = True

    @classmethod
    def load(cls) -> Self:
        return cls._default_manager.filter(pk=1).first() or cls(pk=1)


class Branding(SellerSettings):
    isolation = Isolation.OWN_SELLER
    unaudited_fields = Audited.unaudited_fields | {"logo"}

    name = models.CharField(max_length=100, default="Billing Portal")
    colour = models.CharField(
        max_length=7,
        default="#4f46e5",
        validators=[RegexValidator(r"^#[0-9a-fA-F]{6}\Z", "Write the colour like #4f46e5.")],
    )
    # A small PNG of our own making. In the row, it is on every node and in every backup.
    logo = models.BinaryField(default=b"")
    logo_digest = models.CharField(max_length=16, blank=True, editable=False)

    objects = AuditedQuerySet.as_manager()


class TwoFactorRule(models.TextChoices):
    OPTIONAL = "optional", "Nobody: each user chooses"
    OPERATORS = "operators", "The operator's own staff"
    EVERYONE = "everyone", "Everyone"


class SignInPolicy(SingleRow):
    isolation = Isolation.GLOBAL

    two_factor = models.CharField(
        "Require two-factor sign-in of", max_length=10, choices=TwoFactorRule.choices, default=TwoFactorRule.OPTIONAL
    )

    objects = AuditedQuerySet.as_manager()
