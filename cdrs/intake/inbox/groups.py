"""The inbox as it is shown: what waits for the same cause, together."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db.models import Count, QuerySet, Sum

from cdrs.intake.inbox.selection import NO_ID, Selection
from cdrs.intake.overlaps import ALREADY_BILLED
from cdrs.models import Clue, Source, WaitingCause
from cdrs.models.call_queries import DISMISSED
from rating.engine import UnratedReason
from tenants.models import Tenant

MOST_GROUPS = 100

_TITLES: dict[str, str] = {
    UnratedReason.NO_RATE: "to +{prefix}…, no rate",
    UnratedReason.BLOCKED: "to +{prefix}…, which is blocked",
    UnratedReason.NO_INBOUND_RATE: "in to +{prefix}, no inbound rate",
    UnratedReason.NO_SHORT_CODE_RATE: "to the short number {prefix}, no rate",
    UnratedReason.TOO_MANY_DIGITS: "to {prefix}…, of over 15 digits",
    UnratedReason.LOCAL_NUMBER: "to local numbers, no area code",
    UnratedReason.NOT_A_NUMBER: "to something that is not a number",
    DISMISSED: "to +{prefix}…, with no price",
    WaitingCause.NO_TENANT: "{clue}, no tenant",
    WaitingCause.IN_THE_FUTURE: "dated in the future",
    WaitingCause.TOO_LONG: "over 24 hours long",
    WaitingCause.UNREADABLE: "that could not be read",
    WaitingCause.CONFLICT: "with the id of a different call",
}
CAUSES = [str(cause) for cause in _TITLES if cause != DISMISSED]


@dataclass
class Group:
    selection: Selection
    count: int
    talk_seconds: int
    tenant: Tenant | None = None
    source: Source | None = None

    @property
    def cause(self) -> str:
        return self.selection.cause or ""

    @property
    def can_be_retried(self) -> bool:
        return self.cause != WaitingCause.UNREADABLE

    def stored_calls(self) -> QuerySet[Any]:
        """For its page. A wholesale tenant's group is of resold calls, and seldom has any of that tenant's own."""
        resold = self.selection.resold_calls()
        return resold if resold.exists() else self.selection.calls()

    @cached_property
    def is_billed_to_another(self) -> bool:
        """Whether these are all conflicts with another tenant's calls."""
        if self.cause != WaitingCause.CONFLICT:
            return False
        return not self.selection.rows().exclude(reason__contains=ALREADY_BILLED).exists()

    @property
    def title(self) -> str:
        selection = self.selection
        noun = "row" if self.cause == WaitingCause.UNREADABLE else "call"
        clue = f"with {Clue(selection.clue).label.lower()} {selection.clue_value}" if selection.clue else "with no clue"
        what = _TITLES[self.cause].format(prefix=selection.prefix, clue=clue)
        if self.is_billed_to_another:
            what = "already billed to another tenant"
        return f"{self.count:,} {noun}{'' if self.count == 1 else 's'} {what}"


def groups_in(selection: Selection) -> list[Group]:
    """Those with the most talk time at stake first."""
    of_rows, sums = ("cause", "tenant_id", "source_id", "clue", "clue_value"), {"n": Sum("count"), "s": Sum("seconds")}
    calls: QuerySet[Any, Any] = selection.call_tally().values("cause", "tenant_id", "prefix").annotate(**sums)
    rows: QuerySet[Any, Any] = selection.row_tally().values(*of_rows).annotate(**sums)
    if selection.row_ids is not None or selection.last_row_id is not None:
        rows = selection.rows().values(*of_rows).annotate(n=Count("*"), s=Sum("talk_seconds"))
    found = [values for each in (calls, rows) for values in each.filter(n__gt=0).order_by("-s", "-n")[:MOST_GROUPS]]
    groups = [_as_group(values, selection.dismissed or None) for values in found]
    groups = sorted(groups, key=lambda group: (-group.talk_seconds, -group.count))[:MOST_GROUPS]
    tenants = Tenant.objects.in_bulk({group.selection.tenant_id for group in groups})
    sources = Source.objects.in_bulk({group.selection.source_id for group in groups})
    for group in groups:
        group.tenant, group.source = tenants.get(group.selection.tenant_id), sources.get(group.selection.source_id)
    return groups


def _as_group(values: Mapping[str, Any], dismissed: bool | None) -> Group:
    named = {name: value for name, value in values.items() if name not in ("n", "s")}
    if values["cause"] != WaitingCause.NO_TENANT:
        named = {name: value for name, value in named.items() if value}
    # Left open, these would select other groups of the same cause too.
    named |= {name: NO_ID for name in ("tenant_id", "source_id") if name in values and values[name] is None}
    return Group(Selection(**named, dismissed=dismissed), values["n"], values["s"])
