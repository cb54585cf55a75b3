from payments.models.attempts import UNFINISHED, Attempt, Booking, Movement, Purpose, Share
from payments.models.dunning import (
    DunningAction,
    DunningHold,
    DunningPolicy,
    DunningStep,
    HoldKind,
    LadderPlace,
    StepKind,
)
from payments.models.gateways import GatewayAccount, GatewayEvent
from payments.models.payers import Payer, PlannedCharge, SavedMethod
from payments.models.statements import BankBooking, BankLine, LineState, StatementImport, StatementUpload

__all__ = [
    "UNFINISHED",
    "Attempt",
    "BankBooking",
    "BankLine",
    "Booking",
    "DunningAction",
    "DunningHold",
    "DunningPolicy",
    "DunningStep",
    "GatewayAccount",
    "GatewayEvent",
    "HoldKind",
    "LadderPlace",
    "LineState",
    "Movement",
    "Payer",
    "PlannedCharge",
    "Purpose",
    "SavedMethod",
    "Share",
    "StatementImport",
    "StatementUpload",
    "StepKind",
]
