"""What each app adds to the exports, to `verify`, to the overview and to the demo.

Every `apps.py` imports this before the models are loaded, so it imports them for annotations only.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import IntEnum, auto
from typing import TYPE_CHECKING, Any

from django.db.models import QuerySet

from billing_portal.hooks import Hook, Registry
from tenants.capabilities import Can

if TYPE_CHECKING:
    from billing_portal.ui.concerns import Concern
    from tenants.demo import Demo
    from tenants.exports.sheet import Query, Sheet
    from tenants.models import Tenant
    from tenants.viewer import Viewer


@dataclass(frozen=True)
class ExportableList:
    title: str
    sheet: Callable[[Viewer, Query], Sheet]
    is_operator_only: bool = False  # for a sheet whose rows are not fetched through the viewer
    reads_rollups: bool = False
    capability: Can = Can.READ_PORTAL

    def is_open_to(self, viewer: Viewer) -> bool:
        return viewer.can(self.capability) and (viewer.is_operator or not self.is_operator_only)


FindFaults = Callable[[], Iterator[str]]


@dataclass(frozen=True)
class ConcernSource:
    find: Callable[[Viewer, Tenant | None], Iterator[Concern]]
    rank: int = 75  # among concerns of one tone, the lowest is listed first


class Stage(IntEnum):
    """The demo is loaded in this order. Within a stage, a lower app goes first."""

    PRICES = auto()
    CUSTOMERS = auto()
    SERVICES = auto()
    CALLS = auto()
    UPLOADS = auto()
    CHARGES = auto()
    INVOICES = auto()
    AFTER_INVOICES = auto()
    COMMITTED = auto()  # the only one outside the transaction


@dataclass(frozen=True)
class DemoStep:
    stage: Stage
    load: Callable[[Demo], object]


LISTS: Registry[ExportableList] = Registry("exportable lists")  # by the name in the export's address
CHECKS: Registry[FindFaults] = Registry("books checks")  # by the sentence that `verify` prints
CONCERNS: Registry[ConcernSource] = Registry("sources of concerns")
DEMO_STEPS: Registry[DemoStep] = Registry("demo steps")
CHOSEN_LANGUAGES: Hook[QuerySet[Any]] = Hook("the rows that give a `tenant` its `language`")
