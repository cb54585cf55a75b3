"""How fetching from a source stands, for its page, the API, its export and its alert."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import Exists, OuterRef, Q
from django.utils import timezone

from cdrs.models import FetchedImport, FetchState, Source


@dataclass(frozen=True)
class FetchStatus:
    tried_at: datetime | None
    succeeded_at: datetime | None
    newest_at: datetime | None
    lag_seconds: int | None  # since the newest call that was fetched
    error: str  # why no calls are coming
    failing_since: datetime | None
    warnings: list[str]


def has_stopped() -> Q:
    """Of sources: those whose `fetch_status` has an error."""
    was_undone = Exists(FetchedImport.objects.undone().filter(source=OuterRef("pk")))
    return ~Q(fetch_url="") & (Q(fetch_state__error__gt="") | Q(was_undone))


def fetch_status(source: Source) -> FetchStatus | None:
    if not source.fetch_url:
        return None
    state = FetchState.of(source)
    lag = max(0, int((timezone.now() - state.newest_at).total_seconds())) if state.newest_at else None
    error, since = state.error, state.failing_since
    if undone := source.fetched_imports.undone().select_related("call_import").first():
        since = undone.call_import.updated_at
        error = f"Import {undone.pk} was undone. Put right what was wrong, then fetch by hand to take its calls again."
    return FetchStatus(state.tried_at, state.succeeded_at, state.newest_at, lag, error, since, state.warnings)
