from datetime import time
from typing import Any

from django.contrib.postgres.fields import ArrayField
from django.db import models

from billing_portal.api.filters import validate_year
from billing_portal.errors import Refusal
from billing_portal.validators import validate_country
from rating.matching import HOLIDAYS_ALL_DAY, HOLIDAYS_AS_USUAL, HOLIDAYS_NEVER
from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet

WEEKDAYS = list(enumerate(["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"], start=1))


class TimeBand(Audited):
    """The hours at which a rate applies, by each tenant's own clock."""

    isolation = Isolation.GLOBAL

    name = models.CharField(max_length=100, unique=True)
    weekdays = ArrayField(models.PositiveSmallIntegerField(choices=WEEKDAYS))
    starts = models.TimeField(default=time(0))
    ends = models.TimeField(default=time(0), help_text="Before the start: over midnight. The same: all day.")
    on_holidays = models.CharField(
        max_length=10,
        default=HOLIDAYS_AS_USUAL,
        choices=[(HOLIDAYS_AS_USUAL, "As on any day"), (HOLIDAYS_ALL_DAY, "All day"), (HOLIDAYS_NEVER, "Never")],
    )

    objects = AuditedQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        if self.rate_set.exists():
            raise Refusal(f"Rates use the band {self.name}, so it cannot be deleted. Delete those rates first.")
        return super().delete(*args, **kwargs)

    @property
    def hours(self) -> str:
        days = sorted(set(self.weekdays))
        names = [WEEKDAYS[day - 1][1][:3] for day in days]
        is_run = len(days) > 2 and days[-1] - days[0] == len(days) - 1
        clock = "all day" if self.starts == self.ends else f"{self.starts:%H:%M}-{self.ends:%H:%M}"
        return f"{f'{names[0]}-{names[-1]}' if is_run else ','.join(names)} {clock}"


class Holiday(Audited):
    isolation = Isolation.GLOBAL

    date = models.DateField(validators=[validate_year])
    name = models.CharField(max_length=100)
    country = models.CharField(
        max_length=2, blank=True, validators=[validate_country], help_text="Leave empty for every tenant."
    )

    objects = AuditedQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["date", "country"], name="one_holiday_a_day_in_a_country")]

    def __str__(self) -> str:
        return f"{self.name}, {self.date}"
