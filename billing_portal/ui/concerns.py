"""What an app adds to the overview's list of things that need attention."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Concern:
    label: str  # a word or two, for the badge
    text: str
    url: str
    tone: str = "warning"  # or "bad", which is listed first
