"""Applies a source's settings to a call: whose it is, which way it went, and what was really dialled."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from django.db.models import Q

from cdrs.charging import TRUNK_CONTEXTS
from cdrs.intake.sources.tech_prefixes import TechPrefixes
from cdrs.models import Clue, Source
from cdrs.record import FORWARDED, INBOUND, LEFT_BY_TRUNK, OUTBOUND, UNKNOWN_ROUTE, CallRecord
from ledger.catalogue.numbers import NumberDirectory
from ledger.models import NumberAssignment
from rating.dialling.numbers import DiallingPlan, NationalPlan, bare_number, dialling_plan, is_number, is_short
from tenants.models import Tenant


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


class DialPlan:
    """A source's rules for direction and its number style."""

    def __init__(self, source: Source, routed_prefixes: Iterable[str] | None = None) -> None:
        """`routed_prefixes` are the tech prefixes that its rules name, if they have been read already."""
        self.source = source
        if routed_prefixes is None and source.pk:
            routed_prefixes = source.rules.filter(clue=Clue.TECH_PREFIX).values_list("value", flat=True)
        self.tech_prefixes = TechPrefixes([*source.tech_prefixes, *(routed_prefixes or ())])
        self.country = source.country or (source.tenant.country if source.tenant else "")
        self.trunks = {trunk.lower() for trunk in source.trunks}
        self.inbound_trunks = {trunk.lower() for trunk in source.inbound_trunks}
        self.contexts = {context.lower(): INBOUND for context in source.inbound_contexts}
        self.contexts |= {context.lower(): OUTBOUND for context in source.outbound_contexts}
        self.has_directions = bool(self.contexts or self.inbound_trunks or self.trunks)
        self.has_style = bool(source.country or source.outside_line_prefix or source.area_code or self.tech_prefixes)

    def apply(self, tenant: Tenant, record: CallRecord) -> None:
        if self.has_directions:
            record.direction = self.direction(record)
            if self._left_by_a_named_trunk(record):
                record.route = LEFT_BY_TRUNK
        if self.has_style:
            record.dialled = self.dialled(record, tenant.country)

    def direction(self, record: CallRecord) -> str | None:
        context = record.details.get("context", "").lower() if record.details else ""
        from_trunk = (record.incoming_trunk or "").lower() in self.inbound_trunks
        return record.direction or self.contexts.get(context) or (INBOUND if from_trunk else None)

    def tech_prefix(self, record: CallRecord) -> str:
        return self._split(record)[0]

    def without_tech_prefix(self, record: CallRecord) -> str:
        return self._split(record)[1]

    def dialled(self, record: CallRecord, tenant_country: str) -> str:
        source = self.source
        plan = dialling_plan(source.country or tenant_country)
        digits, took_a_line = self._after_outside_line(self.without_tech_prefix(record), plan, record)
        if not is_number(digits):
            return record.destination_number
        went_out = took_a_line or (record.left_by_trunk and record.direction != INBOUND)
        if not isinstance(plan, NationalPlan) or (is_short(digits) and not (went_out and plan.may_be_local(digits))):
            return digits
        if number := plan.international(digits):
            return f"+{number}"
        if source.area_code and digits[0] not in "+0":
            return f"+{plan.code}{source.area_code.removeprefix(plan.trunk_prefix)}{digits}"
        return digits

    def _left_by_a_named_trunk(self, record: CallRecord) -> bool:
        """Only where no reader has told. A table's one trunk column may as well name the way that a call came in."""
        if (
            record.route not in (None, UNKNOWN_ROUTE)
            or record.channels
            or (record.trunk or "").lower() not in self.trunks
        ):
            return False
        return record.direction == OUTBOUND if record.direction else is_short(bare_number(record.destination_number))

    def _split(self, record: CallRecord) -> tuple[str, str]:
        """By the source's own country, as the prefix may be what finds the tenant."""
        bare = bare_number(record.destination_number)
        return self.tech_prefixes.split(bare, dialling_plan(self.country)) if self.tech_prefixes else ("", bare)

    def _after_outside_line(self, bare: str, plan: DiallingPlan, record: CallRecord) -> tuple[str, bool]:
        """The caller's number may be withheld before the line is taken, or after."""
        digits = plan.without_privacy_code(bare)
        rest = digits.removeprefix(self.source.outside_line_prefix)
        was_dialled_inside = record.direction != INBOUND and record.route != FORWARDED
        # Extension 9001 is not an outside call to 001.
        if rest != digits and was_dialled_inside and (not is_short(digits) or plan.is_emergency(rest)):
            return plan.without_privacy_code(rest), True
        return digits, False


class TenantFinder:
    """Keeps what it has read: make a new one for each import or request."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.rules: dict[str, dict[str, int]] = {}
        for clue, value, tenant_id in source.rules.values_list("clue", "value", "tenant_id"):
            self.rules.setdefault(clue, {})[value.lower()] = tenant_id
        if source.account_code_is_tenant:
            self.rules.setdefault(Clue.ACCOUNT_CODE.value, {})
        self.dial_plan = DialPlan(source, self.rules.get(Clue.TECH_PREFIX, ()))
        self.country = self.dial_plan.country
        by_account_code, *others = _CLUES
        clues = (by_account_code, (Clue.TECH_PREFIX.value, self.dial_plan.tech_prefix), *others)
        self._tests = [(read, self.rules[clue]) for clue, read in clues if clue in self.rules]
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
        direction = self.dial_plan.direction(record)
        if direction is None and record.details and record.details.get("context", "").startswith(TRUNK_CONTEXTS):
            direction = INBOUND
        caller = [] if direction == INBOUND else [record.caller_number]
        called = [] if direction == OUTBOUND else [self.dial_plan.without_tech_prefix(record)]
        plan = dialling_plan(self.country)
        return [number for text in (*caller, *called) if (number := plan.international(text))]
