from django.core.validators import RegexValidator
from django.db import models

from rating.jurisdictions.states import STATE_NAMES
from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet

validate_area_code = RegexValidator(r"\A[2-9][0-9]{2}\Z", "An area code is three digits from 200 to 999, such as 212.")


class AreaCode(Audited):
    """The operator's amendment to the table of area codes' states."""

    isolation = Isolation.OPERATOR_ONLY

    code = models.CharField("area code", max_length=3, unique=True, validators=[validate_area_code])
    state = models.CharField(
        max_length=2, blank=True, choices=list(STATE_NAMES.items()), help_text="Empty: its numbers cannot be placed."
    )

    objects = AuditedQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Area code {self.code}"
