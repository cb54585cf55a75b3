from cdrs.models.account_changes import AccountAddition, AccountChange
from cdrs.models.adjustments import CdrAdjustment, WholesaleAdjustment
from cdrs.models.calls import Cdr, RepeatedCall
from cdrs.models.corrected_talk import CorrectedTalk
from cdrs.models.fetches import FetchedFile, FetchedImport, FetchedRows, FetchState
from cdrs.models.imports import CallImport, ColumnMapping, ImportStatus
from cdrs.models.inbox import InboxTally, WaitingCause, WaitingRow
from cdrs.models.overlaps import AlsoHeld, SpareRow
from cdrs.models.rerates import Rerate, RerateLine, RerateStatus
from cdrs.models.sources import Clue, Source, SourceRule

__all__ = [
    "AccountAddition",
    "AccountChange",
    "AlsoHeld",
    "CallImport",
    "Cdr",
    "CdrAdjustment",
    "Clue",
    "ColumnMapping",
    "CorrectedTalk",
    "FetchState",
    "FetchedFile",
    "FetchedImport",
    "FetchedRows",
    "ImportStatus",
    "InboxTally",
    "RepeatedCall",
    "Rerate",
    "RerateLine",
    "RerateStatus",
    "Source",
    "SourceRule",
    "SpareRow",
    "WaitingCause",
    "WaitingRow",
    "WholesaleAdjustment",
]
