from dataclasses import dataclass
from decimal import Decimal


@dataclass(frozen=True)
class Finding:
    """A rule holds. Whether that is news is for `episodes` to say."""

    subject: str
    tenant_id: int | None
    text: str
    path: str
    last_call_id: int = 0  # the newest call that shows it
    size: Decimal = Decimal(0)  # of the hour that it describes, in its kind's own unit


def tenant_subject(tenant_id: int) -> str:
    return f"tenant {tenant_id}"
