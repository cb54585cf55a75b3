"""A country's public holidays, from the `holidays` package. It is imported only when used, as it is slow to load."""

from collections.abc import Iterable

from django.db import transaction

from billing_portal.errors import Refusal
from billing_portal.tables import shown
from rating.deckfiles.answers import listed
from rating.models import Holiday

MOST_YEARS = 10
_LONGEST_NAME = 100


def regions_of(country: str) -> dict[str, str]:
    """The name of each by its code. Empty for a country that the package does not know."""
    import holidays

    try:
        calendar = holidays.country_holidays(country)
    except NotImplementedError:
        return {}
    aliases = calendar.get_subdivision_aliases()
    return {code: max(aliases.get(code) or [code], key=len) for code in calendar.subdivisions}


def holidays_of(country: str, first_year: int, last_year: int | None = None, region: str = "") -> list[Holiday]:
    """Those that are not stored yet, unsaved. A day off in lieu counts as one."""
    import holidays

    years = range(first_year, (last_year or first_year) + 1)
    if not 1 <= len(years) <= MOST_YEARS:
        raise Refusal(f"Give a last year from {first_year} to {first_year + MOST_YEARS - 1}.", field="last_year")
    if region and region not in (regions := regions_of(country)):
        remedy = f"Choose one of {listed(regions)}, or none." if regions else "Leave it out."
        raise Refusal(f"{shown(region)} is no region of {country}. {remedy}", field="region")
    try:
        calendar = holidays.country_holidays(country, subdiv=region or None, years=years, language="en_US")
    except NotImplementedError:
        raise Refusal(f"No holidays are known for {country}. Add them one by one.", field="country") from None
    if not calendar:
        raise Refusal(f"No holidays are known for {country} then. Add them one by one.", field="first_year")
    stored = set(Holiday.objects.filter(country__in=(country, "")).values_list("date", flat=True))
    return [
        Holiday(date=day, name=name[:_LONGEST_NAME], country=country)
        for day, name in sorted(calendar.items())
        if day not in stored
    ]


@transaction.atomic
def add_holidays(days: Iterable[Holiday]) -> list[Holiday]:
    """Gives those that were new."""
    found = (
        Holiday.objects.get_or_create(date=day.date, country=day.country, defaults={"name": day.name}) for day in days
    )
    return [holiday for holiday, is_new in found if is_new]
