"""One fetch from a source: where it starts, the imports that it makes, and how far it has got."""

from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from cdrs.fetching.addresses import parse_address
from cdrs.intake.files.importing import new_import
from cdrs.intake.report import Report
from cdrs.models import CallImport, FetchedImport, FetchState, ImportStatus, Source

_OF = "of"  # in a stored position: the settings that it holds for


class Fetch:
    def __init__(self, source: Source, state: FetchState) -> None:
        self.source, self.state, self.address = source, state, parse_address(source.fetch_url)
        self.imports: list[CallImport] = []
        self.notes = Report()  # how the source was read, and any warnings: kept also when nothing is new
        since = source.fetch_since.timestamp() if source.fetch_since else ""
        self._settings = f"{source.fetch_url}|{source.fetch_table}|{since}"

    @property
    def position(self) -> dict[str, Any]:
        """What `advance` was last given. Empty at first, and after the address, the table or `fetch_since` changed."""
        return self._if_it_holds(self.state.position)

    def position_before(self, fetched: FetchedImport) -> dict[str, Any]:
        return self._if_it_holds(fetched.position)

    def advance(self, position: dict[str, Any], newest_at: datetime | None = None) -> None:
        """`position` is the fetcher's own JSON. `newest_at` is the time of the newest call or file, for the lag."""
        self.state.position = position | {_OF: self._settings}
        self.state.newest_at = newest_at or self.state.newest_at
        self.state.save(update_fields=["position", "newest_at"])

    @transaction.atomic
    def begin_import(self, name: str) -> CallImport:
        """Call it only once there is something new. One of this name that was killed goes on, with its report."""
        run = new_import(name, source=self.source)
        if killed := self.unfinished_imports().filter(name=run.name).first():
            run = killed
        else:
            run.save()
            FetchedImport.objects.create(call_import=run, source=self.source, position=self.state.position)
        self.imports.append(run)
        return run

    def unfinished_imports(self) -> QuerySet[CallImport]:
        return CallImport.objects.filter(fetched__source=self.source, status=ImportStatus.RUNNING)

    def report(self) -> Report:
        """Of all its imports together."""
        total = Report()
        for run in self.imports:
            run.refresh_from_db()
            total.add(Report.from_json(run.report))
        total.add(self.notes)
        return total

    def _if_it_holds(self, position: dict[str, Any]) -> dict[str, Any]:
        holds = position.get(_OF) == self._settings
        return {name: value for name, value in position.items() if name != _OF} if holds else {}
