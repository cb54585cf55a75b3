from payments.models.attempts import UNFINISHED, Attempt, Booking, Movement, Purpose, Share
from payments.models.gateways import GatewayAccount, GatewayEvent
from payments.models.payers import Payer, PlannedCharge, SavedMethod

__all__ = [
    "UNFINISHED",
    "Attempt",
    "Booking",
    "GatewayAccount",
    "GatewayEvent",
    "Movement",
    "Payer",
    "PlannedCharge",
    "Purpose",
    "SavedMethod",
    "Share",
]
