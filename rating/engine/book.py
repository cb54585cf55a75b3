"""Builds each tenant's rater from what is stored."""

from collections.abc import Callable, Collection, Iterable, Mapping
from datetime import datetime
from decimal import Decimal

from django.utils import timezone

from rating.dialling.numbers import bare_number, dialling_plan, without_punctuation
from rating.dialling.switch_rules import as_dialled_on
from rating.engine.rater import Rater, Rating
from rating.engine.tables import Tables, load_states, load_tables, prefixes_of
from rating.engine.tenant_rates import Settings, read_both_levels_for_live_call, read_settings, read_stack_for_live_call
from rating.jurisdictions.rules import UsRules, lrn_in, routing_number
from rating.matching import Home, PriceList, RateTable
from rating.pricing import Rounding
from rating.scopes import OUTBOUND
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant

_MOST_TERMS_KEPT = 150_000


def home_of(tenant: Tenant) -> Home:
    return Home(tenant.zone, tenant.country, dialling_plan(tenant.country))


class RateBook:
    """Holds each deck once, as it stood when first needed. Make a new one for each import or request.

    With `numbers` (those dialled, their LRNs, and the callers' if their extensions are
    wanted), it reads only the rates and extensions that could match them. Without, it reads all, which
    suits thousands of calls.
    """

    def __init__(self, numbers: Iterable[str] | None = None) -> None:
        self._numbers = (
            None if numbers is None else {form for n in numbers for form in (n, without_punctuation(n), bare_number(n))}
        )
        self._raters: dict[int, Rater] = {}
        self._deck_tables: dict[int, RateTable] = {}
        self._deck_lists: dict[tuple[int, Decimal | None, Rounding], PriceList] = {}

    def rater(self, tenant: Tenant) -> Rater:
        try:
            return self._raters[tenant.id]
        except KeyError:
            self.load([tenant])
            return self._raters[tenant.id]

    def trim(self) -> None:
        """Each markup on a deck has terms of its own for every prefix, so in a long import they must not pile up."""
        price_lists = self._deck_lists.values()
        if sum(len(price_list.known_terms) for price_list in price_lists) > _MOST_TERMS_KEPT:
            for price_list in price_lists:
                price_list.known_terms.clear()

    def load(self, tenants: Iterable[Tenant]) -> None:
        """At most two queries, however many tenants, and one more for rates by jurisdiction."""
        wanted = {tenant.pk: tenant for tenant in tenants if tenant.pk not in self._raters}
        if not wanted:
            return
        numbers, prefixes = self._to_look_up(wanted.values())
        if prefixes is not None:
            # A part of a deck serves only the countries that it was read for.
            self._deck_tables, self._deck_lists = {}, {}
        with acting_for(*wanted):
            self._build(wanted, *self._read(list(wanted), numbers, prefixes))

    def at_both_levels(self, customer: Tenant) -> tuple[Rater, Callable[[Tenant], Rater]]:
        """For a live call, in one query: the customer's rater, and what makes that of its seller's wholesale tenant."""
        numbers, prefixes = self._to_look_up([customer])
        read = read_both_levels_for_live_call(customer.pk, customer.seller_id, numbers or (), prefixes or [])

        def rater_of(tenant: Tenant) -> Rater:
            if tenant.pk in read:  # It is, unless the seller has changed this very moment.
                self._build({tenant.pk: tenant}, *read[tenant.pk])
            return self.rater(tenant)

        own = rater_of(customer)
        return own, lambda wholesale: rater_of(wholesale).as_dialled_by(own)

    def _build(self, wanted: Mapping[int, Tenant], settings: list[Settings], tables: Tables) -> None:
        self._deck_tables |= {deck_id: tables.by_deck[deck_id] for deck_id in self._new_decks(settings)}
        states = load_states([*tables.by_tenant.values(), *self._deck_tables.values()])
        stacks: dict[int, list[Settings]] = {}
        for used in sorted(settings, key=lambda used: used.position or 0):
            stacks.setdefault(used.tenant_id, []).append(used)
        for tenant_id, stack in stacks.items():
            tenant = wanted[tenant_id]
            rounding = Rounding(tenant.rounding_mode, tenant.rounding_places)
            price_lists = [PriceList(tables.by_tenant[tenant_id], rounding, us_rules=UsRules(states=states))]
            for used in stack:
                if deck_id := used.deck_id:
                    rules, markup = UsRules(used.uses_lrn, used.unplaced_caller_pays, states), used.markup_percent
                    deck = PriceList(self._deck_tables[deck_id], rounding, used.deck_name, markup, us_rules=rules)
                    price_lists.append(self._deck_lists.setdefault((deck_id, markup, rounding), deck))
            self._raters[tenant_id] = Rater(home_of(tenant), price_lists, stack[0].extension_ids or {})

    def _read(
        self, tenant_ids: list[int], numbers: set[str] | None, prefixes: list[str] | None
    ) -> tuple[list[Settings], Tables]:
        if len(tenant_ids) == 1 and prefixes is not None:
            return read_stack_for_live_call(tenant_ids[0], numbers or (), prefixes)
        settings = read_settings(tenant_ids, numbers)
        return settings, load_tables(tenant_ids, self._new_decks(settings), prefixes)

    def _new_decks(self, settings: Iterable[Settings]) -> set[int]:
        return {each.deck_id for each in settings if each.deck_id} - self._deck_tables.keys()

    def _to_look_up(self, tenants: Collection[Tenant]) -> tuple[set[str] | None, list[str] | None]:
        """The numbers of the extensions, and the prefixes of the rates. None is all."""
        if self._numbers is None:
            return None, None
        plans = {dialling_plan(tenant.country) for tenant in tenants}
        international = {plan.international(number) or "" for plan in plans for number in self._numbers}
        dialled = self._numbers | {plan.without_privacy_code(number) for plan in plans for number in self._numbers}
        # Any of them may be an LRN, which is North American wherever the tenant is.
        routed = {routing_number(number) or "" for number in self._numbers}
        return dialled, prefixes_of(dialled | international | routed)


def quote(
    tenant: Tenant,
    number: str,
    seconds: int,
    *,
    at: datetime | None = None,
    caller: str = "",
    direction: str = OUTBOUND,
    lrn: str = "",
    source: str = "",
) -> Rating:
    """What such a call would cost. Nothing is stored."""
    lrn, number = lrn or lrn_in(number), as_dialled_on(source, tenant, number, direction)
    rater = RateBook([number, lrn]).rater(tenant)
    return rater.rate(number, seconds, at or timezone.now(), caller, direction, lrn=lrn)
