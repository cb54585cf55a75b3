"""Picks the rate for a number from rates held in memory. No database or Django."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from rating.dialling.numbers import DiallingPlan
from rating.jurisdictions.rules import INDETERMINATE, USUAL_RULES, UsRules, has_jurisdictions, routing_number
from rating.pricing import Rounding, Tariff, tariff_of
from rating.scopes import OUTBOUND, SHORT_CODE
from rating.terms import Terms

HOLIDAYS_AS_USUAL = "as_usual"
HOLIDAYS_ALL_DAY = "all_day"
HOLIDAYS_NEVER = "never"

_HEAD_DIGITS = 5
_ALWAYS = datetime.min.replace(tzinfo=UTC)

_marked_up = lru_cache(maxsize=2**15)(Tariff.marked_up)


class Band(NamedTuple):
    name: str
    weekdays: frozenset[int]  # Monday is 1
    starts: time
    ends: time  # not after `starts`: the band runs over midnight, or all day if they are equal
    on_holidays: str = HOLIDAYS_AS_USUAL
    holidays: frozenset[tuple[date, str]] = frozenset()  # (day, country), with "" for every country
    runs_into_next_day: bool = False

    def covers(self, local: datetime, country: str) -> bool:
        day, clock = local.date(), local.time()
        if self.on_holidays != HOLIDAYS_AS_USUAL and ((day, "") in self.holidays or (day, country) in self.holidays):
            return self.on_holidays == HOLIDAYS_ALL_DAY
        # The small hours of such a band belong to the evening before.
        began = day - timedelta(days=1) if self.runs_into_next_day and clock < self.ends else day
        if began.isoweekday() not in self.weekdays:
            return False
        if self.starts < self.ends:
            return self.starts <= clock < self.ends
        return clock >= self.starts or clock < self.ends


class Home(NamedTuple):
    """Where a tenant is: it decides which time band a call falls in, and how its caller's number reads."""

    zone: tzinfo
    country: str
    plan: DiallingPlan


@dataclass(slots=True, eq=False)
class Candidate:
    """An active or blocked rate."""

    id: int
    prefix: str
    destination: str
    cost_per_minute: Decimal
    billing_increment: int
    first_increment: int | None = None
    first_cost_per_minute: Decimal | None = None
    connect_fee: Decimal | None = None
    is_blocked: bool = False
    service: str = OUTBOUND
    effective_from: datetime | None = None
    effective_to: datetime | None = None
    origin_prefixes: Iterable[str] | None = None
    band: Band | None = None
    minimum_charge: Decimal | None = None
    maximum_charge: Decimal | None = None
    grace_seconds: int = 0
    per_call: bool = False
    intrastate_cost_per_minute: Decimal | None = None
    indeterminate_cost_per_minute: Decimal | None = None
    pinned_at: datetime | None = None  # of a pinned rate, when it was last saved

    @property
    def tariff(self) -> Tariff:
        return tariff_of(self)


Match = tuple[Candidate, str | None]  # the rate, and which of its origin prefixes the caller has


class RateTable:
    """One tenant's own rates, or one deck."""

    def __init__(self, candidates: Iterable[Candidate] = ()) -> None:
        self._by_service: dict[str, dict[str, list[Candidate]]] = {}
        # The prefix lengths to try, longest first: by a number's first digits, and those too short to have so many.
        self._lengths_by_head: dict[str, list[int]] = {}
        self._short_lengths: list[int] = []
        self.has_jurisdictions = False
        self.pinned_blocks: set[str] = set()
        for candidate in candidates:
            self.add(candidate)

    def add(self, candidate: Candidate) -> None:
        self._by_service.setdefault(candidate.service, {}).setdefault(candidate.prefix, []).append(candidate)
        self.has_jurisdictions = self.has_jurisdictions or has_jurisdictions(candidate)
        prefix = candidate.prefix
        if candidate.pinned_at and candidate.is_blocked:
            self.pinned_blocks.add(prefix)
        lengths = self._short_lengths
        if len(prefix) >= _HEAD_DIGITS:
            lengths = self._lengths_by_head.setdefault(prefix[:_HEAD_DIGITS], [])
        if len(prefix) not in lengths:
            lengths.append(len(prefix))
            lengths.sort(reverse=True)

    @property
    def is_empty(self) -> bool:
        return not self._by_service

    def __iter__(self) -> Iterator[Candidate]:
        return (rate for by_prefix in self._by_service.values() for rates in by_prefix.values() for rate in rates)

    def find(self, number: str, service: str, at: datetime, caller: str, home: Home) -> Match | None:
        if by_prefix := self._by_service.get(service):
            for lengths in self._lengths_by_head.get(number[:_HEAD_DIGITS], ()), self._short_lengths:
                for length in lengths:
                    if rates := by_prefix.get(number[:length]):
                        rate = rates[0]
                        # Most prefixes have one rate, for every call since it began.
                        is_sole = len(rates) == 1 and not (rate.effective_to or rate.band or rate.origin_prefixes)
                        if is_sole and (rate.effective_from is None or rate.effective_from <= at):
                            return rate, None
                        if match := _most_specific(rates, at, caller, home):
                            return match
        return None

    def pinned_block_over(self, rate: Candidate, at: datetime, caller: str, home: Home) -> Match | None:
        """It closes longer prefixes from when it is saved, without waiting for the build that will end them."""
        prefixes = [rate.prefix[:length] for length in range(len(rate.prefix), 0, -1)]
        if rate.pinned_at or rate.is_blocked or self.pinned_blocks.isdisjoint(prefixes):
            return None
        for prefix in prefixes:
            rates = self._by_service[rate.service].get(prefix, ())
            pins = [each for each in rates if each.pinned_at and (each.pinned_at <= at or not each.is_blocked)]
            if nearest := _most_specific(pins, at, caller, home):
                return nearest if nearest[0].is_blocked else None
        return None


def _most_specific(rates: list[Candidate], at: datetime, caller: str, home: Home) -> Match | None:
    best: Match | None = None
    for rate in rates:
        if (rate.effective_from and at < rate.effective_from) or (rate.effective_to and at >= rate.effective_to):
            continue
        if rate.band and not rate.band.covers(at.astimezone(home.zone), home.country):
            continue
        origin = None
        if rate.origin_prefixes:
            origin = max(filter((home.plan.international(caller) or "").startswith, rate.origin_prefixes), default=None)
            if origin is None:
                continue
        if best is None or _precedence(rate, origin) > _precedence(*best):
            best = rate, origin
    return best


def _precedence(rate: Candidate, origin: str | None) -> tuple[int, bool, datetime, int]:
    return len(origin or ""), rate.band is not None, rate.effective_from or _ALWAYS, rate.id


@dataclass
class PriceList:
    """A table as one payer sees it. Tenants with the same deck, markup and rounding share one, and so its terms."""

    table: RateTable
    rounding: Rounding
    deck: str | None = None
    markup_percent: Decimal | None = None
    known_terms: dict[Hashable, Terms] = field(default_factory=dict, repr=False)
    us_rules: UsRules = USUAL_RULES

    def look_up(
        self, number: str, service: str, at: datetime, caller: str, home: Home, lrn: str | None = None
    ) -> tuple[Terms, bool] | None:
        """The terms for a call, and whether it is blocked."""
        table, by_lrn = self.table, False
        if lrn and self.us_rules.uses_lrn and service != SHORT_CODE and number.startswith("1"):
            routed = routing_number(lrn) or number
            number, by_lrn = routed, routed != number
        match = table.find(number, service, at, caller, home)
        if match is None:
            return None
        if table.pinned_blocks:
            match = table.pinned_block_over(match[0], at, caller, home) or match
        rate, origin = match
        jurisdiction = None
        if table.has_jurisdictions and has_jurisdictions(rate):
            jurisdiction = self.us_rules.jurisdiction(home.plan.international(caller) or "", number)
        elif not (origin or by_lrn) and (terms := self.known_terms.get(rate)):
            return terms, rate.is_blocked
        return self.terms(match, jurisdiction, by_lrn), rate.is_blocked

    def terms(self, match: Match, jurisdiction: str | None = None, by_lrn: bool = False) -> Terms:
        rate, origin = match
        # A tuple is slower to look up.
        key = (rate, origin, jurisdiction, by_lrn) if origin or jurisdiction or by_lrn else rate
        terms = self.known_terms.get(key)
        if terms is None:
            price, column = self.us_rules.price(rate, jurisdiction) if jurisdiction else (None, None)
            tariff = tariff_of(rate, price)
            terms = self.known_terms[key] = Terms(
                prefix=rate.prefix,
                destination=rate.destination,
                tariff=_marked_up(tariff, self.markup_percent) if self.markup_percent else tariff,
                rounding=self.rounding,
                deck=self.deck,
                markup_percent=self.markup_percent or None,
                origin_prefix=origin,
                time_band=rate.band.name if rate.band else None,
                effective_from=rate.effective_from,
                jurisdiction=jurisdiction,
                priced_as=column if jurisdiction == INDETERMINATE != column else None,
                by_lrn=by_lrn,
            )
        return terms
