"""The sources' rules, for whatever prices a call after intake has: re-rating, replay and quotes."""

from collections import defaultdict

from django.utils import timezone

from cdrs.intake.lookups import source_named
from cdrs.intake.sources.routing import DialPlan
from cdrs.models import Clue, Source, SourceRule
from cdrs.record import ANSWERED, LEFT_BY_TRUNK, OUTBOUND, UNKNOWN_ROUTE, CallRecord
from rating.dialling.numbers import DiallingPlan, bare_number, dialling_plan
from rating.engine import CallKind
from tenants.models import Tenant


class Preparation:
    """It keeps the settings that it has read. `area_code` is put before local numbers, in place of any source's."""

    def __init__(self, area_code: str = "") -> None:
        routed: dict[int | None, list[str]] = defaultdict(list)
        for source_id, prefix in SourceRule.objects.filter(clue=Clue.TECH_PREFIX).values_list("source_id", "value"):
            routed[source_id].append(prefix)
        sources = {None: Source(), **Source.objects.select_related("tenant").in_bulk()}
        for source in sources.values():
            source.area_code = area_code or source.area_code
        self._dial_plans = {pk: DialPlan(source, routed[pk]) for pk, source in sources.items()}

    def prepare(self, tenant: Tenant, record: CallRecord, source_id: int | None, kind: str, number: str) -> None:
        """For a stored call. Its `kind` and its `number` as matched keep what was known only when it came."""
        dial_plan = self._dial_plans.get(source_id, self._dial_plans[None])
        dial_plan.apply(tenant, record)
        if kind == CallKind.PSTN and record.direction == OUTBOUND and record.route in (None, UNKNOWN_ROUTE):
            record.route = LEFT_BY_TRUNK
            if not number:
                # It waits as a local number, which may be a short one.
                dial_plan.apply(tenant, record)
        if _was_given_an_area_code(record.dialled or record.destination_number, number, dialling_plan(tenant.country)):
            record.dialled = f"+{number}"


def _was_given_an_area_code(dialled: str, number: str, plan: DiallingPlan) -> bool:
    """One that was typed into the inbox is kept only in the number as matched."""
    local = plan.without_privacy_code(bare_number(dialled))
    return bool(local) and number != local and number.endswith(local) and plan.international(local) is None


def number_to_rate(source_name: str, tenant: Tenant, dialled: str, direction: str) -> str:
    """For a quote: what intake would make of a number that was dialled on this source."""
    record = CallRecord("", "", dialled, timezone.now(), 0, ANSWERED, direction=direction)
    DialPlan(source_named(source_name)).apply(tenant, record)
    return record.dialled or dialled
