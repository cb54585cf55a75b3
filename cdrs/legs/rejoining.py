"""Brings stored calls into line when rows of theirs are added or taken away.

A stored call never changes. One that is now different is voided, and stored again under the same uuid and import.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from operator import attrgetter

from django.db import transaction
from django.db.models.functions import Greatest
from django.utils import timezone

from cdrs.intake.locks import lock_sources
from cdrs.intake.pricing import Call, CallPricer, Origin, PricedCall
from cdrs.intake.sources.routing import DialPlan
from cdrs.intake.writer import write_calls
from cdrs.legs.holds import take_holds
from cdrs.legs.joining import Findings, Joined, join
from cdrs.legs.leg import Leg
from cdrs.legs.linking import Group, groups_of
from cdrs.legs.refunds import Heir, carry_over_refunds, heir_of
from cdrs.legs.stored import Period, Scope, StoredLegs, ids_of_rows_naming, leg_of
from cdrs.legs.switch import Switch
from cdrs.models import AlsoHeld, CallImport, Cdr, Source
from cdrs.record import CallRecord
from ledger.accounts import lock_accounts
from ledger.models import Account
from ledger.posting.corrections import reverse_calls
from tenants.isolation.contexts import public_context
from tenants.wholesale import with_wholesale_tenants

REASON = "Joined with the call's other legs"

_joined_values = attrgetter(
    "leg_of", "route", "destination_number", "disposition", "duration_seconds", "started_at", "ended_at"
)


@dataclass
class Rejoining:
    """What must change among the stored calls."""

    outdated: list[Cdr] = field(default_factory=list)
    replacements: dict[Origin, list[Call]] = field(default_factory=dict)
    unchanged: list[Call] = field(default_factory=list)
    _rows: dict[tuple[int, str], int] = field(default_factory=dict)  # the old id of each row that is stored again
    _heirs: dict[int, Heir] = field(default_factory=dict)  # by the id of an outdated call

    @property
    def tenant_ids(self) -> set[int]:
        replaced = (tenant.pk for calls in self.replacements.values() for tenant, _ in calls)
        return {*replaced, *(call.tenant_id for call in self.outdated)}

    def compare(self, joined: Sequence[Joined], stored: Mapping[Leg, list[Cdr]]) -> None:
        for leg, calls in stored.items():
            own = next((call for call in calls if call.uuid == leg.row.uuid), calls[0])
            origin = Origin(own.source_id, own.call_import_id, own.from_switch, own.is_history)
            standing = {call.uuid: call for call in calls}
            for record in (record for each, record in joined if each is leg):
                call = standing.get(record.uuid)
                if call and _is_stored_as(call, record):
                    self.unchanged.append((leg.tenant, record))
                    del standing[record.uuid]
                else:
                    self.replacements.setdefault(origin, []).append((leg.tenant, record))
                    self._rows[own.tenant_id, own.uuid] = own.pk
            self.outdated += standing.values()
            self._heirs |= {call.pk: heir for call in standing.values() if (heir := heir_of(call, joined))}

    def priced(self) -> dict[Origin, list[PricedCall]]:
        return {origin: price_now(origin, calls) for origin, calls in self.replacements.items()}

    def void(self, accounts: Mapping[int, Account], *, reason: str, source_id: int | None) -> None:
        """Before anything new is booked, so that tokens and allowances are back for it to use."""
        if ids := [call.pk for call in self.outdated]:
            Cdr.objects.filter(pk__in=ids).update(voided_at=timezone.now())
            reverse_calls(accounts, ids, reason=reason, source_id=source_id)

    def store(self, accounts: Mapping[int, Account], priced: Mapping[Origin, list[PricedCall]]) -> None:
        for origin, calls in self.replacements.items():
            ids = write_calls(accounts, priced[origin], is_history=origin.is_history, meanwhile=lambda: None)
            CallImport.objects.filter(pk=origin.import_id or 0).update(last_call_id=Greatest("last_call_id", max(ids)))
            new_ids = {(tenant.pk, record.uuid): pk for (tenant, record), pk in zip(calls, ids, strict=True)}
            _carry_over_holders({old: new_ids[key] for key, old in self._rows.items() if key in new_ids})

    def carry_over_refunds(self) -> None:
        """Last of all, as the call that takes another's place may be a new one."""
        if self._heirs:
            carry_over_refunds(self._heirs)

    def pairs(self, priced: Mapping[Origin, list[PricedCall]]) -> Iterator[tuple[Call, PricedCall]]:
        for origin, calls in self.replacements.items():
            yield from zip(calls, priced[origin], strict=True)


def _is_stored_as(call: Cdr, record: CallRecord) -> bool:
    return _joined_values(call) == _joined_values(record) and record.direction in (None, call.direction)


def _carry_over_holders(new_ids: Mapping[int, int]) -> None:
    """Other imports that also held a row know it by its id."""
    if new_ids:
        for held in list(AlsoHeld.objects.filter(first_call_id__lte=max(new_ids), last_call_id__gte=min(new_ids))):
            ids = sorted(new for old, new in new_ids.items() if any(first <= old <= last for first, last in held.spans))
            if ids:
                AlsoHeld.objects.create(
                    call_import_id=held.call_import_id,
                    first_call_id=ids[0],
                    last_call_id=ids[-1],
                    spans=[[each, each] for each in ids],
                )


def price_now(origin: Origin, calls: Sequence[Call]) -> list[PricedCall]:
    """With a pricer of its own, as an import's may be in the middle of its next batch."""
    if source := Source.objects.filter(pk=origin.source_id or 0).first():
        calls = with_dial_plan(DialPlan(source), calls)
    return list(CallPricer(origin).prepare(calls))


def with_dial_plan(dial_plan: DialPlan | None, calls: Sequence[Call]) -> Sequence[Call]:
    """On copies, so that a repeat is compared as it was sent, even if the source's settings have changed."""
    if dial_plan and (dial_plan.has_directions or dial_plan.has_style):
        calls = [(tenant, record.copy()) for tenant, record in calls]
        for tenant, record in calls:
            dial_plan.apply(tenant, record)
    return calls


def groups_around(
    seeds: Collection[Leg], stored: StoredLegs, scope: Scope, fellows: Iterable[Leg] | None = None
) -> list[Group]:
    """The seeds' groups, with all their stored rows. `fellows` are those that name a seed's channels, if known."""
    legs, searched = [*seeds, *(fellows or ())], set(() if fellows is None else seeds)
    while True:
        groups = [group for group in groups_of(legs) if any(leg in seeds for leg in group.legs)]
        if not (unsearched := [leg for group in groups for leg in group.legs if leg not in searched]):
            return groups
        searched.update(unsearched)
        found = stored.read(ids_of_rows_naming(scope, Period.of(unsearched), (leg.row for leg in unsearched)))
        if not found:
            return groups
        legs += found


class AccountsMissing(Exception):
    """A call reaches into the accounts of more tenants than were locked. Locks are taken in order, so start again."""

    def __init__(self, tenant_ids: set[int]) -> None:
        self.tenant_ids = tenant_ids


@contextmanager
def widening(tenant_ids: set[int]) -> Iterator[None]:
    """A transaction that is given up, with `tenant_ids` added to, if it finds that it needs more accounts."""
    try:
        with transaction.atomic():
            yield
    except AccountsMissing as missing:
        tenant_ids |= missing.tenant_ids


def rejoin_survivors(voided_call_ids: Collection[int], *, reason: str, source_id: int | None = None) -> None:
    """Leaves the books as if these rows had never come. Call it holding no account; it is safe to repeat."""
    with public_context():
        voided = Cdr.with_voided.filter(pk__in=voided_call_ids, voided_at__isnull=False, channels__isnull=False)
        by_switch: dict[tuple[int | None, bool], list[Leg]] = {}
        for call in voided.prefetch_related("tenant"):
            by_switch.setdefault((call.source_id, call.is_history), []).append(leg_of(call, Switch()))
        for (switch_id, is_history), gone in by_switch.items():
            scope = Scope(switch_id, {leg.tenant.pk for leg in gone}, is_history)
            tenant_ids, is_done = set(scope.tenant_ids), False
            while not is_done:
                with widening(tenant_ids):
                    lock_sources([switch_id])
                    _rejoin(lock_accounts(with_wholesale_tenants(tenant_ids)), gone, scope, reason, source_id)
                    is_done = True


def _rejoin(accounts: Mapping[int, Account], gone: list[Leg], scope: Scope, reason: str, source_id: int | None) -> None:
    stored, rejoining = StoredLegs(), Rejoining()
    seeds = stored.read(ids_of_rows_naming(scope, Period.of(gone), (leg.row for leg in gone)))
    for group in groups_around(set(seeds), stored, scope):
        rows = [leg for leg in group.legs if not stored.is_orphan(leg)]
        joined = [each for part in groups_of(rows) for each in join(part, Findings())]
        rejoining.compare(joined, {leg: stored.calls[leg] for leg in group.legs})
    if not rejoining.tenant_ids <= accounts.keys():
        raise AccountsMissing(rejoining.tenant_ids)
    priced = rejoining.priced()
    rejoining.void(accounts, reason=reason, source_id=source_id)
    take_holds(accounts, list(rejoining.pairs(priced)), rejoining.unchanged)
    rejoining.store(accounts, priced)
    rejoining.carry_over_refunds()
