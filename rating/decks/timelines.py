"""A price list from a moment on, with every change that is scheduled."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import UTC, datetime, time
from decimal import Decimal
from operator import itemgetter
from typing import NamedTuple, TypeVar

from django.db.models import Q

from rating.deckfiles import DeckRow
from rating.decks.call_costs import Gap, gap_between
from rating.decks.comparing import PrefixPrices, splits_of
from rating.decks.rows import Version, by_scope, end_of, has_same_terms, in_force, read_versions, start_of
from rating.engine import SupplierBook
from rating.engine.tables import prefixes_of
from rating.jurisdictions.rules import INDETERMINATE, UsRules, has_jurisdictions
from rating.models import Deck, ExchangeRate, Owner, Rate
from rating.scopes import OUTBOUND

Value = TypeVar("Value")
Steps = list[tuple[datetime, Value]]  # each value holds from its moment until the next one's


def value_at(steps: Sequence[tuple[datetime, Value]], at: datetime) -> Value:
    return steps[max(bisect_right(steps, at, key=itemgetter(0)) - 1, 0)][1]


def moments_of(rows: Iterable[DeckRow], since: datetime) -> set[datetime]:
    return {at for row in rows for at in (row.effective_from, row.effective_to) if at and at > since} | {since}


def dated_rows(steps: Steps[DeckRow | None], since: datetime) -> Iterator[DeckRow]:
    running = None
    for at, row in steps:
        if running and row and has_same_terms(running, row):
            continue
        if running:
            yield running._replace(effective_to=at)
        running = row._replace(effective_from=at) if row and at > since else row
    if running:
        yield running


def exchange_steps(from_currency: str, to_currency: str, since: datetime) -> Steps[Decimal] | None:
    """None if there is no exchange rate at `since`."""
    first = SupplierBook().exchange_rate(from_currency, to_currency, since)
    if first is None or from_currency == to_currency:
        return None if first is None else [(since, first)]
    entered = ExchangeRate.objects.filter(from_currency=from_currency, to_currency=to_currency).order_by("valid_from")
    later = entered.filter(valid_from__gt=since.astimezone(UTC).date()).values_list("valid_from", "rate")
    return [(since, first), *((datetime.combine(day, time(), UTC), rate) for day, rate in later)]


def rows_from(owner: Owner, since: datetime, around: str = "") -> list[DeckRow]:
    """Oldest first, as the newer of two that start together wins.

    With `around`, only those that could price a number which starts with that prefix.
    """
    rates = Rate.objects.of(owner).matchable().not_ended(since)
    if around:
        rates = rates.filter(Q(prefix__startswith=around) | Q(prefix__in=prefixes_of([around])))
    return [version.row for version in sorted(read_versions(rates))]


def as_charged(rows: Iterable[DeckRow], owner: Owner) -> Iterable[DeckRow]:
    """With the price that the deck's rule gives an unplaceable caller as each row's indeterminate price."""
    rules = UsRules(unplaced_caller_pays=owner.unplaced_caller_pays if isinstance(owner, Deck) else INDETERMINATE)

    def restated(row: DeckRow) -> DeckRow:
        price = rules.price(row, INDETERMINATE)[0] if has_jurisdictions(row) else None
        return row._replace(indeterminate_cost_per_minute=price)

    return rows if rules.unplaced_caller_pays == INDETERMINATE else map(restated, rows)


class PriceTimeline:
    """One outbound rate a prefix at each moment. Where origins or time bands give it several, `pick` chooses."""

    def __init__(
        self,
        rows: Iterable[DeckRow],
        pick: Callable[..., DeckRow],
        since: datetime,
        factors: Steps[Decimal] | None = None,
    ) -> None:
        self.since = since
        self.factors = factors or [(since, Decimal(1))]  # a markup, or exchange rates
        by_prefix: dict[str, list[DeckRow]] = {}
        for row in rows:
            is_priced = row.direction == OUTBOUND and not row.is_short_code and row.status != Rate.INACTIVE
            if is_priced and end_of(row) > since:
                by_prefix.setdefault(row.prefix, []).append(row)
        self.prefixes = sorted(by_prefix)
        self._steady: dict[str, DeckRow] = {}
        self._changing: dict[str, Steps[DeckRow | None]] = {}
        for prefix, versions in by_prefix.items():
            if len(versions) == 1 and versions[0].effective_to is None and start_of(versions[0]) <= since:
                self._steady[prefix] = versions[0]
            else:
                self._changing[prefix] = list(_steps(versions, pick, since))

    def match(self, number: str, at: datetime) -> DeckRow | None:
        for length in range(len(number), 0, -1):
            start = number[:length]
            if row := self._steady.get(start) or (start in self._changing and value_at(self._changing[start], at)):
                return row
        return None

    def factor(self, at: datetime) -> Decimal:
        return self.factors[0][1] if len(self.factors) == 1 else value_at(self.factors, at)

    def moments(self, number: str) -> set[datetime]:
        """When the number's price may change."""
        found = {at for at, _ in self.factors}
        for length in range(len(number) if self._changing else 0, 0, -1):
            if number[:length] in self._steady:
                break
            found.update(at for at, _ in self._changing.get(number[:length], ()))
        return found


def _steps(
    rows: list[DeckRow], pick: Callable[..., DeckRow], since: datetime
) -> Iterator[tuple[datetime, DeckRow | None]]:
    scopes = by_scope(map(Version._make, enumerate(rows))).values()
    for at in sorted(moments_of(rows, since)):
        winners = [version.row for versions in scopes if (version := in_force(versions, at))]
        yield at, winners[0] if len(winners) == 1 else PrefixPrices(winners, pick).rows.get(rows[0].prefix)


class Loss(NamedTuple):
    prefix: str  # the numbers that start with it, but for those under a longer prefix of either list
    sell_prefix: str
    buy_prefix: str
    gap: Gap  # at its widest
    starts: datetime
    ends: datetime | None


def losses_between(sell: PriceTimeline, buy: PriceTimeline) -> Iterator[Loss]:
    """Each stretch of time for which some call to a prefix sells for less than it is bought."""
    for prefix in splits_of(sell.prefixes, buy.prefixes):
        loss = None
        for at in sorted(sell.moments(prefix) | buy.moments(prefix)):
            ours, theirs = sell.match(prefix, at), buy.match(prefix, at)
            gap = None
            if ours and theirs and ours.status == theirs.status == Rate.ACTIVE:
                gap = gap_between(ours, sell.factor(at), theirs, buy.factor(at))
            if gap and ours and theirs and (loss is None or gap.floor - gap.price > loss.gap.floor - loss.gap.price):
                loss = Loss(prefix, ours.prefix, theirs.prefix, gap, loss.starts if loss else at, None)
            elif loss and not gap:
                yield loss._replace(ends=at)
                loss = None
        if loss:
            yield loss
