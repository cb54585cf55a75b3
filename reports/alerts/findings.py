from dataclasses import dataclass


@dataclass(frozen=True)
class Finding:
    """A rule holds. Whether that is news is for `episodes` to say."""

    subject: str
    tenant_id: int | None
    text: str
    path: str
    last_call_id: int = 0  # the newest call that shows it


def tenant_subject(tenant_id: int) -> str:
    return f"tenant {tenant_id}"
