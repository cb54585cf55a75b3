from cdrs.models.adjustments import CdrAdjustment
from cdrs.models.calls import Cdr, RepeatedCall

__all__ = ["Cdr", "CdrAdjustment", "RepeatedCall"]
