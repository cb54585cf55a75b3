"""What a kind of `fetch_url` implements. `kinds.py` lists them by scheme."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers
from cdrs.fetching.addresses import Address
from cdrs.fetching.fetch import Fetch
from cdrs.models import FetchedImport, Source
from cdrs.record import Row

CONNECT_SECONDS = 10
ANSWER_SECONDS = 120
SAMPLE_ROWS = 10


class FetchFailed(Refusal):
    """Raise it in place of a library's or a socket's error, which a job would take for an outage of our own."""


def asking_for_setting(needs: NeedsAnswers) -> Refusal:
    """Nobody is there to answer a fetch."""
    asked = needs.questions[0]
    return Refusal(f"{asked.text} Answer in the source's setting {asked.key.replace('_', ' ')}.")


class UnconfirmedHostKey(FetchFailed):
    def __init__(self, cause: str, host_key: str) -> None:
        remedy = f"If {host_key} is right, confirm it in a test of the connection, or save it as fetch_host_key."
        super().__init__(f"{cause} {remedy}")
        self.cause, self.host_key = cause, host_key


@dataclass(frozen=True)
class Sample:
    summary: str  # one line: what was found and how it is read, or what went wrong
    rows: Sequence[Row] = ()
    warnings: Sequence[str] = ()
    works: bool = True
    host_key: str = ""  # an SFTP server's, for the operator to confirm


class Fetcher(Protocol):
    """Connect through `billing_portal.outbound`, public only unless `source.fetch_is_trusted`. Bound each wait."""

    def check(self, source: Source, address: Address) -> None:
        """Refuses settings that could never work, naming their field. It connects to nothing."""

    def sample(self, source: Source, address: Address) -> Sample:
        """Connects, and reads a few rows as a fetch would. It stores nothing, and a request waits for it."""

    def fetch(self, fetch: Fetch) -> None:
        """Imports what has come since `fetch.position`. It may be killed anywhere, so it advances after it stores."""

    def rewind(self, fetch: Fetch, undone: Sequence[FetchedImport]) -> None:
        """Sees to it that what these imports held is fetched again."""
