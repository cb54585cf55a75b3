"""Prices one stored call with a trial's rates, as it would have been sold or bought."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any

from billing_portal.errors import Refusal
from cdrs.intake.sources.preparation import Preparation
from cdrs.record import ANSWERED, CallRecord
from rating.engine import CallKind, RateBook, Rater, SupplierBook
from rating.engine.book import home_of
from rating.engine.tables import load_states, load_tables, us_rules_of
from rating.jurisdictions.rules import UsRules, lrn_in
from rating.matching import PriceList
from rating.models import Deck, Supplier, TenantDeck
from rating.pricing import Rounding
from reports.replay.candidates import Trial
from tenants.models import Tenant

# Takes a call; gives its price on the side that is replayed, and the name of its destination.
Pricer = Callable[[Any], tuple[Decimal | None, str | None]]


def sell_pricer(trial: Trial, tenants: dict[int, Tenant]) -> Pricer:
    raters, is_deck = _raters(trial, tenants), isinstance(trial.owner, Deck)
    preparation = Preparation()

    def is_on_trial(deck: str | None, rater: Rater) -> bool:
        """A call keeps only its deck's name. One that the tenant no longer has was replaced by the one on trial."""
        if not is_deck or deck is None:
            return is_deck == (deck is not None)
        return deck == trial.owner.name or all(deck != other.deck for other in rater.price_lists)

    def price(call: Any) -> tuple[Decimal | None, str | None]:
        record = CallRecord("", call.caller_number, call.destination_number, call.started_at, 0, ANSWERED)
        record.direction, record.route = call.direction, call.route
        preparation.prepare(tenants[call.tenant_id], record, call.source_id, CallKind.PSTN, call.number)
        rater = raters[call.payer_id]
        if call.payer_id != call.tenant_id:
            rater = rater.as_dialled_by(Rater(home_of(tenants[call.tenant_id]), (), {}))
        rating = rater.rate(
            record.dialled or record.destination_number,
            call.duration_seconds,
            call.started_at,
            call.caller_number,
            call.direction,
            call.from_switch,
            left_by_trunk=record.left_by_trunk,
            lrn=call.lrn or lrn_in(call.destination_number),
        )
        terms = rating.terms
        if not (is_on_trial(call.deck, rater) or (terms and is_on_trial(terms.deck, rater))):
            # The rates on trial have no say in this call, then or now, so it keeps what it was charged.
            return call.price, None
        return rating.cost, terms.destination if terms else None

    return price


def _raters(trial: Trial, tenants: dict[int, Tenant]) -> dict[int, Rater]:
    if isinstance(trial.owner, Tenant):
        rater = RateBook().rater(trial.owner)
        own, *shared = rater.price_lists
        return {
            trial.owner.pk: Rater(
                rater.home, [PriceList(trial.table, own.rounding, us_rules=trial.us_rules), *shared], {}
            )
        }
    own_tables = load_tables(list(tenants)).by_tenant
    stacks = TenantDeck.objects.filter(tenant__in=list(tenants)).select_related("deck").order_by("position")
    other_decks = {used.deck for used in stacks} - {trial.owner}
    tables = load_tables(deck_ids=[deck.pk for deck in other_decks]).by_deck if other_decks else {}
    priced_by = {deck.pk: (tables[deck.pk], us_rules_of(deck, tables[deck.pk])) for deck in other_decks}
    priced_by[trial.owner.pk] = trial.table, trial.us_rules
    own_rules = UsRules(states=load_states(own_tables.values()))
    price_lists = {
        pk: [PriceList(own_tables[pk], Rounding(tenant.rounding_mode, tenant.rounding_places), us_rules=own_rules)]
        for pk, tenant in tenants.items()
    }
    deck_lists: dict[tuple[int, Decimal, Rounding], PriceList] = {}
    for used in stacks:
        (table, rules), rounding = priced_by[used.deck_id], price_lists[used.tenant_id][0].rounding
        deck = PriceList(table, rounding, used.deck.name, used.markup_percent, us_rules=rules)
        price_lists[used.tenant_id].append(deck_lists.setdefault((used.deck_id, used.markup_percent, rounding), deck))
    return {pk: Rater(home_of(tenant), price_lists[pk], {}) for pk, tenant in tenants.items()}


class _TrialSupplierBook(SupplierBook):
    def __init__(self, supplier: Supplier, trial: Trial) -> None:
        super().__init__()
        rounding = Rounding(supplier.rounding_mode, supplier.rounding_places)
        self._price_lists[supplier.pk] = PriceList(trial.table, rounding, us_rules=trial.us_rules)


def buy_pricer(trial: Trial, tenants: dict[int, Tenant]) -> Pricer:
    supplier = Supplier.objects.select_related("deck").filter(deck=trial.owner.pk).first()
    if supplier is None:
        raise Refusal(f"No supplier has the deck {trial.owner}, so it has no calls. Give it to a supplier first.")
    book, homes = _TrialSupplierBook(supplier, trial), {pk: home_of(tenant) for pk, tenant in tenants.items()}

    def price(call: Any) -> tuple[Decimal | None, str | None]:
        purchase = book.buy(
            supplier,
            call.number,
            call.duration_seconds,
            call.started_at,
            call.caller_number,
            call.direction,
            homes[call.tenant_id],
            supplier.currency,
            call.lrn or lrn_in(call.destination_number),
        )
        return purchase.cost, purchase.terms.destination if purchase.terms else None

    return price
