"""Fetching from a source once, and trying its connection, whatever kind of address it has."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from django.db import Error, transaction
from django.utils import timezone

from billing_portal.database.outages import is_outage
from billing_portal.errors import Refusal
from cdrs.fetching.addresses import parse_address
from cdrs.fetching.fetch import Fetch
from cdrs.fetching.interface import FetchFailed, Sample, UnconfirmedHostKey
from cdrs.fetching.kinds import fetcher_for
from cdrs.intake.files.importing import set_status
from cdrs.intake.locks import FETCHES, working_on
from cdrs.models import FetchedImport, FetchState, ImportStatus, Source
from cdrs.models.fetches import FetchProgress
from cdrs.repairs.undoing import wait_for_undos

logger = logging.getLogger(__name__)

_LONGEST_ERROR = 1000


class PartlyFetched(FetchFailed):
    """What it had imported before it failed is kept."""

    def __init__(self, message: str, fetch: Fetch) -> None:
        super().__init__(message)
        self.fetch = fetch


def sample_of(source: Source) -> Sample:
    def look() -> Sample:
        require_address(source)
        address = parse_address(source.fetch_url)
        fetcher = fetcher_for(address)
        fetcher.check(source, address)
        return fetcher.sample(source, address)

    return sample_or_failure(look)


def sample_or_failure(look: Callable[[], Sample]) -> Sample:
    try:
        return look()
    except UnconfirmedHostKey as unconfirmed:
        return Sample(unconfirmed.cause, works=False, host_key=unconfirmed.host_key)
    except Refusal as refusal:
        return Sample(one_line(refusal.message), works=False)


def require_address(source: Source) -> None:
    if not source.fetch_url:
        raise Refusal(f"{source} has no address to fetch from. Set one on its page, or as its fetch_url.")


def fetch_source(source: Source, *, from_start: bool = False) -> Fetch:
    """Waits for a fetch from this source that is under way. A failure is noted on the source, and raised."""
    require_address(source)
    with working_on(FETCHES, source.pk):
        return _fetch(source, from_start=from_start)


def fetch_in_background(source: Source, *, resume: bool) -> None:
    """Only someone who asks can `resume` after an undo: the schedule would bring the same mistake back at once."""
    with working_on(FETCHES, source.pk, wait=False) as is_ours:
        if is_ours and source.fetch_url and (resume or not source.fetched_imports.undone().exists()):
            try:
                _fetch(source)
            except FetchFailed as failure:
                logger.warning("Fetching from %s failed: %s", source, failure.message)


def _fetch(source: Source, *, from_start: bool = False) -> Fetch:
    state, _ = FetchState.objects.update_or_create(source=source, defaults={"tried_at": timezone.now()})
    fetch = None
    try:
        with noting_outcome(state):
            fetch = Fetch(source, state)
            _run(fetch, from_start)
            state.warnings = fetch.report().warnings
    except FetchFailed as failure:
        if fetch and fetch.imports:
            raise PartlyFetched(failure.message, fetch) from None
        raise
    return fetch


@contextmanager
def noting_outcome(state: FetchProgress) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise FetchFailed(_note_failure(state, refusal.message)) from None
    except Exception as error:
        if not is_outage(error):
            with suppress(Error):
                _note_failure(state, f"It stopped on an unexpected {type(error).__name__}. The log has the details.")
        raise
    state.succeeded_at, state.failing_since, state.error = timezone.now(), None, ""
    state.save()


def _run(fetch: Fetch, from_start: bool) -> None:
    fetcher = fetcher_for(fetch.address)
    fetcher.check(fetch.source, fetch.address)
    wait_for_undos()
    with transaction.atomic():
        if undone := list(fetch.source.fetched_imports.undone()):
            fetcher.rewind(fetch, undone)
            FetchedImport.objects.filter(pk__in=[each.pk for each in undone]).delete()
        if from_start:
            fetch.advance({})
    fetcher.fetch(fetch)
    # One that was killed after its last batch has nothing to go on with.
    for run in fetch.unfinished_imports():
        set_status(run, ImportStatus.DONE, percent_read=100)


def _note_failure(state: FetchProgress, message: str) -> str:
    error = one_line(message)
    since = state.failing_since or timezone.now()
    type(state)._default_manager.filter(pk=state.pk).update(error=error, failing_since=since)
    return error


def one_line(message: str) -> str:
    """It may quote another server."""
    return " ".join(message.replace("\0", "").encode(errors="replace").decode().split())[:_LONGEST_ERROR]
