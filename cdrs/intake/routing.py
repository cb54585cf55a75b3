"""Applies a source's settings to a call: whose it is, which way it went, and what was really dialled."""

from collections.abc import Callable, Sequence
from functools import cached_property

from django.db.models import Q

from cdrs.charging import TRUNK_CONTEXTS
from cdrs.models import Clue, Source
from cdrs.record import INBOUND, OUTBOUND, CallRecord
from ledger.models import NumberAssignment
from ledger.numbers import NumberDirectory
from rating.numbers import NationalPlan, dialling_plan, is_number, is_short, without_punctuation
from tenants.models import Tenant

_SHORTEST_LOCAL_NUMBER = 5


def _detail(name: str) -> Callable[[CallRecord], str | None]:
    return lambda record: record.details.get(name) if record.details else None  # type: ignore[return-value]


# The trunk that a call came in on says more about who made it than the one that it left by.
_CLUES: Sequence[tuple[str, Callable[[CallRecord], str | None]]] = (
    (Clue.ACCOUNT_CODE.value, lambda record: record.account_code),
    (Clue.DOMAIN.value, _detail("domain")),
    (Clue.CONTEXT.value, _detail("context")),
    (Clue.TRUNK.value, lambda record: record.incoming_trunk),
    (Clue.TRUNK.value, lambda record: record.trunk),
    (Clue.ADDRESS.value, _detail("network_address")),
)


def best_clue(record: CallRecord) -> tuple[str, str]:
    return next(((clue, value) for clue, read in _CLUES if (value := read(record))), ("", ""))


class SwitchHabits:
    """A source's rules for direction and its number style."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.inbound_trunks = {trunk.lower() for trunk in source.inbound_trunks}
        self.contexts = {context.lower(): INBOUND for context in source.inbound_contexts}
        self.contexts |= {context.lower(): OUTBOUND for context in source.outbound_contexts}
        self.has_directions = bool(self.contexts or self.inbound_trunks)
        self.has_style = bool(source.country or source.outside_line_prefix or source.area_code)

    def apply(self, tenant: Tenant, record: CallRecord) -> None:
        if self.has_directions:
            record.direction = self.direction(record)
        if self.has_style:
            record.dialled = self.dialled(record, tenant.country)

    def direction(self, record: CallRecord) -> str | None:
        context = record.details.get("context", "").lower() if record.details else ""
        from_trunk = (record.incoming_trunk or "").lower() in self.inbound_trunks
        return record.direction or self.contexts.get(context) or (INBOUND if from_trunk else None)

    def dialled(self, record: CallRecord, tenant_country: str) -> str:
        source = self.source
        plan = dialling_plan(source.country or tenant_country)
        digits = without_punctuation(record.destination_number)
        if not is_number(digits):
            return record.destination_number
        rest = digits.removeprefix(source.outside_line_prefix)
        # Extension 9001 is not an outside call to 001.
        took_a_line = (
            rest != digits and record.direction != INBOUND and (not is_short(digits) or plan.is_emergency(rest))
        )
        digits = rest if took_a_line else digits
        # Service numbers, such as 118118, begin with 1 nearly everywhere.
        may_be_local = not is_short(digits) or (
            took_a_line and len(digits) >= _SHORTEST_LOCAL_NUMBER and digits[0] != "1"
        )
        if not may_be_local or not isinstance(plan, NationalPlan):
            return digits
        if number := plan.international(digits):
            return f"+{number}"
        if source.area_code and digits[0] not in "+0":
            return f"+{plan.code}{source.area_code.removeprefix(plan.trunk_prefix)}{digits}"
        return digits


class TenantFinder:
    """Keeps what it has read: make a new one for each import or request."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.habits = SwitchHabits(source)
        self.country = source.country or (source.tenant.country if source.tenant else "")
        self.rules: dict[str, dict[str, int]] = {}
        for clue, value, tenant_id in source.rules.values_list("clue", "value", "tenant_id"):
            self.rules.setdefault(clue, {})[value.lower()] = tenant_id
        if source.account_code_is_tenant:
            self.rules.setdefault(Clue.ACCOUNT_CODE.value, {})
        self._tests = [(read, self.rules[clue]) for clue, read in _CLUES if clue in self.rules]
        self._codes_tried: set[str | None] = {None}
        self._tenants: dict[int | None, Tenant] = {}

    def find(self, records: Sequence[CallRecord]) -> list[Tenant | None]:
        if self.source.account_code_is_tenant:
            self._learn_account_codes({record.account_code for record in records} - self._codes_tried)
        ids = [self._by_rule(record) for record in records]
        if self.source.finds_tenant_by_number and None in ids and self._has_numbers:
            unknown = {place: self._numbers_of(records[place]) for place, found in enumerate(ids) if found is None}
            directory = NumberDirectory.load({number for numbers in unknown.values() for number in numbers})
            for place, numbers in unknown.items():
                assignments = (directory.find(number, records[place].started_at) for number in numbers)
                ids[place] = next((assignment.tenant_id for assignment in assignments if assignment), None)
        if missing := {tenant_id for tenant_id in set(ids) if tenant_id and tenant_id not in self._tenants}:
            self._tenants.update((tenant.pk, tenant) for tenant in Tenant.objects.filter(pk__in=missing))
        otherwise = self.source.tenant
        return [self._tenants.get(tenant_id, otherwise) for tenant_id in ids]

    @cached_property
    def _has_numbers(self) -> bool:
        return NumberAssignment.objects.exists()

    def _by_rule(self, record: CallRecord) -> int | None:
        for read, tenant_ids in self._tests:
            if (value := read(record)) and (tenant_id := tenant_ids.get(value.lower())):
                return tenant_id
        return None

    def _learn_account_codes(self, new_codes: set[str | None]) -> None:
        self._codes_tried |= new_codes
        if codes := {code.lower() for code in new_codes if code}:
            ids = [code for code in codes if code.isascii() and code.isdigit() and len(code) < 18]
            found = list(Tenant.objects.filter(Q(slug__in=codes) | Q(pk__in=ids)).values_list("pk", "slug"))
            for code, tenant_id in [*((str(pk), pk) for pk, _ in found), *((slug, pk) for pk, slug in found)]:
                self.rules[Clue.ACCOUNT_CODE].setdefault(code, tenant_id)

    def _numbers_of(self, record: CallRecord) -> list[str]:
        """Whoever makes a call pays for it, so the caller's number is tried first unless the call came from outside."""
        direction = self.habits.direction(record)
        if direction is None and record.details and record.details.get("context", "").startswith(TRUNK_CONTEXTS):
            direction = INBOUND
        caller = [] if direction == INBOUND else [record.caller_number]
        called = [] if direction == OUTBOUND else [record.destination_number]
        plan = dialling_plan(self.country)
        return [number for text in (*caller, *called) if (number := plan.international(text))]
