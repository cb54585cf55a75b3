"""A price notice's lines: an import's changes, at the prices that one tenant pays."""

import json
from collections.abc import Iterator
from datetime import datetime, tzinfo
from decimal import Decimal
from typing import Any, NamedTuple

from django.core.files.base import ContentFile
from django.utils import timezone

from billing_portal.languages import say, style, translatable
from billing_portal.money import amount_text
from billing_portal.ui.formats import moment
from rating.deckfiles import DeckRow
from rating.decks.overrides import Overrides
from rating.decks.rows import charges_of, first_price, with_amounts
from rating.decks.sharing import as_charged
from rating.decks.stacks import stack_of
from rating.decks.timelines import PriceTimeline, rows_from
from rating.decks.wording import conditions_of, other_terms_of
from rating.imports.changes import Change, Plan
from rating.imports.notice_period import notice_zone
from rating.models import Deck, Rate, RateImport, TenantDeck
from rating.scopes import OUTBOUND
from tenants.models import Tenant

HEADER = (
    *("Prefix", "Destination", "Only for", "Old price per minute", "New price per minute", "First price per minute"),
    *("Connect fee", "First increment", "Billing increment", "Currency", "From", "Other terms"),
)


class Line(NamedTuple):
    prefix: str
    destination: str
    conditions: str
    before: Decimal | str
    after: Decimal | str
    first_price: Decimal | None
    connect_fee: Decimal | None
    first_increment: int | None
    billing_increment: int | None
    currency: str
    starts: str
    other_terms: str = ""

    @property
    def move(self) -> str:
        if self.before == self.after:
            return say("new terms at {price}", price=_text(self.after))
        return say("{old} to {new}", old=_text(self.before), new=_text(self.after))


def keep_changes(run: RateImport, plan: Plan) -> None:
    write_changes(run, {0: [change for change in plan.changes if _effect(change.before) != _effect(change.after)]})


def write_changes(run: RateImport, by_recall: dict[int, list[Change]]) -> None:
    """By `PriceNotice.recall`. The caller saves the import."""
    rows = [
        [change.kind, *(_plain(row) for row in (change.row, change.before, change.after)), change.starts, recall]
        for recall, changes in by_recall.items()
        for change in changes
    ]
    run.changes_file.save("changes", ContentFile(json.dumps(rows, default=str).encode()), save=False)


class NoticeLines:
    def __init__(self, run: RateImport) -> None:
        self.run, self.changes = run, read_changes(run)
        self._timelines: dict[int, PriceTimeline] = {}

    def zone_for(self, tenant: Tenant) -> tzinfo:
        """With a notice period, times are in the zone at whose midnight it ends."""
        return notice_zone(self.run) if self.run.notice_days or self.run.notice_zone else tenant.zone

    def of(self, tenant: Tenant, recall: int = 0) -> Iterator[Line]:
        stack = stack_of(tenant)
        used = next((each for each in stack if each.deck_id == self.run.deck_id), None)
        if used is None:
            return
        below, overrides = stack[stack.index(used) + 1 :], Overrides(tenant, timezone.now(), above=used)
        for change in self.changes.get(recall, ()):
            row, starts = change.row, change.starts or self.run.applied_at or timezone.now()
            if overrides.hides(row.prefix, row.direction, row.is_short_code):
                continue
            before, after = (self._paid(side, used, below, row, starts) for side in (change.before, change.after))
            if _effect(before) == _effect(after):
                continue
            terms = after if after and after.status == Rate.ACTIVE else None
            yield Line(
                row.prefix,
                row.destination,
                conditions_of(row),
                _price(before),
                _price(after),
                first_price(terms) if terms else None,
                terms.connect_fee if terms else None,
                (terms.first_increment or terms.billing_increment) if terms else None,
                (0 if terms.per_call else terms.billing_increment) if terms else None,
                tenant.currency,
                moment(starts, self.zone_for(tenant)),
                ", ".join(filter(None, [say("for each call") * terms.per_call, other_terms_of(terms)]))
                if terms
                else "",
            )

    def _paid(
        self, side: DeckRow | None, used: TenantDeck, below: list[TenantDeck], row: DeckRow, at: datetime
    ) -> DeckRow | None:
        """Where this deck has no rate, the next in the tenant's stack prices the call."""
        if side and side.status != Rate.INACTIVE:
            return _marked_up(side, used)
        for lower in below if row.direction == OUTBOUND and not row.is_short_code else ():
            if found := self._timeline(lower.deck).match(row.prefix, at):
                return _marked_up(found, lower)
        return None

    def _timeline(self, deck: Deck) -> PriceTimeline:
        if deck.pk not in self._timelines:
            now = timezone.now()
            self._timelines[deck.pk] = PriceTimeline(rows_from(deck, now), max, now)
        return self._timelines[deck.pk]


def _marked_up(row: DeckRow, used: TenantDeck) -> DeckRow:
    return with_amounts(as_charged(row, used), Decimal.normalize)


def _price(row: DeckRow | None) -> Decimal | str:
    return translatable("no rate") if row is None else row.status if row.status == Rate.BLOCKED else row.cost_per_minute


def _text(price: Decimal | str) -> str:
    return say(price) if isinstance(price, str) else style().number(amount_text(price))


def _effect(row: DeckRow | None) -> object:
    if row is None or row.status == Rate.INACTIVE:
        return None
    return charges_of(row) if row.status == Rate.ACTIVE else row.status


def _plain(row: DeckRow | None) -> DeckRow | None:
    return row._replace(effective_from=None, effective_to=None) if row else None


def read_changes(run: RateImport) -> dict[int, list[Change]]:
    def row(values: list[Any]) -> DeckRow:
        found = with_amounts(DeckRow(*values), Decimal)
        return found._replace(origin_prefixes=tuple(found.origin_prefixes))

    with run.changes_file.open("rb") as file:
        stored = json.load(file)
    by_recall: dict[int, list[Change]] = {0: []}
    for kind, own, before, after, starts, *recall in stored:  # An earlier release wrote no recall.
        sides = before and row(before), after and row(after)
        change = Change(kind, row(own), *sides, starts and datetime.fromisoformat(starts))
        by_recall.setdefault(recall[0] if recall else 0, []).append(change)
    return {recall: sorted(changes, key=lambda change: change.row.prefix) for recall, changes in by_recall.items()}
