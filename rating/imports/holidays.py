"""What a file's time bands do on public holidays, which carriers state elsewhere, if at all."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from billing_portal.questions import Question
from billing_portal.tables import shown
from rating.imports.bands import Bands, as_engine_band
from rating.matching import HOLIDAYS_ALL_DAY, HOLIDAYS_AS_USUAL, HOLIDAYS_NEVER
from rating.models import Holiday, Owner, Rate, TimeBand

OPTION = "band_holidays"
HELP = "the time bands on public holidays: 'usual', 'sunday', 'never', or each as 'peak=never; weekend=all-day'"
USUAL, SUNDAY, NEVER = "usual", "sunday", "never"

_RULES = {USUAL: HOLIDAYS_AS_USUAL, NEVER: HOLIDAYS_NEVER, "all-day": HOLIDAYS_ALL_DAY}
_IN_A_NAME = {HOLIDAYS_AS_USUAL: "", HOLIDAYS_NEVER: ", not on holidays", HOLIDAYS_ALL_DAY: ", and on holidays"}
_A_SUNDAY = datetime(2024, 1, 7)  # noqa: DTZ001
_LONGEST_NAME = 100


def ask_about_holidays(trouble: str = "") -> Question:
    return Question(
        OPTION,
        f"{trouble}Which prices apply on a public holiday?",
        (
            (SUNDAY, "Those of a Sunday"),
            (NEVER, "Those for all other hours: no band applies"),
            (USUAL, "Those of the weekday that it falls on"),
        ),
    )


def read_rules(bands: Bands, answer: str) -> dict[str, str] | Question:
    """`TimeBand.on_holidays` for each band that the answer speaks of, by the file's name."""
    answer, named = answer.strip().lower(), {name.lower(): name for name in bands}
    if answer in (USUAL, NEVER, SUNDAY):
        return {name: _RULES.get(answer) or _as_on_sunday(band) for name, band in bands.items() if band}
    rules = {}
    for part in filter(str.strip, answer.split(";")):
        name, _, rule = (text.strip() for text in part.partition("="))
        if rule.replace(" ", "-") not in _RULES:
            return ask_about_holidays(f"{shown(part.strip())} says nothing that a band can do on holidays. ")
        if name in named:
            rules[named[name]] = _RULES[rule.replace(" ", "-")]
    return rules


def with_rules(bands: Bands, rules: dict[str, str], owner: Owner) -> Bands:
    """A band that the owner's rates have already stays as it is, or its old rates would live on beside the new."""
    in_use = list(TimeBand.objects.filter(pk__in=Rate.objects.of(owner).values("time_band_id")).order_by("-pk"))
    return {name: band and _with_rule(band, rules.get(name), in_use) for name, band in bands.items()}


def holiday_warnings(bands: Bands, rules: dict[str, str], *, has_other_hours: bool) -> Iterator[str]:
    used = {name: band for name, band in sorted(bands.items()) if band}
    if not rules and any(band.pk is None for band in used.values()):
        yield "Public holidays are priced like any other day. Say otherwise with the answer band_holidays."
    for name, band in used.items():
        if rules.get(name, band.on_holidays) != band.on_holidays:
            yield (
                f"The stored band {band.name} keeps its rule for holidays ({band.get_on_holidays_display().lower()}). "
                "Change that on the band's own page."
            )
    has_other_hours |= len(used) < len(bands)
    if not has_other_hours and all(band.on_holidays == HOLIDAYS_NEVER for band in used.values()):
        yield "No time band covers public holidays. A call then is priced by a shorter prefix, or not at all."
    if set(rules.values()) - {HOLIDAYS_AS_USUAL} and not Holiday.objects.exists():
        yield "No public holidays are entered yet. Add them under Time bands and holidays."


def describe(band: TimeBand | None) -> str:
    return band.hours + _IN_A_NAME[band.on_holidays] if band else "at all other hours"


def _with_rule(band: TimeBand, rule: str | None, in_use: list[TimeBand]) -> TimeBand:
    if not band.name.endswith(f" ({band.hours})"):  # The operator named a band of their own.
        return band
    stem = band.name.removesuffix(f" ({band.hours})")
    for used in in_use:
        if any(used.name.lower() == _name(stem, band, each).lower() for each in _IN_A_NAME):
            return used
    if rule is None or rule == band.on_holidays:
        return band
    full_name = _name(stem, band, rule)
    hours = {field: getattr(band, field) for field in ("weekdays", "starts", "ends", "past_midnight")}
    stored = TimeBand.objects.filter(name__iexact=full_name).first()
    return stored or TimeBand(name=full_name, on_holidays=rule, **hours)


def _name(stem: str, band: TimeBand, rule: str) -> str:
    ending = f" ({band.hours}{_IN_A_NAME[rule]})"
    return stem[: _LONGEST_NAME - len(ending)] + ending


def _as_on_sunday(band: TimeBand) -> str:
    """A band with only some of a Sunday's hours keeps those."""
    hours = as_engine_band(band)
    covered = {hours.covers(_A_SUNDAY + timedelta(minutes=minute), "") for minute in range(24 * 60)}
    return HOLIDAYS_AS_USUAL if len(covered) > 1 else HOLIDAYS_ALL_DAY if True in covered else HOLIDAYS_NEVER
