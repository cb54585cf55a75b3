from datetime import time
from typing import Any

from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.validators import validate_country, validate_year
from rating.matching import HOLIDAYS_ALL_DAY, HOLIDAYS_AS_USUAL, HOLIDAYS_NEVER
from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet

WEEKDAYS = list(enumerate(["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"], start=1))

SAME_DAY, NEXT_DAY = "same_day", "next_day"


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
    past_midnight = models.CharField(
        max_length=10,
        default=SAME_DAY,
        db_default=SAME_DAY,
        choices=[(NEXT_DAY, "The morning after each chosen day"), (SAME_DAY, "The morning of each chosen day")],
        help_text="For a band that ends before it starts: which mornings it covers.",
    )

    objects = AuditedQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        if self.rate_set.exists():
            raise Refusal(f"Rates use the band {self.name}, so it cannot be deleted. Delete those rates first.")
        return super().delete(*args, **kwargs)

    @property
    def is_overnight(self) -> bool:
        return time(0) < self.ends < self.starts

    @property
    def runs_into_next_day(self) -> bool:
        return self.is_overnight and self.past_midnight == NEXT_DAY

    @property
    def hours(self) -> str:
        days = sorted(set(self.weekdays))
        names = [WEEKDAYS[day - 1][1][:3] for day in days]
        is_run = len(days) > 2 and days[-1] - days[0] == len(days) - 1
        clock = "all day" if self.starts == self.ends else f"{self.starts:%H:%M}-{self.ends:%H:%M}"
        clock += " next day" if self.runs_into_next_day else ""
        return f"{f'{names[0]}-{names[-1]}' if is_run else ','.join(names)} {clock}"


class Holiday(Audited):
    isolation = Isolation.GLOBAL

    date = models.DateField(validators=[validate_year])
    name = models.CharField(max_length=100)
    country = models.CharField(
        max_length=2, blank=True, validators=[validate_country], help_text="Leave empty for every tenant."
    )
    # Tells whether a call was priced before the day was known to be a holiday. Null where that was not recorded.
    created_at = models.DateTimeField(null=True, default=timezone.now, editable=False)

    objects = AuditedQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["date", "country"], name="one_holiday_a_day_in_a_country")]

    def __str__(self) -> str:
        return f"{self.name}, {self.date}"
